import { columnNumber, parseReference, type Range } from '../references.js';
import type { Cell } from './cell.js';

/** The cells of one sheet. Only those that the file stores are here: a gap is not filled with blanks. */
export class Worksheet {
  /** By row, then by column. */
  readonly cells: readonly Cell[];
  readonly #rows = new Map<number, Map<number, Cell>>();

  constructor(
    cells: readonly Cell[],
    readonly mergedRanges: readonly Range[],
  ) {
    for (const cell of cells.toSorted((a, b) => a.row - b.row || a.column - b.column)) {
      this.#rows.set(cell.row, (this.#rows.get(cell.row) ?? new Map<number, Cell>()).set(cell.column, cell));
    }
    this.cells = [...this.#rows.values()].flatMap((row) => [...row.values()]);
  }

  /** The cell at a reference such as `B3`. */
  cell(reference: string): Cell | undefined {
    const { row, column } = parseReference(reference);
    return this.#rows.get(row)?.get(column);
  }

  /** The cells of a row, counted from 1. */
  row(row: number): Cell[] {
    return [...(this.#rows.get(row)?.values() ?? [])];
  }

  /** The cells of a column, given as `'B'` or as `2`. */
  column(column: string | number): Cell[] {
    const number = typeof column === 'string' ? columnNumber(column) : column;
    return [...this.#rows.values()].flatMap((row) => row.get(number) ?? []);
  }
}
