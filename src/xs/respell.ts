// A pattern limits texts, not values. So that what was read can be written, these are the other texts of a value.

import { writeDecimal } from '../scalars/decimal.js';
import { isBytes, isDate } from '../scalars/platform.js';
import type { Datatype } from './datatype.js';

const MAX_PADDING = 24;
/** How many digits stand before the point in a mantissa. */
const POINTS = [1, 0, ...Array.from({ length: MAX_PADDING - 1 }, (_, index) => index + 2), -1, -2, -3];

/** Plainer texts come first. Not all are valid for the type, nor have the same value in it. */
export function* respell(type: Datatype, value: unknown, usual: string): Iterable<string> {
  if (typeof value === 'boolean') {
    yield* [`${value}`, `${Number(value)}`];
  } else if (typeof value === 'bigint') {
    yield* signed(value, padded(`${value < 0 ? -value : value}`));
  } else if (typeof value === 'number' && Number.isFinite(value)) {
    yield* signed(value, padded(writeDecimal(Math.abs(value))));
    if (type.space.name === 'float' || type.space.name === 'double') yield* signed(value, scientific(Math.abs(value)));
  } else if (isBytes(value)) {
    yield* [usual.toLowerCase(), usual.toUpperCase()];
  } else if (isDate(value)) {
    const [, local, fraction = '', zone = ''] = /^(.*?)(?:\.(\d+))?(Z|[+-]\d\d:\d\d)?$/s.exec(usual)!;
    for (const text of fractions(local, fraction)) yield* [zone, '', 'Z', '+00:00'].map((end) => text + end);
  }
}

function* signed(value: number | bigint, magnitudes: Iterable<string>): Iterable<string> {
  const signs = value < 0 ? ['-'] : value > 0 ? ['', '+'] : ['', '+', '-'];
  for (const magnitude of magnitudes) for (const sign of signs) yield sign + magnitude;
}

function* padded(decimal: string): Iterable<string> {
  const [whole, fraction = ''] = decimal.split('.');
  for (let zeros = 0; zeros <= MAX_PADDING; zeros++) {
    for (let before = zeros; before >= 0; before--) {
      const after = fraction + '0'.repeat(zeros - before);
      yield '0'.repeat(before) + whole + (after && `.${after}`);
    }
  }
  if (whole === '0') yield* fractions('', fraction);
  if (fraction === '') yield `${whole}.`;
}

function* fractions(whole: string, fraction: string): Iterable<string> {
  for (let width = fraction.length; width <= Math.max(MAX_PADDING, fraction.length); width++) {
    yield width === 0 ? whole : `${whole}.${fraction.padEnd(width, '0')}`;
  }
}

function* scientific(magnitude: number): Iterable<string> {
  const [mantissa, power] = magnitude.toExponential().split('e');
  const digits = mantissa.replace('.', '');
  for (const point of POINTS) {
    const exponent = Number(power) + 1 - point;
    const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
    const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
    const widths = new Set([1, 2, 3].map((width) => `${Math.abs(exponent)}`.padStart(width, '0')));
    const exponents = [...signed(exponent, widths)];
    for (const text of [...fractions(whole, fraction), ...(point > 0 ? [] : fractions('', fraction))]) {
      for (const end of exponents) yield* [`${text}E${end}`, `${text}e${end}`];
    }
  }
}
