/** A formula. Its result is optional: a spreadsheet works it out, but other readers see only what is saved. */
export interface FormulaContent {
  readonly formula: string;
  readonly value?: string | number | boolean;
}

/** A string is always text, even when it starts with `=`. `null` and `undefined` leave the cell out. */
export type CellContent = string | number | boolean | FormulaContent | null | undefined;

export interface SheetContent {
  readonly name: string;
  /** `rows[0][0]` is A1. */
  readonly rows: readonly (readonly CellContent[])[];
  /** Such as `A1:C1`. */
  readonly mergedRanges?: readonly string[];
}
