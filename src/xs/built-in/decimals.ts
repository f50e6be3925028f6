// xs:decimal, and the integer types that are derived from it.

import { Int } from '../../model/types.js';
import { Mismatch, unreadable, unwritable } from '../../scalars/codec.js';
import { readDecimal } from '../../scalars/decimal.js';
import { A_SAFE_INTEGER } from '../../scalars/integer.js';
import { type AtomicParts, compare, type ValueSpace, writeString } from '../datatype.js';
import { defineAtomic, type SimpleType } from '../simple-type.js';

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

const POINT = 0x2e;
const ZERO = 0x30;

/** A decimal without leading or trailing zeros. */
interface Digits {
  readonly sign: number;
  readonly whole: string;
  readonly fraction: string;
}

export const DECIMALS: ValueSpace = {
  name: 'decimal',
  identity(text: string): string {
    const { sign, whole, fraction } = digitsOf(text);
    return `${sign < 0 ? '-' : ''}${whole}.${fraction}`;
  },
  comparer(bound: string): ((text: string) => number) | undefined {
    if (!DECIMAL.test(bound)) return undefined;
    const [rounded, exact] = [Number(bound), digitsOf(bound)];
    // Rounding keeps order, so digits are needed only for a tie.
    return (text) => compare(readDecimal(text), rounded) || compareDigits(digitsOf(text), exact);
  },
  digits(text: string): { total: number; fraction: number } {
    const { whole, fraction } = digitsOf(text);
    return { total: whole.length + fraction.length, fraction: fraction.length };
  },
};

function digitsOf(text: string): Digits {
  const point = text.indexOf('.');
  let start = 0;
  // The signs come before the point and the digits in ASCII.
  if (text.charCodeAt(0) < POINT) start++;
  while (text.charCodeAt(start) === ZERO) start++;
  const whole = text.slice(start, point < 0 ? text.length : point);
  const fraction = point < 0 ? '' : withoutEndZeros(text.slice(point + 1));
  return { sign: whole === '' && fraction === '' ? 0 : text[0] === '-' ? -1 : 1, whole, fraction };
}

/** `/0+$/` would take quadratic time. */
export function withoutEndZeros(fraction: string): string {
  let end = fraction.length;
  while (end > 0 && fraction[end - 1] === '0') end--;
  return fraction.slice(0, end);
}

function compareDigits(left: Digits, right: Digits): number {
  if (left.sign !== right.sign) return compare(left.sign, right.sign);
  const byWhole = compare(left.whole.length, right.whole.length) || compare(left.whole, right.whole);
  return left.sign * (byWhole || compare(left.fraction, right.fraction));
}

/** An exact number, kept as it is written: `'10.50'`. */
export const decimal = defineAtomic<string, false>('decimal', String, () => ({
  description: 'a decimal number such as 1234.50',
  space: DECIMALS,
  bounded: true,
  objection: (text) => (DECIMAL.test(text) ? undefined : 'it is written like -1234.50, with no comma or exponent'),
  write(value: unknown): string | undefined {
    if (typeof value === 'number') throw new Mismatch("a decimal is a string, such as '10.50'");
    return writeString(value);
  },
}));

/** The texts of the integers from `min` to `max`, whose values are those that `convert` gives. */
function integers(min: string | undefined, max: string | undefined, convert: (safe: number) => unknown): AtomicParts {
  const [fromMin, fromMax] = [min, max].map((bound) => (bound === undefined ? bound : DECIMALS.comparer!(bound)));
  const [low, high] = [Number(min ?? -Infinity), Number(max ?? Infinity)];
  const range = min && max ? ` from ${min} to ${max}` : min ? ` of at least ${min}` : max ? ` of at most ${max}` : '';
  const kind = typeof convert(0);
  return {
    description: `an integer${range}`,
    space: DECIMALS,
    bounded: true,
    numberKind: kind === 'bigint' ? 'bigint' : 'integer',
    objection(text: string): string | undefined {
      if (!INTEGER.test(text)) return 'it is written in digits, with no point or exponent';
      const rounded = readDecimal(text);
      if (rounded <= low && fromMin && fromMin(text) < 0) return `it is out of range: minInclusive is ${min}`;
      if (rounded >= high && fromMax && fromMax(text) > 0) return `it is out of range: maxInclusive is ${max}`;
      return undefined;
    },
    readChecked(text: string): unknown {
      const value = readShortInteger(text);
      return value >= low && value <= high ? convert(value) : undefined;
    },
    writeChecked(value: unknown): string | undefined {
      const number = typeof value === kind ? Number(value) : NaN;
      return Number.isSafeInteger(number) && number >= low && number <= high ? `${number}` : undefined;
    },
  };
}

