/** Okabe and Ito's colours, each with its own dashes, so that no line is known by colour alone. */
const strokes = [
  { stroke: "#0072b2", strokeDasharray: "none" },
  { stroke: "#d55e00", strokeDasharray: "7 4" },
  { stroke: "#009e73", strokeDasharray: "2 3" },
  { stroke: "#cc79a7", strokeDasharray: "9 3 2 3" },
] as const;

export const strokeOf = (index: number) => strokes[index % strokes.length] ?? strokes[0];

export const ink = "#33424f";

/** Classes of annual chance, the worst first. They differ in lightness, which every kind of colour vision sees. */
export const riskClasses = [
  { from: 1 / 20, label: "5% or more", colour: "#4a0c4f" },
  { from: 1 / 50, label: "2–5%", colour: "#b5305a" },
  { from: 1 / 100, label: "1–2%", colour: "#ee7b3c" },
  { from: 1 / 500, label: "0.2–1%", colour: "#f5c85b" },
  { from: 0, label: "under 0.2%", colour: "#d5e9f5" },
] as const;

export const riskClassOf = (annualProbability: number) =>
  riskClasses.find(({ from }) => annualProbability >= from) ?? riskClasses[0];
