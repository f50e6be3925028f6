// Exact arithmetic for dates and durations, whose years and fractions have any number of digits.

import { startOfDay } from '../../scalars/date/calendar.js';
import { compare } from '../datatype.js';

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
