import type { Signature } from './signature.js';

const OPENING = '<?xml ';
const KEYWORD = 'encoding';
const LONGEST_LABEL = 100;
const SPACE = 0x20;

/**
 * Finds the label in `<?xml … encoding="label"`, across chunks; the reader checks the grammar. It stops at the first
 * character that is not plain ASCII, so whatever it has passed over can be decoded before the encoding is known.
 */
export class LabelFinder {
  /** Set once the closing quote is reached. */
  label: string | undefined;
  private phase: 'opening' | 'keyword' | 'quote' | 'label' = 'opening';
  private matched = 0;
  private quote = 0;
  private text = '';
  private readonly wide: boolean;
  private atHighByte: boolean;

  constructor(encoding: Signature['encoding']) {
    this.wide = encoding !== 'utf-8';
    this.atHighByte = encoding === 'utf-16be';
  }

  /** The index of the byte that ends the search, or -1 if it goes on in the next chunk. */
  search(bytes: Uint8Array): number {
    for (let at = 0; at < bytes.length; at++) {
      if (!(this.atHighByte ? bytes[at] === 0 : this.accept(bytes[at]))) return at;
      if (this.wide) this.atHighByte = !this.atHighByte;
    }
    return -1;
  }

  private accept(byte: number): boolean {
    const code = byte === 0x09 || byte === 0x0a || byte === 0x0d ? SPACE : byte;
    if (code < SPACE || code > 0x7e || code === 0x3e /* > */) return false;
    switch (this.phase) {
      case 'opening':
        if (code !== OPENING.charCodeAt(this.matched)) return this.matched === 0 && code === SPACE;
        if (++this.matched === OPENING.length) {
          this.phase = 'keyword';
          this.matched = 0;
        }
        return true;
      case 'keyword':
        this.matched = code === KEYWORD.charCodeAt(this.matched) ? this.matched + 1 : 0;
        if (this.matched === KEYWORD.length) this.phase = 'quote';
        return true;
      case 'quote':
        if (code !== 0x22 /* " */ && code !== 0x27 /* ' */) return code === 0x3d /* = */ || code === SPACE;
        this.quote = code;
        this.phase = 'label';
        return true;
      case 'label':
        if (code === this.quote) this.label = this.text;
        else if (this.text.length < LONGEST_LABEL) this.text += String.fromCharCode(code);
        return code !== this.quote;
    }
  }
}
