import type { FormulaElement } from '../models/worksheet.js';
import { columnLetters, columnNumber, MAX_COLUMN, MAX_ROW, type Position } from '../references.js';

const COLUMN = String.raw`\$?[A-Z]{1,3}`;
const ROW = String.raw`\$?\d+`;
const NAME = String.raw`[\p{L}\p{N}_.\\]`;
// A string, a quoted sheet name or a table's column. Each is matched only so that what is inside it is left alone.
const OPAQUE = String.raw`"[^"]*"|'[^']*'|\[(?:'.|[^\]'])*\]`;
const AREA = `${COLUMN}${ROW}(?::${COLUMN}${ROW})?|${COLUMN}:${COLUMN}|${ROW}:${ROW}`;
// LOG10( is a function, Q1! a sheet and T1[ a table.
const TOKEN = new RegExp(`${OPAQUE}|(?<!${NAME})(${AREA})(?!${NAME}|[(![])`, 'gu');

/** The formulas that a sheet stores once for many cells. */
export class SharedFormulas {
  readonly #origins = new Map<number | undefined, Position & { text: string }>();

  note({ type, sharedIndex, text }: FormulaElement, position: Position): void {
    if (type === 'shared' && text) this.#origins.set(sharedIndex, { ...position, text });
  }

  /** The formula as it reads in the cell at `position`. */
  textAt({ type, sharedIndex, text }: FormulaElement, { row, column }: Position): string | undefined {
    if (text) return text;
    const origin = type === 'shared' ? this.#origins.get(sharedIndex) : undefined;
    return origin?.text.replace(TOKEN, (token, area?: string) =>
      area ? moveArea(area, row - origin.row, column - origin.column) : token,
    );
  }
}

/** Moves the rows and columns that no `$` pins. */
function moveArea(area: string, rows: number, columns: number): string {
  const moved = area.replace(/\$?(?:[A-Z]+|\d+)/g, (part) => {
    if (part.startsWith('$')) return part;
    if (/\d/.test(part)) {
      const row = Number(part) + rows;
      return row >= 1 && row <= MAX_ROW ? String(row) : '#';
    }
    const column = columnNumber(part) + columns;
    return column >= 1 && column <= MAX_COLUMN ? columnLetters(column) : '#';
  });
  return moved.includes('#') ? '#REF!' : moved;
}
