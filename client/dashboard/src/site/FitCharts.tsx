import { dot } from "@observablehq/plot";
import type { Diagnostics } from "../api/diagnostics";
import type { Site } from "../api/sites";
import { amountAxis, Lines, type Point } from "../charts/Lines";
import { ink, strokeOf } from "../charts/palette";
import { Card } from "../parts/Card";
import { level, number } from "../parts/figures";

export interface FitProps {
  site: Site;
  diagnostics: Diagnostics;
}

export const band = { fill: strokeOf(0).stroke, fillOpacity: 0.14 };

const pointStyle = { fill: ink, r: 2.5 };

function observedName({ site, diagnostics }: FitProps): string {
  const moved = diagnostics.points.some(({ value, adjusted }) => value !== adjusted);
  return moved ? `observed, moved along the trend to ${site.fit?.lastYear ?? "the last year"}` : "observed";
}

export function QuantileChart(props: FitProps) {
  const { site, diagnostics } = props;
  const unit = site.unit ? ` (${site.unit})` : "";
  const test = diagnostics.goodnessOfFit && ` Anderson–Darling p = ${number(diagnostics.goodnessOfFit.pValue, 2)}.`;
  return (
    <Card title="Q-Q plot" note={`Points near the line mean a good fit.${test ?? ""}`}>
      <Lines
        description="Each observation against the model's value for its rank"
        lines={[{ name: "perfect fit", points: diagnostics.points.map<Point>(({ expected }) => [expected, expected]) }]}
        dots={observedName(props)}
        behind={[dot(diagnostics.points, { x: "expected", y: "adjusted", ...pointStyle })]}
        x={amountAxis(`Model${unit}`)}
        y={amountAxis(`Observed${unit}`)}
        read={([height]) => level(height, site.unit)}
      />
    </Card>
  );
}
