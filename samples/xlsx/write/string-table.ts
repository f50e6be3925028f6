import { RichText } from '../models/rich-text.js';
import type { SharedStringsPart } from '../models/shared-strings.js';

/** Collects the strings of a workbook, each once. */
export class StringTable {
  readonly #indexes = new Map<string, number>();

  add(text: string): number {
    const index = this.#indexes.get(text) ?? this.#indexes.size;
    this.#indexes.set(text, index);
    return index;
  }

  toPart(): SharedStringsPart {
    return { strings: Array.from(this.#indexes.keys(), (text) => RichText.of(text)) };
  }
}
