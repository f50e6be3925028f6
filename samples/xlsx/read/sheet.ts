import { XMLChoice } from 'xml-codable';
import { withFallbacks } from '../models/alternate-content.js';
import { CommentsPart } from '../models/comments.js';
import type { RichText } from '../models/rich-text.js';
import type { Visibility } from '../models/workbook.js';
import { RowEntry, SheetPart } from '../models/worksheet.js';
import { parseRange } from '../references.js';
import type { Cell, CellContext } from './cell.js';
import type { Package } from './package.js';
import { RowReader } from './row-reader.js';
import { SharedFormulas } from './shared-formulas.js';
import { Worksheet } from './worksheet.js';

const ROOTS = { worksheet: 'worksheet', chart: 'chartsheet', dialog: 'dialogsheet', macro: 'xm:macrosheet' };

/** Chart and dialog sheets have no cells. */
export type SheetKind = keyof typeof ROOTS;

export interface Comment {
  readonly reference: string;
  readonly author: string | undefined;
  readonly text: RichText;
}

/** Where a sheet's cells are, and what they refer to. */
interface Source extends Omit<CellContext, 'sheetName' | 'formulas'> {
  readonly parts: Package;
  readonly part: string;
}

/** One tab of a workbook. Each method decodes its part anew, and nothing is kept. */
export class Sheet {
  readonly #source: Source;

  constructor(
    readonly name: string,
    readonly kind: SheetKind,
    readonly visibility: Visibility,
    source: Source,
  ) {
    this.#source = source;
  }

  /** Reads all the cells, for look-up by reference, row and column. */
  read(): Worksheet {
    const { parts, part } = this.#source;
    const { rows, merged = [] } = parts.decode(SheetPart, part, { path: ROOTS[this.kind] });
    const reader = this.#rowReader();
    return new Worksheet(
      withFallbacks(rows).flatMap((row) => reader.read(row)),
      merged.map(({ range }) => parseRange(range)),
    );
  }

  /** Reads one row at a time, for a sheet that is too large to hold as objects. */
  async *rows(): AsyncGenerator<Cell[]> {
    const { parts, part } = this.#source;
    const reader = this.#rowReader();
    for await (const entry of parts.decodeStream(XMLChoice(RowEntry), part, `${ROOTS[this.kind]}/sheetData/*`)) {
      for (const row of withFallbacks([entry])) yield reader.read(row);
    }
  }

  comments(): Comment[] {
    const { parts, part } = this.#source;
    const commentsPart = parts.find(part, 'comments');
    if (!commentsPart) return [];
    const { authors, comments } = parts.decode(CommentsPart, commentsPart);
    return comments.map(({ reference, authorIndex, text }) => ({ reference, author: authors[authorIndex], text }));
  }

  #rowReader(): RowReader {
    return new RowReader({ ...this.#source, sheetName: this.name, formulas: new SharedFormulas() });
  }
}
