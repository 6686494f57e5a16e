import { dot, type ScaleOptions } from "@observablehq/plot";
import type { RankingGroup } from "../api/backtests";
import { Lines, type Point } from "../charts/Lines";
import { ink } from "../charts/palette";
import { Card } from "../parts/Card";
import { percent } from "../parts/figures";

/** A square-root scale spreads out the small chances, and still has a place for zero. */
const axis = (label: string): ScaleOptions => ({ type: "sqrt", label, zero: true, ticks: 6, tickFormat: percent });

export function PromisedAgainstObserved({ groups }: { groups: RankingGroup[] }) {
  const most = Math.max(...groups.flatMap(({ promised, observed }) => [promised, observed]));
  const diagonal = [0, ...groups.map(({ promised }) => promised), most].map<Point>((chance) => [chance, chance]);
  return (
    <Card title="Promised against observed" note="Points above the line flooded more often than promised.">
      <Lines
        description="The observed share of years with an exceedance against the promised chance"
        lines={[{ name: "as promised", points: diagonal }]}
        dots="a tenth of the assets"
        behind={[dot(groups, { x: "promised", y: "observed", fill: ink, r: 4 })]}
        x={axis("Promised chance a year")}
        y={axis("Observed")}
        read={([chance]) => percent(chance)}
      />
    </Card>
  );
}
