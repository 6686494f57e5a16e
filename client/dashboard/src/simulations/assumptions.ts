import type { Outcome, Simulation } from "../api/simulations";

/** The outcome that was asked for, then the bounds. */
export function assumptionsOf(simulation: Simulation): { name: string; outcome: Outcome }[] {
  const all = [
    { dependence: "fitted", name: "as sites have flooded together", outcome: simulation },
    { dependence: "independent", name: "if sites were independent", outcome: simulation.independent },
    { dependence: "full", name: "if all flooded at once", outcome: simulation.fullyDependent },
  ];
  return all.filter(({ dependence }) => dependence !== "fitted" || simulation.dependence === "fitted");
}
