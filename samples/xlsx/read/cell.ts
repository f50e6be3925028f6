import { WorkbookError } from '../error.js';
import type { RichText } from '../models/rich-text.js';
import type { CellElement } from '../models/worksheet.js';
import { formatReference, type Position } from '../references.js';
import { fromISO } from './iso-dates.js';
import { type DateSystem, fromSerial } from './serial-dates.js';
import type { SharedFormulas } from './shared-formulas.js';
import type { Style, Styles } from './styles.js';
import { CellError, type CellValue } from './values.js';

/** What a cell needs from the rest of its workbook. */
export interface CellContext {
  readonly sheetName: string;
  readonly strings: readonly RichText[];
  readonly styles: Styles;
  readonly dateSystem: DateSystem;
  readonly formulas: SharedFormulas;
}

// Number() alone would also take 0x10 and Infinity.
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export class Cell implements Position {
  readonly row: number;
  readonly column: number;
  /** For a formula, the result that was saved with it. Undefined if the cell is blank. */
  readonly value: CellValue | undefined;
  readonly #element: CellElement;
  readonly #context: CellContext;

  constructor(element: CellElement, { row, column }: Position, context: CellContext) {
    this.#element = element;
    this.#context = context;
    this.row = row;
    this.column = column;
    this.value = this.#readValue();
  }

  /** Such as `B3`. */
  get reference(): string {
    return formatReference(this);
  }

  /** Without the `=`. A shared formula has its references moved to this cell. */
  get formula(): string | undefined {
    return this.#element.formula && this.#context.formulas.textAt(this.#element.formula, this);
  }

  /** The runs and phonetic readings of a shared or inline string. */
  get richText(): RichText | undefined {
    const { type = 'inlineStr', value, inlineString } = this.#element;
    if (type !== 's') return type === 'inlineStr' ? inlineString : undefined;
    if (!value?.trim()) return undefined;
    return this.#context.strings[Number(value)] ?? this.#refuse('the index of a shared string');
  }

  get style(): Style {
    return this.#context.styles.styleAt(this.#element.styleIndex ?? 0);
  }

  #readValue(): CellValue | undefined {
    const { type = 'n', value, styleIndex = 0 } = this.#element;
    const { richText } = this;
    if (richText) return richText.toString();
    if (type === 'str' || type === 'inlineStr') return value;

    const text = value?.trim();
    if (!text) return undefined;
    switch (type) {
      case 'b':
        return /^(?:0|1|true|false)$/i.test(text) ? /^[1t]/i.test(text) : this.#refuse('a boolean');
      case 'e':
        return new CellError(text);
      case 'd':
        return fromISO(text) ?? this.#refuse('an ISO 8601 date');
      default: {
        const number = Number(text);
        if (!DECIMAL.test(text) || !Number.isFinite(number)) this.#refuse('a number');
        return fromSerial(number, this.#context.styles.kindAt(styleIndex, number), this.#context.dateSystem);
      }
    }
  }

  #refuse(expected: string): never {
    const place = `${this.#context.sheetName}!${this.reference}`;
    throw new WorkbookError(`${place}: expected ${expected}, found "${this.#element.value}"`);
  }
}
