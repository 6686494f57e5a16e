import type { Account } from "./accounts";
import type { Bulletin17cInputs, Bulletin17cOptions } from "./bulletin17c";
import type { Caution } from "./cautions";
import type { Approval } from "./reviews";

export interface Observation {
  year: number | null;
  date: string | null;
  value: number | null;
  paired: number | null;
  codes: string | null;
  flags: string | null;
  occurrence: number | null;
}

export interface Asset {
  id: string;
  site: string;
  name: string | null;
  built: number | null;
  endOfLife: number | null;
  stage: number | null;
  elevation: number | null;
  heightUnit: string | null;
  datum: string | null;
  fragility: { level: number; probability: number }[] | null;
  deterioration: { perYear: number; from: number } | null;
  upgrade: { year: number; level: number } | null;
}

export interface SiteSummary {
  id: string;
  name: string | null;
  hazard: string;
  unit: string | null;
  series: string | null;
  yearBasis: string | null;
  catchment: { areaKm2: number; donor?: string } | null;
  version: number;
  changedAt: string;
  status: "fitted" | "declared" | "unfitted";
  fitFailure: string | null;
  cautions: Caution[];
  approval: Approval | null;
}

export interface Model {
  kind: string;
  distribution?: string;
  referenceYear: number;
  parameters: Record<string, number>;
}

/** The members that the dashboard edits. Others are sent back as they came. */
export interface Specification {
  distribution?: string | null;
  method?: string | null;
  trend?: string | null;
  threshold?: number | null;
  automaticThreshold?: boolean;
  bulletin17c?: Bulletin17cOptions;
}

export interface Site extends SiteSummary {
  observationCount: number;
  lastObservation: Observation | null;
  meanSeaLevels: { year: number; value: number }[];
  datum: { name: string | null; elevation: number | null; unit: string | null } | null;
  rating: { name: string | null; points: { stage: number; flow: number }[]; stageUnit: string | null } | null;
  specification: Specification | null;
  model: Model | null;
  fit: {
    n: number;
    firstYear: number | null;
    lastYear: number | null;
    method: string;
    trendContinues?: boolean;
    components?: unknown[];
    bulletin17c?: { mean: number; sd: number; skew: number } | null;
    transfer?: unknown;
  } | null;
  account: Account | null;
  bulletin17c: Bulletin17cInputs;
  year: number;
  scenario: string;
  scenarioNotes: string[];
  returnLevels: { period: number; level: number; stage: number | null; isStageExtrapolated: boolean }[];
  assets: { asset: Asset; level: number | null; annualProbability: number | null }[];
}

export interface HistoryEntry {
  version: number;
  kind: string;
  at: string;
  by: string | null;
  reason: string | null;
  summary: string;
  after: { fitFailure: string | null; level100: number | null; highestAnnualProbability: number | null };
}
