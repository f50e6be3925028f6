import { withFallbacks } from '../models/alternate-content.js';
import type { Font } from '../models/font.js';
import { AppearancePart, type CellFormat, type Fill, FormatsPart, type NumberFormat } from '../models/styles.js';
import { BUILT_IN_CODES, type FormatKind, formatKind } from './number-formats.js';
import type { Package } from './package.js';

/** How a cell is shown. */
export interface Style {
  readonly numberFormat: NumberFormat;
  readonly font?: Font;
  readonly fill?: Fill;
}

const UNSTYLED: CellFormat = { numberFormatId: 0, fontId: 0, fillId: 0 };

/** A workbook's styles, by the index that cells give. An index that points at nothing is a plain number. */
export class Styles {
  readonly #cellFormats: CellFormat[];
  readonly #codes: Map<number, string | undefined>;
  readonly #kinds: ((value: number) => FormatKind)[];
  readonly #readAppearance: () => AppearancePart;
  #appearance?: { fonts: Font[]; fills: Fill[] };

  constructor(parts: Package, part: string | undefined) {
    const { cellFormats, numberFormats } = part ? parts.decode(FormatsPart, part) : new FormatsPart();
    this.#cellFormats = withFallbacks(cellFormats);
    this.#codes = new Map(withFallbacks(numberFormats).map(({ id, code }) => [id, code]));
    this.#kinds = this.#cellFormats.map(({ numberFormatId }) => formatKind(this.#numberFormat(numberFormatId)));
    this.#readAppearance = () => (part ? parts.decode(AppearancePart, part) : new AppearancePart());
  }

  kindAt(index: number, value: number): FormatKind {
    return this.#kinds[index]?.(value) ?? 'number';
  }

  styleAt(index: number): Style {
    if (!this.#appearance) {
      const { fonts, fills } = this.#readAppearance();
      this.#appearance = { fonts: withFallbacks(fonts), fills: withFallbacks(fills) };
    }
    const { numberFormatId, fontId, fillId } = this.#cellFormats[index] ?? UNSTYLED;
    const { fonts, fills } = this.#appearance;
    return { numberFormat: this.#numberFormat(numberFormatId), font: fonts[fontId], fill: fills[fillId] };
  }

  #numberFormat(id: number): NumberFormat {
    return { id, code: this.#codes.get(id) ?? BUILT_IN_CODES[id] };
  }
}
