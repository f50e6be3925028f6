import { type Codec, type Mismatch, unreadable, unwritable } from './codec.js';
import { readDecimal } from './decimal.js';

const ZERO = 0x30;
const PLUS = 0x2b;
const MINUS = 0x2d;

/** xs:integer. `BigInt()` alone would also take `0x10`. */
const INTEGER = /^[+-]?\d+$/;

const AN_INTEGER = 'an integer';
export const A_SAFE_INTEGER = 'an integer from -9007199254740991 to 9007199254740991';

const USE_NUMBER = 'use Number as the type for a fraction or an exponent';
const USE_BIGINT = 'use BigInt as the type for an integer beyond 2^53 - 1';

export const intCodec: Codec<number> = {
  expected: AN_INTEGER,
  description: AN_INTEGER,
  numberKind: 'integer',
  readsEmpty: false,
  keepsSpace: false,
  bounded: true,
  isPure: true,
  decode(text: string): number {
    const sign = text.charCodeAt(0);
    const start = sign === MINUS || sign === PLUS ? 1 : 0;
    if (start === text.length) throw unreadable(AN_INTEGER);
    let magnitude = 0;
    for (let index = start; index < text.length; index++) {
      const digit = text.charCodeAt(index) - ZERO;
      if (digit < 0 || digit > 9) throw notAnInteger(text);
      magnitude = magnitude * 10 + digit;
    }
    // The sum is exact below 2^53, and rounding never brings a larger one back under it.
    if (magnitude > Number.MAX_SAFE_INTEGER) throw unreadable(A_SAFE_INTEGER, USE_BIGINT);
    return sign === MINUS ? -magnitude : magnitude;
  },
  encode(value: unknown): string {
    if (Number.isSafeInteger(value)) return Object.is(value, -0) ? '-0' : `${value as number}`;
    if (typeof value === 'bigint') throw unwritable(AN_INTEGER, value, 'use BigInt as the type');
    if (Number.isInteger(value)) throw unwritable(A_SAFE_INTEGER, BigInt(value as number), USE_BIGINT);
    throw unwritable(AN_INTEGER, value, Number.isFinite(value) ? USE_NUMBER : '');
  },
};

export const bigIntCodec: Codec<bigint> = {
  expected: 'a big integer',
  description: AN_INTEGER,
  numberKind: 'bigint',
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
    throw unwritable(
      AN_INTEGER,
      value,
      Number.isInteger(value) ? 'convert it with BigInt(), or use Int as the type' : '',
    );
  },
};

function notAnInteger(text: string): Mismatch {
  return unreadable(AN_INTEGER, Number.isNaN(readDecimal(text)) ? '' : USE_NUMBER);
}
