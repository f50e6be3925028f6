import { Mismatch } from '../../scalars/codec.js';
import { readDecimal } from '../../scalars/decimal.js';
import { compare, type ValueSpace } from '../datatype.js';
import { define } from '../simple-type.js';
import { atomic, writeString } from './atomic.js';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;

/** A decimal without the zeros that say nothing. */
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
  while (start < text.length && '+-0'.includes(text[start])) start++;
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
export const decimal = define<string, false>([String], () =>
  atomic('decimal', {
    description: 'a decimal number such as 1234.50',
    space: DECIMALS,
    bounded: true,
    objection: (text) => (DECIMAL.test(text) ? undefined : 'it is written like -1234.50, with no comma or exponent'),
    write(value: unknown): string | undefined {
      if (typeof value === 'number') throw new Mismatch("a decimal is a string, such as '10.50'");
      return writeString(value);
    },
  }),
);
