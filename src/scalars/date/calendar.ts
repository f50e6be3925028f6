import { Mismatch } from '../codec.js';

/** A time in UTC on the proleptic Gregorian calendar. Months and days count from 1, and Sunday is weekday 0. */
export interface CalendarTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  readonly weekday: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly millisecond: number;
}

export const MONTHS: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS: readonly string[] = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const TWO_DIGITS = Array.from({ length: 100 }, (_, value) => String(value).padStart(2, '0'));

export const DAY = 86_400_000;
/** ECMAScript, "Time Values and Time Range". */
export const MAX_TIME = 8.64e15;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

// The arithmetic starts each year in March, which puts the leap day last, and the calendar repeats every 400 years.
// Counting from 1 March of the year -1,000,000 keeps every quantity a positive 32-bit integer, so `| 0` floors it.
// `Date.UTC` is slower, and takes the years 0 to 99 for 1900 to 1999.
const YEAR_SHIFT = 1_000_000;
const DAYS_IN_CYCLE = 146_097;
const DAYS_TO_1970 = (YEAR_SHIFT / 400) * DAYS_IN_CYCLE + 719_468;

/** The time at which a day starts. */
export function startOfDay(year: number, month: number, day: number): number {
  if (month < 1 || month > 12) throw new Mismatch(`there is no month ${month}`);
  const length = month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];
  if (day < 1 || day > length) throw new Mismatch(`${MONTHS[month - 1]} ${year} has no day ${day}`);
  const years = year + YEAR_SHIFT - (month > 2 ? 0 : 1);
  const months = month > 2 ? month - 3 : month + 9;
  return (daysInYears(years) + daysInMonths(months) + day - 1 - DAYS_TO_1970) * DAY;
}

/** Milliseconds since the start of the day. 24:00:00 is its end, as in xs:dateTime. */
export function timeOfDay(hour: number, minute: number, second: number, millisecond: number): number {
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
  if (minute > 59 || second > 59 || time > DAY) {
    throw new Mismatch(minute === 59 && second === 60 ? 'a Date has no leap seconds' : 'there is no such time of day');
  }
  return time;
}

export function calendarTimeOf(time: number): CalendarTime {
  const sinceEpoch = Math.floor(time / DAY);
  const clock = (time - sinceEpoch * DAY) | 0;
  const days = (sinceEpoch + DAYS_TO_1970) | 0;
  // Dividing by the mean year gives the right year or the one before it.
  let years = (days / 365.2425) | 0;
  if (daysInYears(years + 1) <= days) years++;
  const dayOfYear = days - daysInYears(years);
  const months = ((5 * dayOfYear + 2) / 153) | 0;
  return {
    year: years - YEAR_SHIFT + (months < 10 ? 0 : 1),
    month: months < 10 ? months + 3 : months - 9,
    day: dayOfYear - daysInMonths(months) + 1,
    weekday: (days + 3) % 7,
    hour: (clock / 3_600_000) | 0,
    minute: ((clock / 60_000) | 0) % 60,
    second: ((clock / 1000) | 0) % 60,
    millisecond: clock % 1000,
  };
}

/** RFC 5322, 4.3. The window is fixed, so a document means the same in any year. */
export function expandYear(twoDigits: number): number {
  return twoDigits + (twoDigits < 50 ? 2000 : 1900);
}

/** Finds a month or a weekday by three or more of its first letters, in any case. */
export function indexOfName(names: readonly string[], text: string): number {
  // The usual spelling needs no change of case, which is slow.
  const exact = text.length < 3 ? -1 : names.findIndex((name) => name[0] === text[0] && name.startsWith(text));
  if (exact >= 0 || text.length < 3) return exact;
  return names.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase()));
}

export function pad(value: number, width: number): string {
  return width === 2 && value < 100 ? TWO_DIGITS[value] : String(value).padStart(width, '0');
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysInYears(years: number): number {
  return years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0);
}

/** From March on, the months' lengths repeat every five months, which are 153 days. */
function daysInMonths(months: number): number {
  return ((153 * months + 2) / 5) | 0;
}
