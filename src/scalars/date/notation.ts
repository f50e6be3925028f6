// What a notation for dates is, and the two that are plain numbers.

import { readDecimal } from '../decimal.js';
import { pad } from './calendar.js';
import type { TimeZone } from './time-zone.js';

/** One way to write an instant. A time is milliseconds since 1970, as in `Date`. */
export interface DateNotation {
  /** Completes "expected …". */
  readonly expected: string;
  /** Whether what it writes has a time of day. */
  readonly writesClock: boolean;
  /** Gives NaN for text in another notation, and throws a `Mismatch` for an impossible date in this one. */
  read(text: string, zone: TimeZone): number;
  write(time: number, zone: TimeZone): string;
}

export const secondsSince1970: DateNotation = {
  expected: 'a date in seconds since 1970',
  writesClock: true,
  read(text: string): number {
    const seconds = readDecimal(text);
    if (!Number.isFinite(seconds)) return seconds;
    if (Number.isInteger(seconds)) return seconds * 1000;
    // The point is moved in the text, because 1.001 * 1000 is 1000.9999999999999.
    const [mantissa, exponent = '0'] = text.split(/e/i);
    return Math.floor(Number(`${mantissa}e${Number(exponent) + 3}`));
  },
  write(time: number): string {
    const magnitude = Math.abs(time);
    const fraction = magnitude % 1000;
    const whole = `${time < 0 ? '-' : ''}${(magnitude - fraction) / 1000}`;
    return fraction === 0 ? whole : `${whole}.${pad(fraction, 3).replace(/00?$/, '')}`;
  },
};

export const millisecondsSince1970: DateNotation = {
  expected: 'a date in milliseconds since 1970',
  writesClock: true,
  read(text: string): number {
    return Math.floor(readDecimal(text));
  },
  write(time: number): string {
    return `${time}`;
  },
};
