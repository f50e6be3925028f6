// Coordinates and meshes are lists of many thousands of numbers. Here they are read and written with no string for each.

import { isSpace } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import { type Codec, NOWHERE } from './codec.js';
import { POWERS_OF_TEN } from './decimal.js';
import { asciiText } from './platform.js';

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** The characters of 000 to 999, four bytes apart. The fourth is their count without the zeros at the end. */
let triples: Uint8Array | undefined;
/** A text is written in pieces of about this many characters. */
const PIECE = 16_384;
let piece: Uint8Array | undefined;

/**
 * A list, separated by whitespace, of a codec that has a `numberKind`. An unusual item, such as `1E5` or `INF`, goes
 * to that codec. Of the others it checks only the least and the greatest. If the codec refuses any item, both methods
 * give undefined, and the caller must go through the items to say which.
 */
export class NumberList {
  /** The numbers from `low` to `high` are known to be valid. */
  private low = Infinity;
  private high = -Infinity;
  private readonly isFloat: boolean;
  private readonly isBig: boolean;

  constructor(
    private readonly item: Codec,
    private readonly maxItemLength: number,
  ) {
    this.isFloat = item.numberKind === 'float';
    this.isBig = item.numberKind === 'bigint';
  }

  read(text: string): unknown[] | undefined {
    const { isFloat, isBig, maxItemLength } = this;
    const { length } = text;
    const values: unknown[] = [];
    try {
      for (let index = 0; index < length; index++) {
        let code = text.charCodeAt(index);
        if (isSpace(code)) continue;
        const start = index;
        const isNegative = code === MINUS;
        if (isNegative) index++;
        const first = index;
        let digits = 0;
        let point = -1;
        let isPlain = true;
        for (; index < length; index++) {
          code = text.charCodeAt(index);
          if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
          else if (code === POINT && point < 0 && isFloat) point = index;
          else if (isSpace(code)) break;
          else isPlain = false;
        }
        if (index - start > maxItemLength) return undefined;
        const scale = point < 0 ? 0 : index - point - 1;
        // The types of integers disagree about -0.
        isPlain &&= index - first > (point < 0 ? 0 : 1) && (isFloat || digits > 0 || !isNegative);
        if (isPlain && digits <= Number.MAX_SAFE_INTEGER && scale < POWERS_OF_TEN.length) {
          const magnitude = scale === 0 ? digits : digits / POWERS_OF_TEN[scale];
          const value = isNegative ? -magnitude : magnitude;
          if (value < this.low || value > this.high) this.admit(value);
          values.push(isBig ? BigInt(value) : value);
        } else {
          values.push(this.item.decode(text.slice(start, index), CodingPath.root, NOWHERE));
        }
      }
    } catch {
      return undefined;
    }
    return values;
  }

  write(values: readonly unknown[]): string | undefined {
    const { isFloat, isBig } = this;
    const codes = (piece ??= new Uint8Array(PIECE + 32));
    let text = '';
    let size = 0;
    try {
      for (let index = 0; index < values.length; index++) {
        const given = values[index];
        const value = typeof given === (isBig ? 'bigint' : 'number') ? Number(given) : NaN;
        const end = isFloat || Number.isInteger(value) ? writePlain(value, codes, size) : -1;
        if (end >= 0) {
          if (value < this.low || value > this.high) this.admit(value);
          size = end;
        } else {
          const token = this.item.encode(given, CodingPath.root, NOWHERE);
          // A `nonFinite` strategy may spell NaN in any way.
          if (!Number.isFinite(value) && !/^[!-~]+$/.test(token)) return undefined;
          if (size + token.length > PIECE) [text, size] = [text + asciiText(codes.subarray(0, size)) + token, 0];
          else for (let at = 0; at < token.length; at++) codes[size++] = token.charCodeAt(at);
        }
        if (index + 1 < values.length) codes[size++] = SPACE;
        if (size > PIECE) [text, size] = [text + asciiText(codes.subarray(0, size)), 0];
      }
    } catch {
      return undefined;
    }
    return text + asciiText(codes.subarray(0, size));
  }

  /** Throws unless a number is valid. Then so are all between it and those known, and perhaps more beyond it. */
  private admit(value: number): void {
    this.item.encode(this.isBig ? BigInt(value) : value, CodingPath.root, NOWHERE);
    this.low = Math.min(this.low, value);
    this.high = Math.max(this.high, value);
  }
}

/**
 * Writes a number at `start` and gives its end, or gives -1 for one with too many digits. With at most 15 digits, a
 * decimal that reads back exactly is also the shortest that does.
 */
function writePlain(value: number, codes: Uint8Array, start: number): number {
  const magnitude = Math.abs(value);
  if (!(magnitude < 1e9) || (magnitude < 1e-6 && !Object.is(value, 0))) return -1;
  const table = (triples ??= makeTriples());
  const whole = magnitude | 0;
  let billionths = 0;
  if (whole !== magnitude) {
    const scale = whole < 1e6 ? 1e9 : 1e6;
    const scaled = Math.round(magnitude * scale);
    if (scaled / scale !== magnitude) return -1;
    billionths = ((scaled - whole * scale) * (whole < 1e6 ? 1 : 1000)) | 0;
  }
  let end = start;
  if (value < 0) codes[end++] = MINUS;
  for (let power = 1; power === 1 || power <= whole; power *= 10) end++;
  let at = end;
  let rest = whole;
  do {
    const higher = (rest / 10) | 0;
    codes[--at] = ZERO + rest - higher * 10;
    rest = higher;
  } while (rest > 0);
  if (billionths > 0) codes[end++] = POINT;
  while (billionths > 0) {
    const triple = (billionths / 1e6) | 0;
    billionths = ((billionths - triple * 1e6) * 1000) | 0;
    codes[end] = table[triple * 4];
    codes[end + 1] = table[triple * 4 + 1];
    codes[end + 2] = table[triple * 4 + 2];
    end += billionths > 0 ? 3 : table[triple * 4 + 3];
  }
  return end;
}

function makeTriples(): Uint8Array {
  const table = new Uint8Array(4000);
  for (let triple = 0; triple < 1000; triple++) {
    const [hundreds, tens, ones] = [(triple / 100) | 0, ((triple / 10) | 0) % 10, triple % 10];
    table.set([ZERO + hundreds, ZERO + tens, ZERO + ones, ones > 0 ? 3 : tens > 0 ? 2 : 1], triple * 4);
  }
  return table;
}
