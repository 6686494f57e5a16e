/** A reason to doubt a figure. Decide by the code, because the message may be reworded. */
export interface Caution {
  code: string;
  message: string;
}

export interface CautionCount {
  code: string;
  assets: number;
  expectedFailures: number;
}

/** A code as words, such as "stale record". */
export const nameOf = (code: string) => code.replaceAll("-", " ");

export const namesOf = (cautions: Caution[]) => [...new Set(cautions.map(({ code }) => nameOf(code)))].join(", ");
