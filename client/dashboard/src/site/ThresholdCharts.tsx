import { areaY, ruleX } from "@observablehq/plot";
import { amountAxis, Lines } from "../charts/Lines";
import { ink } from "../charts/palette";
import { Card } from "../parts/Card";
import { level, number } from "../parts/figures";
import { band, type FitProps } from "./FitCharts";

export function ThresholdCharts({ site, diagnostics: { thresholds, tail } }: FitProps) {
  const x = amountAxis(site.unit ? `Threshold (${site.unit})` : "Threshold");
  const chosen = () => ruleX([site.model?.parameters.threshold], { stroke: ink });
  const interval = thresholds.map(({ threshold, shape, shapeError }) => ({
    threshold,
    lower: shape - 1.96 * shapeError,
    upper: shape + 1.96 * shapeError,
  }));
  return (
    <>
      {thresholds.length > 0 && (
        <>
          <Card title="Mean excess" note="Above a good threshold it is a straight line. The rule marks the one in use.">
            <Lines
              description="The mean excess against the threshold"
              lines={[{ name: "mean excess", points: thresholds.map((each) => [each.threshold, each.meanExcess]) }]}
              behind={[chosen()]}
              x={x}
              y={amountAxis(site.unit ?? "Excess")}
              read={([threshold, excess]) => `Over ${level(threshold, site.unit)}: ${level(excess, site.unit)}`}
            />
          </Card>
          <Card title="Stability of the shape" note="Above a good threshold it stays level, within its 95% band.">
            <Lines
              description="The fitted shape against the threshold"
              lines={[{ name: "shape", points: thresholds.map((each) => [each.threshold, each.shape]) }]}
              behind={[areaY(interval, { x: "threshold", y1: "lower", y2: "upper", ...band }), chosen()]}
              x={x}
              y={amountAxis("Shape")}
              read={([threshold, shape]) => `Over ${level(threshold, site.unit)}: ${number(shape, 2)}`}
            />
          </Card>
        </>
      )}
      {tail.length > 0 && (
        <Card title="The tail against k" note="Trust a stretch where it stays level.">
          <Lines
            description="The 10,000-year level against the number of values used"
            lines={[{ name: "10,000-year level", points: tail.map((each) => [each.k, each.level10000]) }]}
            x={amountAxis("Largest values used")}
            y={amountAxis(site.unit ?? "Level")}
            read={([k, height]) => `k = ${k}: ${level(height, site.unit)}`}
          />
        </Card>
      )}
    </>
  );
}
