import { create } from 'xml-codable';
import { WorkbookError } from '../error.js';
import { CellElement, RowElement, type SheetPart } from '../models/worksheet.js';
import { formatRange, formatReference, parseRange } from '../references.js';
import { checkMergedRanges, checkPosition, checkValue } from './checks.js';
import type { CellContent, FormulaContent, SheetContent } from './content.js';
import type { StringTable } from './string-table.js';

export function sheetPart({ name, rows, mergedRanges = [] }: SheetContent, strings: StringTable): SheetPart {
  const ranges = mergedRanges.map(parseRange);
  checkMergedRanges(ranges, name);

  const rowElements = rows.flatMap((contents, rowIndex) => {
    const cells = contents.flatMap((content, columnIndex) => {
      if (content == null) return [];
      const position = { row: rowIndex + 1, column: columnIndex + 1 };
      const reference = formatReference(position);
      const place = `${name}!${reference}`;
      checkPosition(position, place);
      return create(CellElement, { reference, ...storedContent(content, strings, place) });
    });
    return cells.length > 0 ? create(RowElement, { number: rowIndex + 1, cells }) : [];
  });
  const merged = ranges.map((range) => ({ range: formatRange(range) }));
  return { rows: rowElements, merged: merged.length > 0 ? merged : undefined };
}

function storedContent(content: NonNullable<CellContent>, strings: StringTable, place: string): CellElement {
  if (typeof content === 'object' && 'formula' in content) return storedFormula(content, place);
  checkValue(content, place);
  return typeof content === 'string' ? { type: 's', value: String(strings.add(content)) } : storedValue(content);
}

function storedFormula({ formula, value }: FormulaContent, place: string): CellElement {
  const text = formula.trim().replace(/^=/, '');
  if (!text) throw new WorkbookError(`${place}: the formula is empty`);
  if (value === undefined) return { formula: { text } };
  checkValue(value, place);
  return { formula: { text }, ...storedValue(value) };
}

function storedValue(value: string | number | boolean): CellElement {
  if (typeof value === 'boolean') return { type: 'b', value: value ? '1' : '0' };
  return typeof value === 'string' ? { type: 'str', value } : { value: String(value) };
}
