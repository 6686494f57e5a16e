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

export interface Account {
  statements: { topic: string; text: string }[];
  values: AccountedValue[];
  levels: NamedLevels[];
}
