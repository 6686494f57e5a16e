export interface AccountedValue {
  year: number | null;
  value: number | null;
  treatment: string;
  lower?: number;
  upper?: number;
  reason?: string;
}

export interface NamedLevels {
  name: string;
  levels: { period: number; level: number }[];
  weight: number | null;
}

export interface Donor {
  site: string;
  weight: number;
  areaKm2: number;
  distanceKm: number | null;
  indexFlood: number;
}

export interface Account {
  donors: Donor[];
  statements: { topic: string; text: string }[];
  values: AccountedValue[];
  levels: NamedLevels[];
}
