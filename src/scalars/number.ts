import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { hasEdgeSpace } from '../keys/characters.js';
import { type Codec, unreadable, unwritable } from './codec.js';
import { readDecimal, writeDecimal } from './decimal.js';

/** Refuses the infinities and NaN, or gives their texts. Without it they are `INF`, `-INF` and `NaN`. */
export type NonFiniteStrategy =
  'throw' | { readonly positiveInfinity: string; readonly negativeInfinity: string; readonly nan: string };

export const A_NUMBER = 'a number such as 1234.5';

type Spellings = ReadonlyMap<string, number>;

// The first text of each value is the one written.
const SCHEMA_SPELLINGS: Spellings = new Map([
  ['INF', Infinity],
  ['+INF', Infinity],
  ['-INF', -Infinity],
  ['NaN', NaN],
]);

export function numberCodec(nonFinite?: NonFiniteStrategy): Codec<number> {
  const spellings = spellingsOf(nonFinite);
  // If NaN is spelt -999, then the number -999 has no text.
  const hasSentinel = [...spellings.keys()].some((text) => Number.isFinite(readDecimal(text)));
  return {
    expected: nonFinite === 'throw' ? 'a finite number' : 'a number',
    description: A_NUMBER,
    readsEmpty: spellings.has(''),
    keepsSpace: false,
    bounded: true,
    isPure: true,
    numberKind: hasSentinel ? undefined : 'float',
    decode(text: string): number {
      const value = readDecimal(text);
      if (Number.isFinite(value)) return hasSentinel ? (spellings.get(text) ?? value) : value;
      const spelled = spellings.get(text);
      if (spelled !== undefined) return spelled;
      if (Number.isNaN(value)) throw unreadable(A_NUMBER, hintFor(text));
      throw unreadable('a number from -1.79E308 to 1.79E308', 'it is too large for a number');
    },
    encode(value: unknown): string {
      if (typeof value !== 'number') {
        throw unwritable(A_NUMBER, value, typeof value === 'bigint' ? 'use BigInt as the type' : '');
      }
      if (!Number.isFinite(value)) return spell(value, spellings);
      const text = writeDecimal(value);
      if (hasSentinel && spellings.has(text)) {
        throw unwritable(A_NUMBER, text, `nonFinite reads it as ${spellings.get(text)}`);
      }
      return text;
    },
  };
}

function spellingsOf(strategy: NonFiniteStrategy | undefined): Spellings {
  if (strategy === undefined) return SCHEMA_SPELLINGS;
  if (strategy === 'throw') return new Map();
  const texts = [strategy?.positiveInfinity, strategy?.negativeInfinity, strategy?.nan];
  if (texts.some((text) => typeof text !== 'string')) {
    const allowed = "'throw' or { positiveInfinity, negativeInfinity, nan } with three strings";
    throw new ModelError(`nonFinite must be ${allowed}, found ${describe(strategy)}`);
  }
  if (new Set(texts).size < texts.length || texts.some(hasEdgeSpace)) {
    throw new ModelError('the three texts of nonFinite must differ, and must not start or end with whitespace');
  }
  return new Map([Infinity, -Infinity, NaN].map((value, index) => [texts[index], value]));
}

function spell(value: number, spellings: Spellings): string {
  for (const [text, spelled] of spellings) if (Object.is(spelled, value)) return text;
  throw unwritable('a finite number', spell(value, SCHEMA_SPELLINGS), "nonFinite is 'throw'");
}

function hintFor(text: string): string {
  if (/^[+-]?\d[\d.]*,[\d,.]+$/.test(text)) {
    return 'a number has a decimal point and no comma; read other notations with scalar()';
  }
  if (/^[+-]?(?:inf|infinity|nan)$/i.test(text)) return 'the nonFinite option says how infinities and NaN are spelled';
  return '';
}
