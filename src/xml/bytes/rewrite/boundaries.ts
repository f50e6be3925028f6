import { mixedUtf8Width } from '../utf8.js';
import { ESCAPE, type Shift, shiftAt, TO_ASCII, widthAfter } from './shifts.js';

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
      at += bytes[at] < 0x21 ? 1 : widthAfter(shift);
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
