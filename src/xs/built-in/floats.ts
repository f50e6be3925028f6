import { unreadable } from '../../scalars/codec.js';
import { readDecimal, writeDecimal } from '../../scalars/decimal.js';
import { A_NUMBER } from '../../scalars/number.js';
import { compare, type Objection, type ValueSpace } from '../datatype.js';
import { defineAtomic, type SimpleType } from '../simple-type.js';

const SPECIAL: ReadonlyMap<string, number> = new Map([
  ['INF', Infinity],
  ['-INF', -Infinity],
  ['NaN', NaN],
]);

function readFloat(text: string): number {
  const value = readDecimal(text);
  return Number.isNaN(value) ? (SPECIAL.get(text) ?? NaN) : value;
}

export function writeFloat(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? 'INF' : value < 0 ? '-INF' : 'NaN';
  const magnitude = Math.abs(value);
  const isPlain = magnitude === 0 || (magnitude >= 1e-6 && magnitude <= Number.MAX_SAFE_INTEGER);
  return isPlain ? writeDecimal(value) : value.toExponential().replace(/e\+?/, 'E');
}

/** The value is not rounded to the type's precision, so that 0.1 stays 0.1. Facets do compare rounded values. */
function floating(name: string, max: string, round: (value: number) => number): SimpleType<number> {
  const objection = (text: string): Objection | undefined => {
    const value = round(readDecimal(text));
    if (Number.isFinite(value) || SPECIAL.has(text)) return undefined;
    if (Number.isNaN(value)) return 'it is written like 1.5, -2E10, INF, -INF or NaN';
    return unreadable(`a number from -${max} to ${max}`, 'it is out of range');
  };
  const space: ValueSpace = {
    name,
    identity: (text) => `${round(readFloat(text))}`,
    comparer(bound: string): ((text: string) => number) | undefined {
      const limit = round(readFloat(bound));
      // Section 3.2.4: NaN equals itself, and has no order with any other value.
      if (Number.isNaN(limit)) return bound === 'NaN' ? (text) => (text === bound ? 0 : NaN) : undefined;
      return (text) => compare(round(readFloat(text)), limit);
    },
  };
  const write = (value: unknown): string | undefined => (typeof value === 'number' ? writeFloat(value) : undefined);
  const largest = Number(max);
  return defineAtomic(name, Number, () => ({
    description: A_NUMBER,
    space,
    bounded: true,
    numberKind: 'float',
    objection,
    read: readFloat,
    write,
    readChecked(text: string): number | undefined {
      const value = readDecimal(text);
      return Math.abs(value) <= largest ? value : undefined;
    },
    writeChecked: (value) => (typeof value === 'number' && Math.abs(value) <= largest ? writeFloat(value) : undefined),
  }));
}

/** A number in the range of 32-bit floating point, an infinity, or NaN. */
export const float = floating('float', '3.4E38', Math.fround);
/** A number, an infinity, or NaN. */
export const double = floating('double', '1.79E308', (value) => value);
