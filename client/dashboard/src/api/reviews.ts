import type { Caution } from "./cautions";

export interface Approval {
  by: string;
  at: string;
  note: string;
  level100: number | null;
  tolerance: number;
  ended: string | null;
}

export interface ReviewItem {
  site: string;
  name: string | null;
  priority: number;
  assets: number;
  riskShare: number;
  valueShare: number | null;
  cautions: Caution[];
  lapsed: string | null;
}

export interface ReviewList {
  scenario: string;
  from: number;
  years: number;
  waiting: number;
  approved: number;
  approvedShare: number | null;
  sites: ReviewItem[];
}
