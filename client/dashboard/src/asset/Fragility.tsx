import { statedUnit, type AssetRiskView } from "../api/assets";
import { amountAxis, chanceAxis, Lines, type Point } from "../charts/Lines";
import { Card } from "../parts/Card";
import { level, percent } from "../parts/figures";

export function Fragility({ of: view }: { of: AssetRiskView }) {
  const { asset } = view;
  if (!asset.fragility) {
    return null;
  }

  const unit = statedUnit(view);
  const points = asset.fragility.map<Point>((point) => [point.level, point.probability]);
  const [crest, top] = [asset.stage ?? asset.elevation, points.at(-1)?.[1] ?? 1];
  if (crest !== null && top < 1) {
    points.push([crest, top], [crest, 1]);
  }

  return (
    <Card title="Fragility" note="The chance that it fails at a level, as stated: before any deterioration or upgrade">
      <Lines
        description="Chance of failure by level"
        lines={[{ name: "fragility", points }]}
        x={amountAxis(unit ? `Level (${unit})` : "Level")}
        y={chanceAxis("Chance of failure")}
        read={([at, chance]) => `${level(at, unit)}: ${percent(chance)}`}
      />
    </Card>
  );
}
