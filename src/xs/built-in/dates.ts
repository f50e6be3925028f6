import { Mismatch } from '../../scalars/codec.js';
import { isLeapYear } from '../../scalars/date/calendar.js';
import { isDate } from '../../scalars/platform.js';
import { type ValueSpace, writeString } from '../datatype.js';
import { defineAtomic, type SimpleType } from '../simple-type.js';
import { withoutEndZeros } from './decimals.js';
import { compareUnder, type Seconds, startOfMonth } from './durations.js';

/** Each type's text before its zone. `T` and `-` stand for themselves, and `C` is the time of day. */
export const LAYOUTS: Readonly<Record<string, string | undefined>> = {
  dateTime: 'Y-M-DTC',
  date: 'Y-M-D',
  time: 'C',
  gYearMonth: 'Y-M',
  gYear: 'Y',
  gMonthDay: '--M-D',
  gMonth: '--M',
  gDay: '---D',
};

const FIELDS: Readonly<Record<string, string>> = {
  Y: String.raw`-?(?!0000)(?:\d{4}|[1-9]\d{4,})`,
  M: '0[1-9]|1[0-2]',
  D: String.raw`0[1-9]|[12]\d|3[01]`,
  C: String.raw`(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00(?:\.0+)?`,
};
const ZONE = String.raw`Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00)`;

const DOUBTFUL_DAY = /-(?:02-(?:29|3)|(?:0[469]|11)-31)/;

/** What a type lacks is taken from a leap year, and a month of 31 days. */
const REFERENCE = { Y: '1972', M: '01', D: '01', C: '00:00:00', zone: '' };
const EXAMPLE: Fields = { Y: '2024', M: '12', D: '31', C: '23:59:00', zone: '' };

/** Section 3.2.7.4: a value with no zone may be in any from -14:00 to +14:00. */
const ANY_ZONE = [-50_400n, 50_400n];

const SECONDS_IN_DAY = 86_400;

type Fields = typeof REFERENCE;

export function layOut(layout: string, fields: Fields): string {
  return layout.replace(/[YMDC]/g, (letter) => fields[letter as keyof Fields]) + fields.zone;
}

export function formOf(layout: string): RegExp {
  return new RegExp(
    `^${layout.replace(/[YMDC]/g, (letter) => `(?<${letter}>${FIELDS[letter]})`)}(?<zone>(?:${ZONE})?)$`,
  );
}

/** The fields of a text that has the form. */
export function fieldsOf(form: RegExp, text: string): Fields {
  return { ...REFERENCE, ...form.exec(text)!.groups };
}

function hasDay({ Y, M, D }: Fields): boolean {
  if (M !== '02') return D < '31' || !['04', '06', '09', '11'].includes(M);
  // A year may be too long for a number, and its last four digits decide.
  return D < '29' || (D === '29' && isLeapYear(Number(Y.slice(-4))));
}

function instantOf({ Y, M, D, C, zone }: Fields): Seconds & { readonly hasZone: boolean } {
  const [hour, minute, second] = C.slice(0, 8).split(':').map(Number);
  const offset = zone.length > 1 ? Number(`${zone[0]}1`) * (Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4))) : 0;
  const minutes = ((Number(D) - 1) * 24 + hour) * 60 + minute - offset;
  // There is no year 0, so the years before it move up by its length.
  const seconds = minutes * 60 + second + (Y.startsWith('-') ? 366 * SECONDS_IN_DAY : 0);
  const whole = startOfMonth(BigInt(Y) * 12n + BigInt(M) - 1n) + BigInt(seconds);
  return { whole, fraction: withoutEndZeros(C.slice(9)), hasZone: zone !== '' };
}

function calendar(name: string, description: string): SimpleType<string, false> {
  return defineAtomic(name, String, () => {
    const layout = LAYOUTS[name]!;
    const form = formOf(layout);
    const hasDays = layout.includes('M-D');
    const example = layOut(layout, EXAMPLE);
    const objection = (text: string): string | undefined => {
      if (!form.test(text)) return `it is written like ${example}, and may end in Z or an offset such as +01:00`;
      return hasDays && DOUBTFUL_DAY.test(text) && !hasDay(fieldsOf(form, text))
        ? 'that month has no such day'
        : undefined;
    };
    const instant = (text: string): ReturnType<typeof instantOf> => instantOf(fieldsOf(form, text));
    const space: ValueSpace = {
      name,
      identity(text: string): string {
        const { whole, fraction, hasZone } = instant(text);
        // A time comes every day, so 00:00:00+01:00 is 23:00:00Z.
        return `${name === 'time' ? whole % BigInt(SECONDS_IN_DAY) : whole} ${fraction} ${hasZone}`;
      },
      comparer(bound: string): ((text: string) => number) | undefined {
        if (objection(bound) !== undefined) return undefined;
        const limit = instant(bound);
        const year = layout.startsWith('Y') ? parseInt(bound) : NaN;
        return (text) => {
          const years = parseInt(text) - year;
          if (Math.abs(years) > 2 && Math.abs(year) < 1e15) return Math.sign(years);
          const value = instant(text);
          return compareUnder(value.hasZone === limit.hasZone ? [0n] : ANY_ZONE, value, limit);
        };
      },
    };
    const write = (value: unknown): string | undefined => {
      if (typeof value === 'string' || !isDate(value)) return writeString(value);
      throw new Mismatch(`the value is a string such as '${example}'; for a Date, use xs.readAs(xs.${name}, Date)`);
    };
    return { description, space, bounded: true, objection, write };
  });
}

/** A day and a time, as written, with or without a zone: `'2024-12-31T23:59:00.123456+01:00'`. */
export const dateTime = calendar('dateTime', 'a date and time such as 2026-12-24T18:30:00');
/** A day, as written, with or without a zone: `'2024-12-31'`. */
export const date = calendar('date', 'a date such as 2026-12-24');
/** A time of day, as written, with or without a zone: `'23:59:00'`. */
export const time = calendar('time', 'a time such as 18:30:00');
/** A month of one year, as written: `'2024-12'`. */
export const gYearMonth = calendar('gYearMonth', 'a year and month such as 2026-12');
/** A year, as written: `'2024'`. */
export const gYear = calendar('gYear', 'a year such as 2026');
/** A day of every year, as written: `'--12-31'`. */
export const gMonthDay = calendar('gMonthDay', 'a month and day such as --12-24');
/** A month of every year, as written: `'--12'`. */
export const gMonth = calendar('gMonth', 'a month such as --12');
/** A day of every month, as written: `'---31'`. */
export const gDay = calendar('gDay', 'a day of the month such as ---24');
