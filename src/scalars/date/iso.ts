import { Mismatch } from '../codec.js';
import { type CalendarTime, calendarTimeOf, pad, startOfDay, timeOfDay } from './calendar.js';
import type { DateNotation } from './notation.js';
import { statedOffset, type TimeZone, writeOffset, zoneOffset } from './time-zone.js';

const SPACE = 0x20;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const COLON = 0x3a;
const T = 0x54;
const Z = 0x5a;
const TO_LOWER = 0x20;

export const iso8601: DateNotation = {
  expected: 'an ISO 8601 date',
  writesClock: true,
  read,
  write(time: number, zone: TimeZone): string {
    const offset = statedOffset(zone, time);
    return offset === 0 ? writeUTC(time) : writeUTC(time + offset).slice(0, -1) + writeOffset(offset, ':');
  },
};

export const isoDate: DateNotation = {
  expected: 'an ISO 8601 date',
  writesClock: false,
  read,
  write(time: number, zone: TimeZone): string {
    return writeDay(calendarTimeOf(time + zone.offsetAt(time)));
  },
};

function writeUTC(time: number): string {
  const at = calendarTimeOf(time);
  const { hour, minute, second, millisecond } = at;
  // prettier-ignore
  const clock = String.fromCharCode(
    T, tens(hour), ones(hour), COLON, tens(minute), ones(minute), COLON, tens(second), ones(second),
    millisecond === 0 ? Z : POINT,
  );
  if (millisecond === 0) return writeDay(at) + clock;
  return writeDay(at) + clock + String.fromCharCode(tens(millisecond / 10), tens(millisecond), ones(millisecond), Z);
}

/** Reads xs:dateTime and xs:date, and what ISO 8601 and RFC 3339 add to their extended form. */
function read(text: string, zone: TimeZone): number {
  const sign = codeAt(text, 0);
  const start = sign === MINUS || sign === PLUS ? 1 : 0;
  let index = start;
  let year = 0;
  for (let digit = digitAt(text, index); digit >= 0; digit = digitAt(text, ++index)) year = year * 10 + digit;
  if (index - start < 4 || index - start > 6) return NaN;
  const month = fieldAt(text, index, MINUS);
  const day = fieldAt(text, index + 3, MINUS);
  if (month < 0 || day < 0) return NaN;
  index += 6;
  const next = codeAt(text, index);
  const hasClock = next === T || next === T + TO_LOWER || next === SPACE;
  const end = hasClock ? clockEnd(text, index + 1) : index;
  if (end < 0) return NaN;
  const offset = readOffset(text, end);
  if (Number.isNaN(offset)) return NaN;
  const clock = hasClock ? readClock(text, index + 1, end) : 0;
  return zone.timeOf(startOfDay(sign === MINUS ? -year : year, month, day) + clock, offset, hasClock);
}

/** Where the time of day that starts at `start` ends, or -1 if there is none. */
function clockEnd(text: string, start: number): number {
  if (pairAt(text, start) < 0 || fieldAt(text, start + 2, COLON) < 0) return -1;
  if (fieldAt(text, start + 5, COLON) < 0) return start + 5;
  const mark = codeAt(text, start + 8);
  if (mark !== POINT && mark !== COMMA) return start + 8;
  let end = start + 9;
  while (digitAt(text, end) >= 0) end++;
  return end === start + 9 ? -1 : end;
}

/** Gives the milliseconds since midnight. */
function readClock(text: string, start: number, end: number): number {
  const hour = pairAt(text, start);
  let millisecond = 0;
  // A Date holds milliseconds, so the weight of later digits is 0.
  for (let index = start + 9, weight = 100; index < end; index++, weight = (weight / 10) | 0) {
    const digit = digitAt(text, index);
    if (hour === 24 && digit > 0) throw new Mismatch('there is no such time of day');
    millisecond += digit * weight;
  }
  return timeOfDay(hour, pairAt(text, start + 3), end > start + 5 ? pairAt(text, start + 6) : 0, millisecond);
}

/** Reads the rest of the text: nothing, `Z`, `+01`, `+0100` or `+01:00`. */
function readOffset(text: string, start: number): number | undefined {
  const length = text.length - start;
  if (length === 0) return undefined;
  const sign = text.charCodeAt(start);
  if (length === 1) return sign === Z || sign === Z + TO_LOWER ? 0 : NaN;
  const hours = pairAt(text, start + 1);
  let minutes = length === 3 ? 0 : -1;
  if (length === 5) minutes = pairAt(text, start + 3);
  if (length === 6) minutes = fieldAt(text, start + 3, COLON);
  if ((sign !== PLUS && sign !== MINUS) || hours < 0 || minutes < 0) return NaN;
  return zoneOffset(sign === MINUS, hours, minutes);
}

/** Two digits after a separator, or -1. */
function fieldAt(text: string, index: number, separator: number): number {
  return codeAt(text, index) === separator ? pairAt(text, index + 1) : -1;
}

function pairAt(text: string, index: number): number {
  const high = digitAt(text, index);
  const low = digitAt(text, index + 1);
  return high < 0 || low < 0 ? -1 : high * 10 + low;
}

function digitAt(text: string, index: number): number {
  const digit = codeAt(text, index) - ZERO;
  return digit >= 0 && digit <= 9 ? digit : -1;
}

/** Reading past the end would make V8 drop its optimised code. */
function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : -1;
}

function writeDay({ year, month, day }: CalendarTime): string {
  // xs:date has `-0001` and `10000` where `toISOString` has `-000001` and `+010000`.
  if (year < 0 || year > 9999) return `${year < 0 ? '-' : ''}${pad(Math.abs(year), 4)}-${pad(month, 2)}-${pad(day, 2)}`;
  const century = (year / 100) | 0;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), MINUS, tens(month), ones(month), MINUS, tens(day), ones(day),
  );
}

function tens(value: number): number {
  return ones((value / 10) | 0);
}

function ones(value: number): number {
  return ZERO + (value % 10);
}
