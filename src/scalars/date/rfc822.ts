import { Mismatch } from '../codec.js';
import { readDecimal } from '../decimal.js';
import { calendarTimeOf, expandYear, indexOfName, MONTHS, pad, startOfDay, timeOfDay, WEEKDAYS } from './calendar.js';
import type { DateNotation } from './notation.js';
import { ANY_ZONE, readZone, statedOffset, type TimeZone, writeOffset } from './time-zone.js';

// RFC 5322, 3.3 and 4.3, widened to what feeds hold. It is matched after each run of whitespace has become one space.
const WEEKDAY = String.raw`(?:([a-z]{3,9})\.? ?,? ?)?`;
const DAY = String.raw`(\d\d?)[ -]([a-z]{3,9})\.?,?[ -](\d{2,6})`;
const CLOCK = String.raw`(?:,? (\d\d?):(\d\d)(?::(\d\d))?)?`;
const ZONE = String.raw`(?: ?(${ANY_ZONE})(?: ?\([^()]*\))?)?`;
const DATE = new RegExp(`^${WEEKDAY}${DAY}${CLOCK}${ZONE}$`, 'i');

export const rfc822: DateNotation = {
  expected: 'an RFC 822 date',
  writesClock: true,
  read(text: string, zone: TimeZone): number {
    const match = DATE.exec(text) ?? DATE.exec(text.replace(/[ \t\r\n]+/g, ' '));
    if (!match) return NaN;
    const [, weekday, day, monthName, year, hour, minute = '0', second = '0', stated] = match;
    const month = indexOfName(MONTHS, monthName) + 1;
    // Feeds often name the wrong weekday, so it only has to be one.
    if (month === 0 || (weekday && indexOfName(WEEKDAYS, weekday) < 0)) return NaN;
    const clock = timeOfDay(readDecimal(hour ?? '0'), readDecimal(minute), readDecimal(second), 0);
    const local = startOfDay(readYear(year), month, readDecimal(day)) + clock;
    return zone.timeOf(local, stated ? readZone(stated) : undefined, hour !== undefined);
  },
  write(time: number, zone: TimeZone): string {
    const offset = statedOffset(zone, time);
    const { year, month, day, weekday, hour, minute, second } = calendarTimeOf(time + offset);
    if (year < 0) throw new Mismatch('RFC 822 has no negative years');
    const date = `${pad(day, 2)} ${MONTHS[month - 1].slice(0, 3)} ${pad(year, 4)}`;
    const clock = `${pad(hour, 2)}:${pad(minute, 2)}:${pad(second, 2)}`;
    return `${WEEKDAYS[weekday].slice(0, 3)}, ${date} ${clock} ${offset === 0 ? 'GMT' : writeOffset(offset, '')}`;
  },
};

/** RFC 5322, 4.3: three digits count from 1900. */
function readYear(digits: string): number {
  const year = readDecimal(digits);
  if (digits.length === 2) return expandYear(year);
  return digits.length === 3 ? year + 1900 : year;
}
