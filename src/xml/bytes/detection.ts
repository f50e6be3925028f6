// Finds a document's encoding from its first bytes and from its XML declaration.

/** How many bytes tell the encoding family (XML 1.0, appendix F). No document is shorter. */
export const SIGNATURE_LENGTH = 4;

/** What the first bytes of a document show. */
export interface Signature {
  /** `utf-8` stands for every encoding that extends ASCII, unless there is a mark. */
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be';
  /** The length of the byte-order mark, or 0. */
  readonly mark: number;
}

const UTF_32 = 'UTF-32, which is not supported; convert it to UTF-8';
const FOREIGN: readonly (readonly [readonly number[], string])[] = [
  [[0x00, 0x00, 0xfe, 0xff], UTF_32],
  [[0xff, 0xfe, 0x00, 0x00], UTF_32],
  [[0x00, 0x00, 0x00, 0x3c], UTF_32],
  [[0x3c, 0x00, 0x00, 0x00], UTF_32],
  [[0x4c, 0x6f, 0xa7, 0x94], 'EBCDIC, which is not supported; convert it to UTF-8'],
  [[0x50, 0x4b, 0x03, 0x04], 'a zip archive (such as .xlsx or .docx); unpack it and pass an XML file from inside'],
  [[0x1f, 0x8b], 'compressed with gzip; decompress it first'],
];

export function signatureOf(bytes: Uint8Array): Signature {
  const first = bytes[0];
  const second = bytes[1];
  if (first === 0xef && second === 0xbb && bytes[2] === 0xbf) return { encoding: 'utf-8', mark: 3 };
  if (first === 0xff && second === 0xfe) return { encoding: 'utf-16le', mark: 2 };
  if (first === 0xfe && second === 0xff) return { encoding: 'utf-16be', mark: 2 };
  // XML has no NUL character, so a zero byte can only be half of a code unit.
  if (first > 0 && second === 0) return { encoding: 'utf-16le', mark: 0 };
  if (first === 0 && second > 0) return { encoding: 'utf-16be', mark: 0 };
  return { encoding: 'utf-8', mark: 0 };
}

/** The first bytes and what they show the input to be, if that is something we can't read. */
export function foreignFormatOf(bytes: Uint8Array): readonly [readonly number[], string] | undefined {
  if (bytes[0] === 0x3c && bytes[1] !== 0) return undefined;
  return FOREIGN.find(([start]) => start.every((byte, at) => bytes[at] === byte));
}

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
