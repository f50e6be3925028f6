// Coordinates and meshes are lists of many thousands of numbers. Here they are read and written with no string for each.

import { isSpace } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import { type Codec, NOWHERE } from './codec.js';
import { POWERS_OF_TEN } from './decimal.js';
import { asciiCodes, asciiText } from './platform.js';

const SPACE = 0x20;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const ZEROS = 0x30303030;

/** A text is written in pieces of about this many characters. */
const PIECE = 32_768;
const MAX_TOKEN = 400;

let writer: NumberWriter | undefined;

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
    const codes = asciiCodes(text);
    try {
      return codes && this.readCodes(codes, text);
    } catch {
      return undefined;
    }
  }

  write(values: readonly unknown[]): string | undefined {
    try {
      return this.writeValues(values);
    } catch {
      return undefined;
    }
  }

  private readCodes(codes: Uint8Array, text: string): unknown[] | undefined {
    const { isFloat, isBig, maxItemLength } = this;
    const { length } = text;
    // Each kind has its own `push`, so that V8 keeps an array of numbers unboxed.
    const numbers: number[] = [];
    const bigints: bigint[] = [];
    for (let index = 0; index < length; index++) {
      if (isSpace(codes[index])) continue;
      const start = index;
      const isNegative = codes[index] === MINUS;
      if (isNegative) index++;
      const first = index;
      let digits = 0;
      let point = -1;
      for (; index < length; index++) {
        const digit = codes[index] - ZERO;
        if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
        else if (digit === POINT - ZERO && point < 0 && isFloat) point = index;
        else break;
      }
      const plainEnd = index;
      while (index < length && !isSpace(codes[index])) index++;
      if (index - start > maxItemLength) return undefined;
      const scale = point < 0 ? 0 : index - point - 1;
      const isExact = digits <= Number.MAX_SAFE_INTEGER && scale < POWERS_OF_TEN.length;
      // The types of integers disagree about -0.
      const isPlain = index === plainEnd && index - first > (point < 0 ? 0 : 1);
      if (!isPlain || (!isFloat && (!isExact || (isNegative && digits === 0)))) {
        const value = this.item.decode(text.slice(start, index), CodingPath.root, NOWHERE);
        if (isBig) bigints.push(value as bigint);
        else numbers.push(value as number);
        continue;
      }
      const magnitude = !isExact
        ? Number(text.slice(first, index))
        : scale === 0
          ? digits
          : digits / POWERS_OF_TEN[scale];
      if (magnitude === Infinity) return undefined;
      const value = isNegative ? -magnitude : magnitude;
      if (value < this.low || value > this.high) this.admit(value);
      if (isBig) bigints.push(BigInt(value));
      else numbers.push(value);
    }
    return isBig ? bigints : numbers;
  }

  private writeValues(values: readonly unknown[]): string | undefined {
    const { isFloat, isBig } = this;
    const output = (writer ??= new NumberWriter());
    let text = '';
    let size = 0;
    let unusual = 0;
    for (let index = 0; index < values.length; index++) {
      if (size > PIECE) {
        text += asciiText(output.codes, size);
        size = 0;
      }
      const given = values[index];
      const value = isBig ? (typeof given === 'bigint' ? Number(given) : NaN) : typeof given === 'number' ? given : NaN;
      const end = isFloat || Number.isInteger(value) ? output.write(value, size) : -1;
      if (end >= 0) {
        if (value < this.low || value > this.high) this.admit(value);
        size = end;
      } else {
        // Where most numbers have all 17 digits, JSON's one native loop is the quickest.
        if (++unusual === 4 && index < 8 && isFloat && this.areAsInJSON(values)) {
          const json = JSON.stringify(values);
          const codes = asciiCodes(json)!.subarray(1, json.length - 1);
          for (let at = 0; at < codes.length; at++) if (codes[at] === COMMA) codes[at] = SPACE;
          return asciiText(codes);
        }
        const token = this.item.encode(given, CodingPath.root, NOWHERE);
        // A `nonFinite` strategy may spell NaN in any way, and a bigint may be longer than the buffer.
        if (token.length > MAX_TOKEN || (!Number.isFinite(value) && !/^[!-~]+$/.test(token))) return undefined;
        for (let at = 0; at < token.length; at++) output.codes[size++] = token.charCodeAt(at);
      }
      output.codes[size++] = SPACE;
    }
    return size === 0 ? '' : text + asciiText(output.codes, size - 1);
  }

  private areAsInJSON(values: readonly unknown[]): boolean {
    for (const value of values) {
      if (typeof value !== 'number' || !hasNoExponent(value)) return false;
      if (value < this.low || value > this.high) this.admit(value);
    }
    return !('toJSON' in values);
  }

  /** Throws unless a number is valid. Then so are all between it and the known ones. */
  private admit(value: number): void {
    this.item.encode(this.isBig ? BigInt(value) : value, CodingPath.root, NOWHERE);
    this.low = Math.min(this.low, value);
    this.high = Math.max(this.high, value);
  }
}

/** Whether every type writes a number as JavaScript does. */
function hasNoExponent(value: number): boolean {
  const magnitude = Math.abs(value);
  return (magnitude >= 1e-6 && magnitude < 1e15) || Object.is(value, 0);
}

/** Writes digits into a buffer, four at a time. */
class NumberWriter {
  readonly codes = new Uint8Array(PIECE + MAX_TOKEN + 8);
  private readonly view = new DataView(this.codes.buffer);
  /** The characters of 0000 to 9999, with the first in the highest byte. */
  private readonly quads = new Int32Array(10_000);

  constructor() {
    for (let value = 1; value < 10_000; value++) this.quads[value] = (this.quads[(value / 10) | 0] << 8) | (value % 10);
    for (let value = 0; value < 10_000; value++) this.quads[value] |= ZEROS;
  }

  /**
   * Writes a number at `start` and gives its end, or gives -1 for one with too many digits. With at most 15 digits, a
   * decimal that reads back exactly is also the shortest that does.
   */
  write(value: number, start: number): number {
    const magnitude = Math.abs(value);
    if (!(magnitude < 1e8 && hasNoExponent(value))) return -1;
    const { codes, view, quads } = this;
    const whole = magnitude | 0;
    codes[start] = MINUS;
    let end = start + Number(value < 0);

    const high = (whole / 10_000) | 0;
    const leading = high > 0 ? high : whole;
    const width = leading < 100 ? (leading < 10 ? 1 : 2) : leading < 1000 ? 3 : 4;
    view.setInt32(end, quads[leading] << (32 - 8 * width));
    end += width;
    if (high > 0) {
      view.setInt32(end, quads[whole - high * 10_000]);
      end += 4;
    }
    if (whole === magnitude) return end;

    // Twelve digits after the point, of which the last are zeros if the whole part is long.
    const scale = whole < 1000 ? 1e12 : whole < 1e7 ? 1e8 : 1e7;
    const scaled = Math.floor(magnitude * scale + 0.5);
    if (scaled / scale !== magnitude) return -1;
    const fraction = (scaled - whole * scale) * (whole < 1000 ? 1 : whole < 1e7 ? 1e4 : 1e5);
    const first = (fraction / 1e8) | 0;
    const rest = (fraction - first * 1e8) | 0;
    const second = (rest / 10_000) | 0;
    codes[end] = POINT;
    view.setInt32(end + 1, quads[first]);
    view.setInt32(end + 5, quads[second]);
    view.setInt32(end + 9, quads[rest - second * 10_000]);
    end += rest === 0 ? 5 : rest === second * 10_000 ? 9 : 13;
    while (codes[end - 1] === ZERO) end--;
    return end;
  }
}
