import { Int } from '../../model/types.js';
import { Mismatch, unreadable, unwritable } from '../../scalars/codec.js';
import { readDecimal } from '../../scalars/decimal.js';
import { A_SAFE_INTEGER } from '../../scalars/integer.js';
import type { Conversion, Datatype } from '../datatype.js';
import { define, type SimpleType } from '../simple-type.js';
import { atomic } from './atomic.js';
import { DECIMALS } from './decimal.js';

const INTEGER = /^[+-]?\d+$/;

function ranged(name: string, min: string | undefined, max: string | undefined, conversion: Conversion): Datatype {
  const [fromMin, fromMax] = [min, max].map((bound) => (bound === undefined ? bound : DECIMALS.comparer!(bound)));
  const [low, high] = [Number(min ?? -Infinity), Number(max ?? Infinity)];
  return atomic(name, {
    ...conversion,
    description: `an integer${min && max ? ` from ${min} to ${max}` : min ? ` of at least ${min}` : max ? ` of at most ${max}` : ''}`,
    space: DECIMALS,
    bounded: true,
    objection(text: string): string | undefined {
      if (!INTEGER.test(text)) return 'it is written in digits, with no point or exponent';
      const rounded = readDecimal(text);
      if (rounded <= low && fromMin && fromMin(text) < 0) return `it is out of range: minInclusive is ${min}`;
      if (rounded >= high && fromMax && fromMax(text) > 0) return `it is out of range: maxInclusive is ${max}`;
      return undefined;
    },
  });
}

function safe(name: string, min?: string, max?: string): SimpleType<number> {
  const remedy = `beyond 2^53 - 1, use xs.readAs(xs.${name}, BigInt), or generate with --type xs:${name}=BigInt`;
  return define([Int], () =>
    ranged(name, min, max, {
      read(text: string): number {
        // Integers have one zero.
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
    }),
  );
}

function big(name: string, min: string, max: string): SimpleType<bigint> {
  return define([BigInt], () =>
    ranged(name, min, max, {
      read: (text) => BigInt(text),
      write(value: unknown): string | undefined {
        if (Number.isInteger(value)) throw new Mismatch('convert it with BigInt()');
        return typeof value === 'bigint' ? `${value}` : undefined;
      },
    }),
  );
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
