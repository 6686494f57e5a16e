import type { AssetRiskView } from "../api/assets";
import { amountAxis, chanceAxis, Lines, type Point } from "../charts/Lines";
import { Card } from "../parts/Card";
import { level, percent } from "../parts/figures";

export function Fragility({ of: { asset, risk } }: { of: AssetRiskView }) {
  if (!asset.fragility) {
    return null;
  }

  const { unit } = risk;
  return (
    <Card title="Fragility" note="The chance that it fails at a level, as stated: before any deterioration or upgrade">
      <Lines
        description="Chance of failure by level"
        lines={[{ name: "fragility", points: asset.fragility.map<Point>((point) => [point.level, point.probability]) }]}
        x={amountAxis(unit ? `Level (${unit})` : "Level")}
        y={chanceAxis("Chance of failure")}
        read={([at, chance]) => `${level(at, unit)}: ${percent(chance)}`}
      />
    </Card>
  );
}
