import { describe } from '../../describe.js';
import { Mismatch } from '../codec.js';
import { calendarTimeOf, startOfDay, timeOfDay, WEEKDAYS } from './calendar.js';
import type { FormatField, Unit } from './format-fields.js';
import { parsePattern, type Part } from './format-pattern.js';
import type { DateNotation } from './notation.js';
import { statedOffset, type TimeZone } from './time-zone.js';

type Reading = Partial<Record<Unit, number>>;

/** The notation of an LDML pattern such as `yyyy-MM-dd`. */
export function formatNotation(format: string): DateNotation {
  const parts = parsePattern(format);
  const fields = parts.filter((part): part is FormatField => typeof part !== 'string');
  const expression = new RegExp(`^${parts.map(sourceOf).join('')}$`, 'i');
  const has = (...units: Unit[]): boolean => fields.some((field) => units.includes(field.unit));
  const [hasYear, hasOffset] = [has('year'), has('offset')];
  const writesClock = has('hour', 'hour12', 'halfDay', 'minute', 'second', 'millisecond');

  function read(text: string, zone: TimeZone): number {
    const match = expression.exec(text);
    if (!match) return NaN;
    const reading: Reading = {};
    for (let index = 0; index < fields.length; index++) {
      const field = fields[index];
      const value = field.read(match[index + 1]);
      if (Number.isNaN(value)) return NaN;
      if ((reading[field.unit] ??= value) !== value) throw new Mismatch('its fields contradict each other');
    }
    return zone.timeOf(dayOf(reading) + clockOf(reading), reading.offset, writesClock);
  }

  function write(time: number, zone: TimeZone): string {
    const offset = statedOffset(zone, time);
    const local = time + (hasOffset && writesClock ? offset : zone.offsetAt(time));
    if (writesClock && hasYear && !hasOffset && zone.timeOf(local, undefined, true) !== time) {
      throw new Mismatch('its local time comes twice, and would read back as the first: add an offset, such as XXX');
    }
    const at = calendarTimeOf(local);
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : part.write(at, offset);
    // With no year, 29 February would be written but never read. Reading it throws the Mismatch now.
    if (!hasYear) read(text, zone);
    return text;
  }

  return { expected: `a date in the format ${describe(format)}`, writesClock, read, write };
}

function sourceOf(part: Part): string {
  return typeof part === 'string' ? part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : `(${part.pattern})`;
}

function dayOf({ year, month, day, weekday }: Reading): number {
  const time = startOfDay(year ?? 1970, month ?? 1, day ?? 1);
  if (weekday === undefined || year === undefined || month === undefined || day === undefined) return time;
  const actual = calendarTimeOf(time).weekday;
  if (actual !== weekday) throw new Mismatch(`that day is a ${WEEKDAYS[actual]}`);
  return time;
}

function clockOf(reading: Reading): number {
  return timeOfDay(hourOf(reading), reading.minute ?? 0, reading.second ?? 0, reading.millisecond ?? 0);
}

function hourOf({ hour, hour12, halfDay }: Reading): number {
  if (hour12 !== undefined && (hour12 < 1 || hour12 > 12)) throw new Mismatch('a 12-hour clock runs from 1 to 12');
  if (hour === undefined) return ((hour12 ?? 0) % 12) + (halfDay ?? 0);
  const halfDayAgrees = halfDay === undefined || halfDay === hour - (hour % 12);
  const hour12Agrees = hour12 === undefined || hour12 % 12 === hour % 12;
  if (!halfDayAgrees || !hour12Agrees) throw new Mismatch('its fields contradict each other');
  return hour;
}
