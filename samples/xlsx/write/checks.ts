// Excel offers to "repair" a workbook that breaks these rules, and does not say what is wrong with it.

import { WorkbookError } from '../error.js';
import { formatRange, MAX_COLUMN, MAX_ROW, type Position, type Range } from '../references.js';

const MAX_TEXT_LENGTH = 32_767;

export function checkSheetNames(names: readonly string[]): void {
  if (names.length === 0) throw new WorkbookError('a workbook needs at least one sheet');
  const seen = new Set<string>();
  for (const name of names) {
    if (name.length < 1 || name.length > 31 || /[\0-\x1F\\/?*:[\]]|^'|'$/.test(name)) {
      throw new WorkbookError(
        `"${name}" can't name a sheet: use 1 to 31 characters, none of \\ / ? * : [ ], and no apostrophe at either end`,
      );
    }
    if (seen.has(name.toLowerCase())) throw new WorkbookError(`two sheets are named "${name}"`);
    seen.add(name.toLowerCase());
  }
}

export function checkPosition({ row, column }: Position, place: string): void {
  if (row > MAX_ROW || column > MAX_COLUMN) throw new WorkbookError(`${place}: a sheet ends at XFD1048576`);
}

export function checkValue(value: unknown, place: string): void {
  if (typeof value === 'string') {
    if (value.length > MAX_TEXT_LENGTH) {
      throw new WorkbookError(`${place}: a cell holds at most ${MAX_TEXT_LENGTH} characters`);
    }
  } else if (typeof value !== 'boolean' && !Number.isFinite(value)) {
    throw new WorkbookError(`${place}: expected a string, a finite number or a boolean, found ${String(value)}`);
  }
}

export function checkMergedRanges(ranges: readonly Range[], sheetName: string): void {
  let reaching: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.start.row - b.start.row)) {
    const place = `${sheetName}!${formatRange(range)}`;
    checkPosition(range.end, place);
    reaching = reaching.filter(({ end }) => end.row >= range.start.row);
    const other = reaching.find(
      ({ start, end }) => start.column <= range.end.column && end.column >= range.start.column,
    );
    if (other) throw new WorkbookError(`${place}: overlaps the merged range ${formatRange(other)}`);
    reaching.push(range);
  }
}
