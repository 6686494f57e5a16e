import { dot, ruleY, text } from "@observablehq/plot";
import type { Diagnostics } from "../api/diagnostics";
import type { Observation, Site } from "../api/sites";
import { amountAxis, Lines, yearAxis, type Line, type Point } from "../charts/Lines";
import { ink } from "../charts/palette";
import { Card } from "../parts/Card";
import { count, level } from "../parts/figures";
import { Empty } from "../parts/States";

interface Props {
  site: Site;
  observations?: Observation[];
  diagnostics?: Diagnostics;
}

export function RecordChart({ site, observations = [], diagnostics }: Props) {
  // An annual record is shown whole, with the historic peaks that are not ranked; any other by its fitted extremes.
  const extremes = site.series === "annual" || !diagnostics ? observations : diagnostics.points;
  const points = extremes.flatMap<Point>(({ year, value }) => (year === null || value === null ? [] : [[year, value]]));
  const assets = site.assets.flatMap(({ asset, level: height }) =>
    height === null ? [] : { name: asset.name ?? asset.id, height },
  );
  const drawn = spread(assets.toSorted((a, b) => a.height - b.height));
  const lines: Line[] = diagnostics
    ? [
        { name: "2-year level", points: diagnostics.byYear.map(({ year, median }) => [year, median ?? NaN]) },
        { name: "100-year level", points: diagnostics.byYear.map(({ year, level100 }) => [year, level100 ?? NaN]) },
      ]
    : [];
  const undated = extremes.filter(({ year }) => year === null).length;
  const notes = [
    assets.length > 0 &&
      (drawn.length < assets.length
        ? `Grey lines are the lowest, middle and highest of ${assets.length} assets' capacities.`
        : "Grey lines are the assets' capacities."),
    undated > 0 && `${count(undated, "value")} without a year are not shown.`,
  ];

  return (
    <Card title="The record" note={notes.filter(Boolean).join(" ")}>
      {points.length === 0 ? (
        <Empty>
          {site.lastObservation
            ? "Not drawn yet. A very long record is drawn only once it has a model."
            : "There are no dated observations to draw. Record or import some."}
        </Empty>
      ) : (
        <Lines
          description="The observed extremes by year, with the fitted levels and the assets' capacities"
          lines={lines}
          dots="observed"
          behind={[
            ruleY(drawn, { y: "height", stroke: "#8d9ba7" }),
            text(drawn.slice(0, 1), {
              y: "height",
              text: "name",
              frameAnchor: "left",
              dx: 4,
              dy: -8,
              fill: ink,
              stroke: "white",
            }),
            dot(points.length > 5000 ? yearlyHighest(points) : points, { fill: ink, r: 2.5 }),
          ]}
          x={{ ...yearAxis, inset: 8 }}
          y={amountAxis(site.unit ?? "Value")}
          read={([year, value]) => `${year}: ${level(value, site.unit)}`}
        />
      )}
    </Card>
  );
}

function yearlyHighest(points: Point[]): Point[] {
  return [...new Map(points.toSorted((a, b) => a[1] - b[1]))];
}

/** A line for each of many assets would bury the record. */
function spread<T>(sorted: T[]): T[] {
  const kept = [0, Math.floor(sorted.length / 2), sorted.length - 1];
  return sorted.length <= 5 ? sorted : sorted.filter((_, index) => kept.includes(index));
}
