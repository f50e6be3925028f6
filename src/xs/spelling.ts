// Finds a text for a value that is valid and reads back equal. Nearly always that is the usual text, but a pattern
// may want 00042 for 42, and in a union of a boolean and an integer, 1 must be written +1.

import { describe, messageOf } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { isPlainObject } from '../model/plain-objects.js';
import { type Diagnosis, Mismatch, type Site, unwritable } from '../scalars/codec.js';
import { writeDecimal } from '../scalars/decimal.js';
import { isBytes, isDate } from '../scalars/platform.js';
import type { Datatype, Objection } from './datatype.js';

const MAX_PADDING = 24;
/** How many digits stand before the point in a mantissa. */
const POINTS = [1, 0, ...Array.from({ length: MAX_PADDING - 1 }, (_, index) => index + 2), -1, -2, -3];

export function spell(type: Datatype, value: unknown, path: CodingPath, site: Site, checksFacets: boolean): string {
  let text: string | undefined;
  try {
    text = type.write(value, path, site);
  } catch (thrown) {
    const isBare = thrown instanceof Mismatch && thrown.expected === undefined;
    throw isBare ? unwritable(type.description, value, thrown.message) : thrown;
  }
  if (text === undefined) throw unwritable(type.description, value);
  const problem = faultOf(type, text, value, path, site, true, type.isAmbiguous);
  if (problem === undefined) return text;
  // Even unchecked, a pattern is followed where it can be: a valid 00042 is not written back as 42.
  const isGoodEnough = !checksFacets && faultOf(type, text, value, path, site, false, type.isAmbiguous) === undefined;
  if (isGoodEnough && type.patterns.length === 0) return text;
  for (const other of otherTexts(type, value, text, path, site)) {
    if (type.patterns.every((pattern) => pattern.matches(other)) && spells(type, other, value, path, site)) {
      return other;
    }
  }
  if (isGoodEnough) return text;
  throw new Mismatch(messageOf(problem), { ...diagnose(type, problem, text, site), text });
}

/** A facet is to blame only if the text is otherwise of the type, and in its enumeration. */
export function diagnose(type: Datatype, problem: Objection, text: string, site: Site): Diagnosis {
  const isFacet = typeof problem !== 'string' && problem.code === 'facet';
  const cause = (isFacet ? type.objection(text, site, false) : undefined) ?? problem;
  if (typeof cause === 'string') return { expected: type.description };
  return { code: cause.code, expected: cause.expected ?? type.description };
}

/** Whether a text is valid, and reads as the value. */
export function spells(type: Datatype, text: string, value: unknown, path: CodingPath, site: Site): boolean {
  return faultOf(type, text, value, path, site, true, true) === undefined;
}

/** Every text that may be a value's, the usual one first. None for a value of another type. */
export function* candidates(type: Datatype, value: unknown, path: CodingPath, site: Site): Iterable<string> {
  const text = tryWrite(type, value, path, site);
  if (text === undefined) return;
  yield text;
  yield* otherTexts(type, value, text, path, site);
}

function otherTexts(type: Datatype, value: unknown, usual: string, path: CodingPath, site: Site): Iterable<string> {
  if (type.spellings) return type.spellings(value, path, site, type.patterns);
  // A number that fits its patterns and is still refused is out of range, however it is spelt.
  const isNumeric = ['decimal', 'float', 'double'].includes(type.space.name);
  const fitsPatterns = type.patterns.every((pattern) => pattern.matches(usual));
  return isNumeric && fitsPatterns && type.objection(usual, site, true) !== undefined
    ? []
    : otherSpellings(type, value, usual);
}

export function tryWrite(type: Datatype, value: unknown, path: CodingPath, site: Site): string | undefined {
  try {
    return type.write(value, path, site);
  } catch (thrown) {
    if (thrown instanceof Mismatch) return undefined;
    throw thrown;
  }
}

function faultOf(
  type: Datatype,
  text: string,
  value: unknown,
  path: CodingPath,
  site: Site,
  checksFacets: boolean,
  readsBack: boolean,
): Objection | undefined {
  const normal = type.normalize(text, site);
  if (normal !== text) return `by its whiteSpace it would read back as ${describe(normal)}`;
  const problem = type.objection(text, site, checksFacets);
  if (problem !== undefined || !readsBack) return problem;
  try {
    const again = type.read(text, path, site);
    return areEqual(again, value) ? undefined : `it would read back as ${describe(again)}`;
  } catch (thrown) {
    if (thrown instanceof Mismatch) return `it would not read back: ${thrown.message}`;
    throw thrown;
  }
}

function areEqual(left: unknown, right: unknown): boolean {
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return Object.is(left, right);
  if (isDate(left)) return isDate(right) && left.getTime() === right.getTime();
  if (isBytes(left) !== isBytes(right) || Array.isArray(left) !== Array.isArray(right)) return false;
  if (isBytes(left) || Array.isArray(left)) {
    const other = right as ArrayLike<unknown>;
    return left.length === other.length && left.every((item, index) => areEqual(item, other[index]));
  }
  // An instance of the user's, or a URL, shows its content only through its own codec.
  if (!isPlainObject(left)) return Object.getPrototypeOf(left) === Object.getPrototypeOf(right);
  return Object.entries(left).every(([key, item]) => areEqual(item, Reflect.get(right, key)));
}

/** Other texts for a value, the plainest first. Not all are valid for the type, or have the same value in it. */
function* otherSpellings(type: Datatype, value: unknown, usual: string): Iterable<string> {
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
