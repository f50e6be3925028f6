import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { trimSpace } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { type Codec, Mismatch, type ScalarCoding, type Site, unreadable, unwritable } from '../codec.js';
import { customCodec, isScalarCoding } from '../custom.js';
import { MAX_TIME } from './calendar.js';
import { formatNotation } from './format.js';
import { strategyHint } from './hint.js';
import { iso8601, isoDate } from './iso.js';
import { type DateNotation, millisecondsSince1970, secondsSince1970 } from './notation.js';
import { rfc822 } from './rfc822.js';
import { keepingDays, type TimeZone, timeZoneOf, UTC } from './time-zone.js';

/** A built-in notation for dates; `format` is an LDML pattern such as `yyyy-MM-dd`. */
export type DateStyle =
  'iso8601' | 'isoDate' | 'rfc822' | 'secondsSince1970' | 'millisecondsSince1970' | { readonly format: string };

/** How dates are written: `'iso8601'` by default. Of a list, the first that fits is read, and the first written. */
export type DateStrategy = DateStyle | readonly DateStyle[] | ScalarCoding<Date>;

const EXAMPLE = Date.UTC(2026, 11, 24, 18, 30);

const NAMED: ReadonlyMap<unknown, DateNotation> = new Map(
  Object.entries({ iso8601, isoDate, rfc822, secondsSince1970, millisecondsSince1970 }),
);

export function dateCodec(strategy: DateStrategy = 'iso8601', timeZone?: string): Codec<Date> {
  const zone = timeZoneOf(timeZone);
  if (isScalarCoding(strategy)) return userCodec(customCodec(strategy));
  const isList = Array.isArray(strategy) && strategy.length > 0;
  const notation = isList ? anyOf(strategy.map(notationOf)) : notationOf(strategy as DateStyle);
  return notationCodec(notation, notation.writesClock ? zone : keepingDays(zone));
}

function notationOf(strategy: DateStyle): DateNotation {
  const named = NAMED.get(strategy);
  if (named) return named;
  if (typeof strategy === 'object' && typeof strategy?.format === 'string') {
    checkNames(strategy);
    return formatNotation(strategy.format);
  }
  const names = [...NAMED.keys()].map((name) => `'${String(name)}'`).join(', ');
  throw new ModelError(`dateStrategy must be ${names}, { format } or { decode, encode }, found ${describe(strategy)}`);
}

function checkNames(strategy: object): void {
  const [other] = Object.entries(strategy).find(([name, value]) => name !== 'format' && value !== undefined) ?? [];
  if (other === undefined) return;
  const advice = /zone|^tz$|offset|utc/i.test(other)
    ? 'timeZone is an option of its own, beside dateStrategy'
    : 'it has only format; for more, use { decode, encode }';
  throw new ModelError(`dateStrategy has no option ${describe(other)}: ${advice}`);
}

function anyOf(notations: readonly DateNotation[]): DateNotation {
  return {
    expected: [...new Set(notations.map(({ expected }) => expected))].join(' or '),
    writesClock: notations[0].writesClock,
    read(text: string, zone: TimeZone): number {
      let objection: Mismatch | undefined;
      for (const notation of notations) {
        try {
          const time = notation.read(text, zone);
          if (!Number.isNaN(time)) return time;
        } catch (thrown) {
          if (!(thrown instanceof Mismatch)) throw thrown;
          objection ??= thrown;
        }
      }
      if (objection) throw objection;
      return NaN;
    },
    write: (time, zone) => notations[0].write(time, zone),
  };
}

function notationCodec(notation: DateNotation, zone: TimeZone): Codec<Date> {
  const description = describeNotation(notation);
  const described = (thrown: unknown): unknown =>
    thrown instanceof Mismatch ? unreadable(description, thrown.message) : thrown;
  return {
    expected: notation.expected,
    description,
    readsEmpty: false,
    keepsSpace: false,
    bounded: true,
    isPure: true,
    decode(text: string): Date {
      let time: number;
      try {
        time = notation.read(text, zone);
      } catch (thrown) {
        throw described(thrown);
      }
      if (Math.abs(time) <= MAX_TIME) return new Date(time);
      throw unreadable(description, Number.isNaN(time) ? strategyHint(text) : 'it is outside the range of a Date');
    },
    encode(value: unknown): string {
      const time = requireTime(value, description);
      try {
        return notation.write(time, zone);
      } catch (thrown) {
        throw described(thrown);
      }
    },
  };
}

function describeNotation(notation: DateNotation): string {
  try {
    return `a date such as ${notation.write(EXAMPLE, UTC)}`;
  } catch {
    // Not every format can hold the example.
    return notation.expected;
  }
}

function userCodec(custom: Codec): Codec<Date> {
  return {
    expected: 'a date',
    description: 'a date',
    readsEmpty: false,
    keepsSpace: false,
    bounded: true,
    isPure: false,
    decode(text: string, path: CodingPath, site: Site): Date {
      const value = custom.decode(text, path, site);
      if (Number.isNaN(timeOf(value))) {
        throw unreadable('a date', `the dateStrategy's decode returned ${describe(value)}`);
      }
      return value as Date;
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      requireTime(value, 'a date');
      const text = custom.encode(value, path, site);
      if (trimSpace(text) === '') throw unwritable('a date', text, "the dateStrategy's encode returned an empty text");
      return text;
    },
  };
}

function requireTime(value: unknown, description: string): number {
  const time = timeOf(value);
  if (Number.isNaN(time)) throw unwritable(description, value, 'the value must be a valid Date');
  return time;
}

/** NaN for anything but a valid Date. Unlike `instanceof`, the method's own check holds across realms. */
function timeOf(value: unknown): number {
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    return NaN;
  }
}
