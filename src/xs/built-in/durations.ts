// xs:duration, and the exact arithmetic that it shares with dates. Years and fractions may have any number of digits.

import { startOfDay } from '../../scalars/date/calendar.js';
import { compare, type ValueSpace } from '../datatype.js';
import { defineAtomic } from '../simple-type.js';
import { withoutEndZeros } from './decimals.js';

/** Whole seconds, and the digits of a fraction that is added to them, with no zeros at their end. */
export interface Seconds {
  readonly whole: bigint;
  readonly fraction: string;
}

const SECONDS_IN_400_YEARS = 146_097n * 86_400n;

/** The seconds from 1970 to the start of a month, which is counted from January of the year 0. */
export function startOfMonth(months: bigint): bigint {
  const inCycle = ((months % 4800n) + 4800n) % 4800n;
  const time = startOfDay(Number(inCycle / 12n), Number(inCycle % 12n) + 1, 1);
  return ((months - inCycle) / 4800n) * SECONDS_IN_400_YEARS + BigInt(time / 1000);
}

/** Compares `left` plus `shift` with `right`. */
function compareSeconds(left: Seconds, right: Seconds, shift: bigint): number {
  return compare(left.whole + shift, right.whole) || compare(left.fraction, right.fraction);
}

/** The order that holds under every shift, or NaN. */
export function compareUnder(shifts: readonly bigint[], left: Seconds, right: Seconds): number {
  const [first, ...others] = shifts.map((shift) => compareSeconds(left, right, shift));
  return others.every((order) => order === first) ? first : NaN;
}

const DURATION =
  /^(-?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(?=\.?\d)(\d*)(?:\.(\d+))?S)?)?$/;

/** Section 3.2.6.2: durations are in order if they are so when added to each of these months. */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

interface Duration extends Seconds {
  readonly months: bigint;
}

function durationOf(text: string): Duration {
  const [, sign, ...parts] = DURATION.exec(text)!;
  const fraction = withoutEndZeros(parts.pop() ?? '');
  const [years, ownMonths, days, hours, minutes, seconds] = parts.map((digits = '') => BigInt(digits));
  const months = years * 12n + ownMonths;
  const whole = ((days * 24n + hours) * 60n + minutes) * 60n + seconds;
  if (sign === '') return { months, whole, fraction };
  if (fraction === '') return { months: -months, whole: -whole, fraction };
  const complement = `${10n ** BigInt(fraction.length) - BigInt(fraction)}`.padStart(fraction.length, '0');
  return { months: -months, whole: -whole - 1n, fraction: complement };
}

const DURATIONS: ValueSpace = {
  name: 'duration',
  identity: (text) => Object.values(durationOf(text)).join(),
  comparer(bound: string): ((text: string) => number) | undefined {
    if (!DURATION.test(bound)) return undefined;
    const limit = durationOf(bound);
    const isZero = !/[1-9]/.test(bound);
    return (text) => {
      // The usual bound is zero.
      if (isZero) return /[1-9]/.test(text) ? (text.startsWith('-') ? -1 : 1) : 0;
      const value = durationOf(text);
      if (value.months === limit.months) return compareSeconds(value, limit, 0n);
      const shifts = STARTS.map((start) => startOfMonth(start + value.months) - startOfMonth(start + limit.months));
      return compareUnder(shifts, value, limit);
    };
  },
};

/** A length of time, as written: `'P1Y2M3DT4H5M6.7S'`. */
export const duration = defineAtomic<string, false>('duration', String, () => ({
  description: 'a duration such as P1DT2H30M',
  space: DURATIONS,
  bounded: true,
  objection: (text) => (DURATION.test(text) ? undefined : 'it is written like P1Y2M3DT4H5M6.7S, or PT30M'),
}));
