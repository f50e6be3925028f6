import { WorkbookError } from './error.js';

export const MAX_ROW = 1_048_576;
export const MAX_COLUMN = 16_384;

/** The place of a cell. Rows and columns count from 1. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

/** A rectangle of cells, from its top left to its bottom right. */
export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** `AA` is 27. */
export function columnNumber(letters: string): number {
  let column = 0;
  for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
  return column;
}

/** 27 is `AA`. */
export function columnLetters(column: number): string {
  const last = String.fromCharCode(65 + ((column - 1) % 26));
  return column > 26 ? columnLetters(Math.floor((column - 1) / 26)) + last : last;
}

/** Reads `B3`, `$B$3` or `b3`. */
export function parseReference(reference: string): Position {
  const match = /^\$?([A-Z]{1,3})\$?0*([1-9]\d{0,9})$/i.exec(reference);
  if (!match) throw new WorkbookError(`"${reference}" is not a cell reference`);
  return { row: Number(match[2]), column: columnNumber(match[1]) };
}

export function formatReference({ row, column }: Position): string {
  return columnLetters(column) + row;
}

/** Reads `A1:B3` with its corners in any order, or one cell. */
export function parseRange(range: string): Range {
  const [first, second = first, ...rest] = range.split(':');
  if (rest.length > 0) throw new WorkbookError(`"${range}" is not a range`);
  const [a, b] = [parseReference(first), parseReference(second)];
  return {
    start: { row: Math.min(a.row, b.row), column: Math.min(a.column, b.column) },
    end: { row: Math.max(a.row, b.row), column: Math.max(a.column, b.column) },
  };
}

export function formatRange({ start, end }: Range): string {
  return `${formatReference(start)}:${formatReference(end)}`;
}
