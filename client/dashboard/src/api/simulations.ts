import type { Frame } from "./reports";

export interface CountSummary {
  mean: number;
  median: number;
  p90: number;
  p99: number;
}

export interface LossSummary {
  valueAtRisk: number;
  tailValueAtRisk: number;
  exceedance: { probability: number; loss: number }[];
}

export interface Outcome {
  failures: CountSummary;
  annualFailures: CountSummary;
  losses: { currency: string | null; annual: LossSummary }[];
}

export interface Simulation extends Outcome, Frame {
  scenarioVersion: number;
  asOf: string;
  seed: number;
  trials: number;
  confidence: number;
  dependence: "fitted" | "independent" | "full";
  independent: Outcome;
  fullyDependent: Outcome;
  tailShares: { asset: string; currency: string | null; share: number }[];
  warnings: string[];
}

export interface Job {
  id: string;
  request: { from: number | null; years: number | null; scenario: string | null; asOf: string | null; dependence: string };
  requestedAt: string;
  by: string | null;
  status: "running" | "finished" | "failed" | "cancelled";
  progress: number;
  failure: string | null;
  result: Simulation | null;
}
