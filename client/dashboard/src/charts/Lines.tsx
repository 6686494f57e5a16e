import { dot, line, pointer, tip, type Markish, type ScaleOptions } from "@observablehq/plot";
import { compact, number } from "../parts/figures";
import { Chart } from "./Chart";
import { Legend } from "./Legend";
import { strokeOf } from "./palette";

export type Point = [x: number, y: number];

export interface Line {
  name: string;
  points: Point[];
}

interface Props {
  description: string;
  lines: Line[];
  x: ScaleOptions;
  y: ScaleOptions;
  /** The words for a point under the pointer. */
  read: (point: Point) => string;
  /** Marks drawn behind the lines, and the legend's name for any dots among them. */
  behind?: Markish[];
  dots?: string;
}

export const yearAxis: ScaleOptions = {
  label: null,
  ticks: 6,
  tickFormat: (year: number) => (Number.isInteger(year) ? `${year}` : ""),
};

export const periodAxis: ScaleOptions = {
  type: "log",
  label: "Return period (years)",
  ticks: [2, 10, 100, 1000, 10000],
  tickFormat: (years: number) => number(years),
};

export const amountAxis = (label: string): ScaleOptions => ({
  label,
  nice: true,
  ticks: 6,
  tickFormat: (value: number) => compact(value, 4),
});

export const chanceAxis = (label: string): ScaleOptions => ({
  label,
  zero: true,
  nice: true,
  ticks: 6,
  tickFormat: (chance: number) => `${number(100 * chance)}%`,
});

export function Lines({ description, lines: given, x, y, read, behind = [], dots }: Props) {
  const lines = merged(given);
  const labelled = lines.flatMap(({ name, points }) =>
    points.map((point) => ({ x: point[0], y: point[1], text: `${name}\n${read(point)}` })),
  );
  const marks = [
    ...behind,
    ...lines.map(({ points }, index) =>
      points.length === 1
        ? dot(points, { fill: strokeOf(index).stroke, r: 4 })
        : line(points, { ...strokeOf(index), strokeWidth: 2.2 }),
    ),
    tip(labelled, pointer({ x: "x", y: "y", title: "text", fill: "white" })),
  ];
  return (
    <>
      <Chart description={description} options={{ x, y, marks }} />
      <Legend lines={lines.map(({ name }) => name)} dots={dots} />
    </>
  );
}

/** Lines that coincide would hide each other, so they become one with all their names. */
function merged(lines: Line[]): Line[] {
  const distinct = new Map<string, Line>();
  for (const { name, points } of lines) {
    const shape = points.join(";");
    const same = distinct.get(shape);
    distinct.set(shape, { name: same ? `${same.name} = ${name}` : name, points });
  }
  return [...distinct.values()];
}
