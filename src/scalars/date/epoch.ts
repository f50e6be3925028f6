import { readDecimal } from '../decimal.js';
import { pad } from './calendar.js';
import type { DateNotation } from './notation.js';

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
