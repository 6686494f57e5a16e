export interface Adjustment {
  hazard?: string | null;
  from?: number | null;
  magnificationPerDecade?: number | null;
  frequencyFactor?: number | null;
  intensityFactor?: number | null;
  reachedBy?: number | null;
  trendStops?: number | null;
  addedPath?: { points: { year: number; value: number }[]; unit?: string } | null;
}

export interface Scenario {
  name: string;
  version?: number;
  description?: string | null;
  base: string;
  adjustments: Adjustment[];
}
