import { areaY, dot } from "@observablehq/plot";
import type { Diagnostics } from "../api/diagnostics";
import type { Site } from "../api/sites";
import { amountAxis, Lines, periodAxis, type Point } from "../charts/Lines";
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

export function ReturnLevelChart(props: FitProps) {
  const { site, diagnostics } = props;
  // The band of the farthest levels is so wide that it would flatten everything else.
  const curve = diagnostics.curve.filter(({ period }) => period <= 1000);
  return (
    <Card title="Return-level plot" note={`For ${site.fit?.lastYear ?? "any year"}. The band is the 95% interval.`}>
      <Lines
        description="The fitted level against the return period, with the observations"
        lines={[
          { name: "best fit", points: curve.map((each) => [each.period, each.level]) },
          { name: "allowing for uncertainty", points: curve.map((each) => [each.period, each.predictive ?? NaN]) },
        ]}
        dots={observedName(props)}
        behind={[
          areaY(curve, { x: "period", y1: "lower", y2: "upper", ...band }),
          dot(diagnostics.points, { x: "returnPeriod", y: "adjusted", ...pointStyle }),
        ]}
        x={periodAxis}
        y={amountAxis(site.unit ?? "Level")}
        read={([years, height]) => `${number(years)} years: ${level(height, site.unit)}`}
      />
    </Card>
  );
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
