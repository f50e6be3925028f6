import { WorkbookError } from '../error.js';
import { withFallbacks } from '../models/alternate-content.js';
import type { RowElement } from '../models/worksheet.js';
import { parseReference } from '../references.js';
import { Cell, type CellContext } from './cell.js';

/** Places the cells of a sheet, row after row. A row or a cell with no reference follows the one before it. */
export class RowReader {
  #row = 0;

  constructor(private readonly context: CellContext) {}

  read({ number, cells }: RowElement): Cell[] {
    if (number !== undefined && !(Number.isSafeInteger(number) && number >= 0)) {
      throw new WorkbookError(`${this.context.sheetName}: ${number} is not a row number`);
    }
    let position = { row: number || this.#row + 1, column: 0 };
    const row = withFallbacks(cells).map((element) => {
      position = element.reference ? parseReference(element.reference) : { ...position, column: position.column + 1 };
      if (element.formula) this.context.formulas.note(element.formula, position);
      return new Cell(element, position, this.context);
    });
    this.#row = position.row;
    return row;
  }
}
