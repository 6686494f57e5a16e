import type { Caution } from "./cautions";

export interface Diagnostics {
  points: { year: number | null; value: number; adjusted: number; returnPeriod: number; expected: number }[];
  curve: { period: number; level: number; lower: number | null; upper: number | null; predictive: number | null }[];
  byYear: { year: number; median: number | null; level100: number | null }[];
  goodnessOfFit: { pValue: number } | null;
  thresholds: { threshold: number; meanExcess: number; shape: number; shapeError: number }[];
  tail: { k: number; level10000: number }[];
  cautions: Caution[];
}

export interface Candidate {
  distribution: string;
  trend: string;
  parameters: number;
  aic: number;
  bic: number;
}
