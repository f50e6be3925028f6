import { type Codec, Mismatch } from './codec.js';
import { readDecimal } from './decimal.js';

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** xs:integer. `BigInt()` alone would also take `0x10`. */
const INTEGER = /^[+-]?\d+$/;

const USE_NUMBER = 'use Number as the type for a fraction or an exponent';
const USE_BIGINT = 'use BigInt as the type for an integer beyond 2^53 - 1';

export const intCodec: Codec<number> = {
  expected: 'an integer',
  readsEmpty: false,
  keepsSpace: false,
  bounded: true,
  isPure: true,
  decode(text: string): number {
    const sign = text.charCodeAt(0);
    const start = sign === MINUS || sign === PLUS ? 1 : 0;
    if (start === text.length) throw new Mismatch();
    let magnitude = 0;
    for (let index = start; index < text.length; index++) {
      const digit = text.charCodeAt(index) - ZERO;
      if (digit < 0 || digit > 9) throw notAnInteger(text);
      magnitude = magnitude * 10 + digit;
    }
    // The sum is exact below 2^53, and rounding never brings a larger one back under it.
    if (magnitude > Number.MAX_SAFE_INTEGER) throw new Mismatch(USE_BIGINT);
    return sign === MINUS ? -magnitude : magnitude;
  },
  encode(value: unknown): string {
    if (Number.isSafeInteger(value)) return Object.is(value, -0) ? '-0' : `${value as number}`;
    if (typeof value === 'bigint') throw new Mismatch('use BigInt as the type');
    if (Number.isInteger(value)) throw new Mismatch(USE_BIGINT);
    throw new Mismatch(Number.isFinite(value) ? USE_NUMBER : '');
  },
};

export const bigIntCodec: Codec<bigint> = {
  expected: 'a big integer',
  readsEmpty: false,
  keepsSpace: false,
  bounded: true,
  isPure: true,
  decode(text: string): bigint {
    if (!INTEGER.test(text)) throw notAnInteger(text);
    return BigInt(text);
  },
  encode(value: unknown): string {
    if (typeof value === 'bigint') return value.toString();
    throw new Mismatch(Number.isInteger(value) ? 'convert it with BigInt(), or use Int as the type' : '');
  },
};

function notAnInteger(text: string): Mismatch {
  return new Mismatch(Number.isNaN(readDecimal(text)) ? '' : USE_NUMBER);
}
