// The `timeZone` option, and the zones that texts state. A local time is what a clock in a zone shows, in milliseconds
// since that clock showed the start of 1970.

import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { Mismatch } from '../codec.js';
import { DAY, MAX_TIME, pad } from './calendar.js';

export interface TimeZone {
  /** How many milliseconds the zone is ahead of UTC at a time. */
  offsetAt(time: number): number;
  /** The time that a text means. `offset` is the one that it states, if any. */
  timeOf(local: number, offset: number | undefined, hasClock: boolean): number;
}

const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;
/** `Intl` also takes abbreviations that IANA lacks, and reads BST as Bangladesh. */
const ABBREVIATION = /^(?!UTC|UCT|GMT|[CEMW]ET|[EMH]ST|PRC|RO[CK])[a-z]{3}$/i;
const MAX_REMEMBERED = 4096;

export const UTC = fixedZone(0);

const named = new Map<string, TimeZone>();

export function timeZoneOf(option: string = 'UTC'): TimeZone {
  if (option === 'UTC' || option === 'Z') return UTC;
  if (typeof option !== 'string' || ABBREVIATION.test(option)) throw unknownZone(option);
  const match = OFFSET.exec(option);
  if (match) return fixedZone(millisecondsOf(match));
  let zone = named.get(option);
  if (!zone) named.set(option, (zone = namedZone(option)));
  return zone;
}

/** For a strategy that writes no time of day: a text is read as a time on its own day, whatever offset it states. */
export function keepingDays(zone: TimeZone): TimeZone {
  const dayAt = (time: number): number => Math.floor((time + zone.offsetAt(time)) / DAY);
  return {
    offsetAt: zone.offsetAt,
    timeOf(local: number, offset: number | undefined, hasClock: boolean): number {
      const day = Math.floor(local / DAY);
      const stated = zone.timeOf(local, hasClock ? offset : undefined, hasClock);
      const time = dayAt(stated) === day ? stated : zone.timeOf(day * DAY, undefined, false);
      if (dayAt(time) !== day) throw new Mismatch('the timeZone skipped that day');
      return time;
    },
  };
}

/** The offset to write. Before standard time, offsets had seconds, which no notation holds. */
export function statedOffset(zone: TimeZone, time: number): number {
  return Math.round(zone.offsetAt(time) / 60_000) * 60_000;
}

function fixedZone(own: number): TimeZone {
  return { offsetAt: () => own, timeOf: (local, offset = own) => local - offset };
}

function namedZone(timeZone: string): TimeZone {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw unknownZone(timeZone);
  }
  const lookUp = (time: number): number => {
    const text = format.format(Math.max(-MAX_TIME, Math.min(time, MAX_TIME)));
    const match = /GMT([+\-−])(\d\d):(\d\d)(?::(\d\d))?/.exec(text);
    return match ? millisecondsOf(match) : 0;
  };
  // `Intl` is slow, and on most days the offset does not change.
  const byDay = new Map<number, number>();
  const onDay = (day: number): number => {
    if (byDay.size > MAX_REMEMBERED) byDay.clear();
    return byDay.get(day) ?? byDay.set(day, lookUp(day * DAY)).get(day)!;
  };
  const offsetAt = (time: number): number => {
    const day = Math.floor(time / DAY);
    return onDay(day) === onDay(day + 1) ? onDay(day) : lookUp(time);
  };
  return {
    offsetAt,
    // As in Temporal: of a time that repeats, the first; a time that is skipped moves on by the length of the gap.
    timeOf(local: number, offset: number | undefined): number {
      if (offset !== undefined) return local - offset;
      const [before, after] = [offsetAt(local - DAY), offsetAt(local + DAY)];
      const holds = (candidate: number): boolean => offsetAt(local - candidate) === candidate;
      return local - (before === after || holds(before) || !holds(after) ? before : after);
    },
  };
}

function millisecondsOf([, sign, hours, minutes = '0', seconds = '0']: RegExpExecArray): number {
  return (sign === '+' ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

function unknownZone(option: unknown): ModelError {
  const allowed = "an IANA name such as 'Europe/London', or an offset such as '+01:00'";
  return new ModelError(`timeZone must be ${allowed}, found ${describe(option)}`);
}

const HOUR = 3_600_000;

// The names of RFC 822, 5.1, then common ones that mean one offset only. BST and IST mean several, and RFC 822 gave
// the military letters the wrong sign (RFC 1123, 5.2.14), so those are refused.
// prettier-ignore
const HOURS_AHEAD: ReadonlyMap<string, number> = new Map(Object.entries({
  Z: 0, UT: 0, GMT: 0, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
  UTC: 0, AKST: -9, AKDT: -8, HST: -10, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3,
  HKT: 8, SGT: 8, JST: 9, KST: 9, AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
}));

const STATED_OFFSET = /^(?:GMT|UTC?)?([+-])(\d\d?)(?::?(\d\d))?$/i;

/** A pattern for whatever could be a zone: `+0100`, `EST`, `GMT+1`. */
export const ANY_ZONE = String.raw`[a-z]{0,3}[+-]\d\d?(?::?\d\d)?|[a-z]{1,5}`;

/** How many milliseconds a zone, given by name or by offset, is ahead of UTC. */
export function readZone(text: string): number {
  const named = HOURS_AHEAD.get(text) ?? HOURS_AHEAD.get(text.toUpperCase());
  if (named !== undefined) return named * HOUR;
  const match = STATED_OFFSET.exec(text);
  if (!match) throw new Mismatch(`the time zone ${describe(text)} is unknown or ambiguous`);
  return zoneOffset(match[1] === '-', Number(match[2]), Number(match[3] ?? 0));
}

export function zoneOffset(isBehind: boolean, hours: number, minutes: number): number {
  if (hours > 23 || minutes > 59) throw new Mismatch('there is no such time zone offset');
  return (isBehind ? -60_000 : 60_000) * (hours * 60 + minutes);
}

/** Writes an offset in whole minutes, such as `+01:00`. */
export function writeOffset(offset: number, separator: ':' | ''): string {
  const minutes = Math.abs(offset) / 60_000;
  return `${offset < 0 ? '-' : '+'}${pad(Math.floor(minutes / 60), 2)}${separator}${pad(minutes % 60, 2)}`;
}
