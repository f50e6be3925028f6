// Copies the bytes of what stays, and encodes only what is new, in an encoding that extends ASCII.

import type { ChosenEncoding } from '../../xml/bytes/faults.js';
import { mixedUtf8Width } from '../../xml/bytes/unicode.js';
import { alphabetOf, ESCAPE, type Shift, TO_ASCII, TO_KANJI } from './alphabet.js';

export const BEYOND_ASCII = /[^\0-\x7f]/;

/** Joins old bytes and new text. */
export class ByteWriter {
  private readonly chunks: ArrayLike<number>[] = [];
  private readonly utf8 = new TextEncoder();
  private shift = TO_ASCII;

  constructor(private readonly source: ChosenEncoding) {}

  copy(bytes: Uint8Array, before = TO_ASCII, after = TO_ASCII): void {
    // Two escape sequences in a row are an error.
    if (bytes[0] !== ESCAPE) this.shiftTo(before);
    this.chunks.push(bytes);
    this.shift = after;
  }

  write(text: string): void {
    const { encoding } = this.source;
    if (encoding === 'utf-8') return void this.chunks.push(this.utf8.encode(text));
    for (const [run] of text.matchAll(/[\0-\x7f]+|[^\0-\x7f]+/g)) {
      if (BEYOND_ASCII.test(run)) {
        const { spellings } = alphabetOf(this.source);
        if (encoding === 'iso-2022-jp') this.shiftTo(TO_KANJI);
        this.chunks.push([...run].flatMap((character) => spellings.get(character)!));
      } else {
        this.shiftTo(TO_ASCII);
        this.chunks.push(this.utf8.encode(run));
      }
    }
  }

  finish(): Uint8Array {
    const bytes = new Uint8Array(this.chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    let at = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  private shiftTo(shift: Shift): void {
    if (shift !== this.shift) this.chunks.push((this.shift = shift));
  }
}

/** Where the characters of a text stand in its bytes. */
export interface Boundaries {
  /** For each offset in the text, the end of the bytes before it. An escape sequence goes with what follows it. */
  readonly offsets: Uint32Array;
  /** For ISO-2022-JP, the state at each of those. */
  readonly shifts: readonly Shift[] | undefined;
}

/** The length of a character whose first byte is not ASCII. */
type Width = (bytes: Uint8Array, at: number) => number;

const pair: Width = (bytes, at) => (bytes[at] === 0x80 ? 1 : 2);

const WIDTHS: Readonly<Record<string, Width | undefined>> = {
  'utf-8': mixedUtf8Width,
  'us-ascii': mixedUtf8Width,
  shift_jis: (bytes, at) => (bytes[at] > 0x9f && bytes[at] < 0xe0 ? 1 : pair(bytes, at)),
  'euc-jp': (bytes, at) => (bytes[at] === 0x8f ? 3 : 2),
  gb18030: (bytes, at) => (bytes[at] > 0x80 && bytes[at + 1] < 0x40 ? 4 : pair(bytes, at)),
  big5: pair,
  'euc-kr': pair,
};

/** `text` is what all of `bytes` read as, in an encoding that extends ASCII. */
export function boundariesOf(bytes: Uint8Array, text: string, encoding: string): Boundaries {
  const offsets = new Uint32Array(text.length + 1);
  const shifts = encoding === 'iso-2022-jp' ? [TO_ASCII] : undefined;
  const width = WIDTHS[encoding];
  let shift = TO_ASCII;
  let at = 0;
  for (let index = 0; index < text.length;) {
    let units = text.codePointAt(index)! > 0xffff ? 2 : 1;
    // Four pairs of Big5 are a letter and an accent each.
    if (encoding === 'big5' && bytes[at] === 0x88 && /[\u0304\u030c]/.test(text[index + 1])) units = 2;
    if (shifts) {
      while (bytes[at] === ESCAPE) at += (shift = shiftAt(bytes, at)).length;
      at += bytes[at] < 0x21 ? 1 : shift[1] === 0x24 ? 2 : 1;
      shifts.push(shift);
    } else {
      at += width && bytes[at] >= 0x80 ? width(bytes, at) : 1;
    }
    offsets.fill(at, index + 1, index + units + 1);
    index += units;
  }
  offsets[text.length] = bytes.length;
  return { offsets, shifts };
}

/** The escape sequence that starts at `at`. */
function shiftAt(bytes: Uint8Array, at: number): Shift {
  const length = bytes[at + 1] === 0x24 && bytes[at + 2] === 0x28 ? 4 : 3;
  const shift = [...bytes.subarray(at, at + length)];
  return [TO_ASCII, TO_KANJI].find((known) => known.join() === shift.join()) ?? shift;
}
