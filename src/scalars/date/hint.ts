import { Mismatch } from '../codec.js';
import { formatNotation } from './format.js';
import { iso8601 } from './iso.js';
import type { DateNotation } from './notation.js';
import { rfc822 } from './rfc822.js';
import { UTC } from './time-zone.js';

const COMMON_FORMATS: readonly string[] = [
  'yyyy',
  'yyyy-MM',
  'yyyyMMdd',
  'yyyyMMddHHmmss',
  "yyyyMMdd'T'HHmmss",
  "yyyyMMdd'T'HHmmssX",
  'yyyy-MM-dd HH:mm:ss Z',
  'MMMM d, yyyy',
  'EEE MMM dd HH:mm:ss Z yyyy',
  ...['yyyy/MM/dd', 'dd/MM/yyyy', 'MM/dd/yyyy', 'dd.MM.yyyy', 'dd-MM-yyyy', 'MM-dd-yyyy'].flatMap((day) => [
    day,
    `${day} HH:mm`,
    `${day} HH:mm:ss`,
  ]),
];

let commonNotations: readonly DateNotation[] | undefined;

/** Names the strategies that would read a text, if there are any. */
export function strategyHint(text: string): string {
  const strategies = strategiesFor(text);
  return strategies.length === 0 ? '' : `try dateStrategy: ${strategies.join(' or ')}`;
}

function strategiesFor(text: string): string[] {
  if (reads(iso8601, text)) return ["'iso8601'"];
  if (reads(rfc822, text)) return ["'rfc822'"];
  // Only these lengths are likely to be timestamps: they span 1973 to 2286.
  if (/^\d{9,10}(?:\.\d+)?$/.test(text)) return ["'secondsSince1970'"];
  if (/^\d{12,13}$/.test(text)) return ["'millisecondsSince1970'"];
  const notations = (commonNotations ??= COMMON_FORMATS.map(formatNotation));
  return COMMON_FORMATS.filter((_, index) => reads(notations[index], text)).map((format) =>
    format.includes("'") ? `{ format: "${format}" }` : `{ format: '${format}' }`,
  );
}

function reads(notation: DateNotation, text: string): boolean {
  try {
    return !Number.isNaN(notation.read(text, UTC));
  } catch (thrown) {
    if (thrown instanceof Mismatch) return false;
    throw thrown;
  }
}
