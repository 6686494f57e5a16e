/** A limit that is null is infinite. */
export interface PerceptionThreshold {
  from: number;
  to: number;
  lower: number | null;
  upper: number | null;
  comment: string | null;
}

export interface FlowInterval {
  year: number;
  lower: number;
  upper: number | null;
  historic: boolean;
  comment: string | null;
}

export interface Bulletin17cInputs {
  thresholds: PerceptionThreshold[];
  intervals: FlowInterval[];
  regionalSkew: { skew: number; meanSquareError: number } | null;
}

export interface Bulletin17cOptions {
  skew?: string | null;
  weighting?: string | null;
  lowOutlierThreshold?: number | null;
  includeRegulated?: boolean | null;
  confidence?: number | null;
}