/** NaN for anything but up to 15 digits, with or without a minus sign. */
function readShortInteger(text: string): number {
  const start = text.startsWith('-') ? 1 : 0;
  if (text.length === start || text.length > 15) return NaN;
  let value = 0;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    value = value * 10 + digit;
  }
  return start === 0 ? value : 0 - value;
}

function safe(name: string, min?: string, max?: string): SimpleType<number> {
  const remedy = `beyond 2^53 - 1, use xs.readAs(xs.${name}, BigInt), or generate with --type xs:${name}=BigInt`;
  return defineAtomic(name, Int, () => ({
    ...integers(min, max, Number),
    read(text: string): number {
      // Adding 0 turns -0 into 0.
      const value = readDecimal(text) + 0;
      if (!Number.isSafeInteger(value)) throw unreadable(A_SAFE_INTEGER, `for an integer ${remedy}`);
      return value;
    },
    write(value: unknown): string | undefined {
      if (Number.isSafeInteger(value)) return `${value as number}`;
      if (typeof value === 'bigint') throw new Mismatch(`convert it with Number(), or ${remedy}`);
      if (Number.isInteger(value) && (min === undefined || max === undefined)) {
        throw unwritable(A_SAFE_INTEGER, BigInt(value as number), `for an integer ${remedy}`);
      }
      return undefined;
    },
  }));
}

function big(name: string, min: string, max: string): SimpleType<bigint> {
  return defineAtomic(name, BigInt, () => ({
    ...integers(min, max, BigInt),
    read: (text) => BigInt(text),
    write(value: unknown): string | undefined {
      if (Number.isInteger(value)) throw new Mismatch('convert it with BigInt()');
      return typeof value === 'bigint' ? `${value}` : undefined;
    },
  }));
}

/** A safe integer. For larger ones, use `readAs(integer, BigInt)`. */
export const integer = safe('integer');
/** A safe integer, 0 or less. */
export const nonPositiveInteger = safe('nonPositiveInteger', undefined, '0');
/** A safe integer, -1 or less. */
export const negativeInteger = safe('negativeInteger', undefined, '-1');
/** A safe integer, 0 or more. */
export const nonNegativeInteger = safe('nonNegativeInteger', '0');
/** A safe integer, 1 or more. */
export const positiveInteger = safe('positiveInteger', '1');
/** A signed integer of 64 bits, as a bigint. */
export const long = big('long', '-9223372036854775808', '9223372036854775807');
/** A signed integer of 32 bits. */
export const int = safe('int', '-2147483648', '2147483647');
/** A signed integer of 16 bits. */
export const short = safe('short', '-32768', '32767');
/** A signed integer of 8 bits. */
export const byte = safe('byte', '-128', '127');
/** An unsigned integer of 64 bits, as a bigint. */
export const unsignedLong = big('unsignedLong', '0', '18446744073709551615');
/** An unsigned integer of 32 bits. */
export const unsignedInt = safe('unsignedInt', '0', '4294967295');
/** An unsigned integer of 16 bits. */
export const unsignedShort = safe('unsignedShort', '0', '65535');
/** An unsigned integer of 8 bits. */
export const unsignedByte = safe('unsignedByte', '0', '255');
