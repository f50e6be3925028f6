import { describe } from '../../describe.js';
import { Mismatch } from '../codec.js';
import { pad } from './calendar.js';

const HOUR = 3_600_000;

// The names of RFC 822, 5.1, then common ones that mean one offset only. BST and IST mean several, and RFC 822 gave
// the military letters the wrong sign (RFC 1123, 5.2.14), so those are refused.
// prettier-ignore
const HOURS_AHEAD: ReadonlyMap<string, number> = new Map(Object.entries({
  Z: 0, UT: 0, GMT: 0, EST: -5, EDT: -4, CST: -6, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7,
  UTC: 0, AKST: -9, AKDT: -8, HST: -10, WET: 0, WEST: 1, CET: 1, CEST: 2, EET: 2, EEST: 3,
  HKT: 8, SGT: 8, JST: 9, KST: 9, AWST: 8, ACST: 9.5, ACDT: 10.5, AEST: 10, AEDT: 11, NZST: 12, NZDT: 13,
}));

const OFFSET = /^(?:GMT|UTC?)?([+-])(\d\d?)(?::?(\d\d))?$/i;

/** A pattern for whatever could be a zone: `+0100`, `EST`, `GMT+1`. */
export const ANY_ZONE = String.raw`[a-z]{0,3}[+-]\d\d?(?::?\d\d)?|[a-z]{1,5}`;

/** How many milliseconds a zone, given by name or by offset, is ahead of UTC. */
export function readZone(text: string): number {
  const named = HOURS_AHEAD.get(text) ?? HOURS_AHEAD.get(text.toUpperCase());
  if (named !== undefined) return named * HOUR;
  const match = OFFSET.exec(text);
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
