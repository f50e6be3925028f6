import { type CodableType, XMLDecoder } from '../../index.js';
import * as xs from '../../xs/index.js';
import type { BuiltInType } from '../components.js';

/** The types that all values so far would fit, as one bit for each candidate. */
export type Fit = number;

const INTEGER = /^(0|-?[1-9]\d*)$/;
const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
/** No number or date that people write is longer, and the decoder has a limit of its own. */
const LONGEST = 100;

const decoder = new XMLDecoder();
/** The outline spares most texts the decoder, and lets no markup or whitespace get to it. */
const valid = (type: CodableType, outline: RegExp) => (text: string) =>
  outline.test(text) && decoder.safeDecode(type, `<v>${text}</v>`).success;

/** Narrowest first. Each takes only the spellings that it would write back as they stood. */
const CANDIDATES: readonly (readonly [local: string, fits: (text: string) => boolean])[] = [
  ['boolean', (text) => text === 'true' || text === 'false'],
  ['integer', (text) => INTEGER.test(text) && Number.isSafeInteger(Number(text))],
  ['long', (text) => INTEGER.test(text) && (text.length < 19 || BigInt.asIntN(64, BigInt(text)) === BigInt(text))],
  ['double', (text) => DECIMAL.test(text) && String(Number(text)) === text && Math.abs(Number(text)) < 2 ** 53],
  ['decimal', (text) => DECIMAL.test(text)],
  ['date', valid(xs.date, /^\d{4}-\d\d-\d\d[Z\d:+-]*$/)],
  ['dateTime', valid(xs.dateTime, /^\d{4}-\d\d-\d\dT[Z\d:.+-]+$/)],
  ['time', valid(xs.time, /^\d\d:\d\d:\d\d[Z\d:.+-]*$/)],
  // `P1D` alone could as well be a part number.
  ['duration', valid(xs.duration, /^-?P[\dYMD]*T[\d.HMS]+$/)],
];

export const NO_VALUES: Fit = 2 ** CANDIDATES.length - 1;

export function narrow(fit: Fit, text: string): Fit {
  if (fit === 0 || text.length > LONGEST) return 0;
  return CANDIDATES.reduce((rest, [, fits], bit) => (rest & (1 << bit) && !fits(text) ? rest ^ (1 << bit) : rest), fit);
}

export function typeOf(fit: Fit): BuiltInType {
  const candidate = fit === NO_VALUES ? undefined : CANDIDATES.find((_, bit) => fit & (1 << bit));
  return { kind: 'builtIn', local: candidate?.[0] ?? 'string', isGuess: true };
}
