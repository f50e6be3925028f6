// The type of a text, guessed from all the values that the samples gave it.

import { type CodableType, XMLDecoder } from '../../index.js';
import * as xs from '../../xs/index.js';
import type { BuiltInType } from '../components.js';

export interface SeenValues {
  /** The types that all values so far would fit, as one bit for each candidate. */
  fit: number;
  /** The first value of each form, such as `a, 0 a 0` for `Tue, 3 March 2026`. */
  examples?: Map<string, string>;
}

const INTEGER = /^(0|-?[1-9]\d*)$/;
const DECIMAL = /^-?(0|[1-9]\d*)(\.\d+)?$/;
/** No number or date that people write is longer, and the decoder has a limit of its own. */
const LONGEST = 100;

const MOST_EXAMPLES = 50;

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

const ALL = 2 ** CANDIDATES.length - 1;

export const noValues = (): SeenValues => ({ fit: ALL });

export function addValue(values: SeenValues, text: string, keepsExample: boolean): void {
  if (text.length > LONGEST) values.fit = 0;
  for (let bit = 0; values.fit >> bit; bit++) {
    if (values.fit & (1 << bit) && !CANDIDATES[bit][1](text)) values.fit ^= 1 << bit;
  }
  if (!keepsExample) return;
  const start = text.slice(0, LONGEST);
  // Digits count in fifteens, since a number of more may be too large for `Int`.
  addExample(values, start.replace(/\p{L}+/gu, 'a').replace(/\d{1,15}/g, '0'), start);
}

export function addValues(sum: SeenValues, { fit, examples }: SeenValues): void {
  sum.fit &= fit;
  for (const [form, text] of examples ?? []) addExample(sum, form, text);
}

function addExample(values: SeenValues, form: string, text: string): void {
  const examples = (values.examples ??= new Map());
  if (examples.size < MOST_EXAMPLES && !examples.has(form)) examples.set(form, text);
}

export function typeOf({ fit, examples }: SeenValues): BuiltInType {
  const candidate = fit === ALL ? undefined : CANDIDATES.find((_, bit) => fit & (1 << bit));
  const type = { kind: 'builtIn', local: candidate?.[0] ?? 'string', isGuess: true } as const;
  return examples ? { ...type, examples: [...examples.values()] } : type;
}
