export interface RankingGroup {
  promised: number;
  observed: number;
  exceedances: number;
  years: number;
}

/** Each ratio is of the exceedances observed to those promised. */
export interface RankingBacktest {
  all: number;
  riskiest: number;
  safest: number;
  logLoss: number;
  splits: number[];
  sites: number;
  exceedances: number;
  groups: RankingGroup[];
}
