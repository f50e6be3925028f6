import { Mismatch } from '../codec.js';
import { type CalendarTime, expandYear, indexOfName, MONTHS, pad, WEEKDAYS } from './calendar.js';
import { ANY_ZONE, readZone, writeOffset } from './time-zone.js';

export type Unit = keyof CalendarTime | 'hour12' | 'halfDay' | 'offset';

/** A run of one letter in an LDML pattern (Unicode TR35, "Date FormatField Symbol Table"). */
export interface FormatField {
  readonly unit: Unit;
  /** A regular expression with no capturing group. */
  readonly pattern: string;
  /** Gives NaN for text that is no such field. */
  read(text: string): number;
  write(at: CalendarTime, offset: number): string;
}

export const SUPPORTED_FIELDS = 'y, M to MMMM, d, E to EEEE, H, h, a, m, s, S, X, x, Z, z';

const OFFSET = String.raw`Z|[+-]\d\d(?::?\d\d)?`;

/** How each width of a zone letter writes UTC, and an hour ahead of it. */
const ZONE_TEXTS: Readonly<Record<string, readonly string[]>> = {
  X: ['Z +01', 'Z +0100', 'Z +01:00', 'Z +0100', 'Z +01:00'],
  x: ['+00 +01', '+0000 +0100', '+00:00 +01:00', '+0000 +0100', '+00:00 +01:00'],
  Z: ['+0000 +0100', '+0000 +0100', '+0000 +0100', 'GMT GMT+01:00', 'Z +01:00'],
  z: ['GMT GMT+01:00', 'GMT GMT+01:00', 'GMT GMT+01:00'],
};

export function isNumeric(letters: string): boolean {
  return /^(?:MM?$|[ydHhmsS])/.test(letters);
}

/** A field is `packed` if it touches another numeric one, as in `yyyyMMdd`. Only its width can end it then. */
export function fieldOf(letters: string, packed: boolean): FormatField | undefined {
  const width = letters.length;
  const number = (unit: Unit, valueOf: (at: CalendarTime) => number): FormatField | undefined => {
    if (width > 2) return undefined;
    const pattern = packed && width === 2 ? '\\d\\d' : '\\d\\d?';
    return { unit, pattern, read: Number, write: (at) => pad(valueOf(at), width) };
  };
  switch (letters[0]) {
    case 'y':
      return width === 2 ? SHORT_YEAR : width <= 6 ? yearField(width, packed && width > 1 ? width : 6) : undefined;
    case 'M':
      return width <= 2 ? number('month', (at) => at.month) : nameField('month', MONTHS, 1, width);
    case 'd':
      return number('day', (at) => at.day);
    case 'E':
      return nameField('weekday', WEEKDAYS, 0, width);
    case 'H':
      return number('hour', (at) => at.hour);
    case 'h':
      return number('hour12', (at) => at.hour % 12 || 12);
    case 'a':
      return width <= 3 ? HALF_DAY : undefined;
    case 'm':
      return number('minute', (at) => at.minute);
    case 's':
      return number('second', (at) => at.second);
    case 'S':
      return fractionField(width, packed);
    default:
      return zoneField(letters);
  }
}

const SHORT_YEAR: FormatField = {
  unit: 'year',
  pattern: '\\d\\d',
  read: (text) => expandYear(Number(text)),
  write({ year }: CalendarTime): string {
    if (expandYear(year % 100) !== year) throw new Mismatch('yy holds only the years 1950 to 2049');
    return pad(year % 100, 2);
  },
};

const HALF_DAY: FormatField = {
  unit: 'halfDay',
  pattern: '[AP]M',
  read: (text) => (text.toUpperCase() === 'AM' ? 0 : 12),
  write: (at) => (at.hour < 12 ? 'AM' : 'PM'),
};

function yearField(width: number, maxWidth: number): FormatField {
  return {
    unit: 'year',
    pattern: `\\d{${width},${maxWidth}}`,
    read: (text) => (text.length === 2 ? expandYear(Number(text)) : Number(text)),
    write({ year }: CalendarTime): string {
      if (year < 0 || year >= 10 ** maxWidth) throw new Mismatch(`the format can't hold the year ${year}`);
      // Under `y`, two digits are a year of our time.
      return pad(year, width === 1 && year >= 10 && year < 100 ? 4 : width);
    },
  };
}

function nameField(
  unit: 'month' | 'weekday',
  names: readonly string[],
  first: number,
  width: number,
): FormatField | undefined {
  if (width > 4) return undefined;
  return {
    unit,
    pattern: `(?:${names.map((name) => name.slice(0, 3)).join('|')})[a-z]{0,6}?`,
    read(text: string): number {
      const index = indexOfName(names, text);
      return index < 0 ? NaN : index + first;
    },
    write: (at) => names[at[unit] - first].slice(0, width === 4 ? undefined : 3),
  };
}

function fractionField(width: number, packed: boolean): FormatField {
  return {
    unit: 'millisecond',
    pattern: packed ? `\\d{${width}}` : `\\d{1,${Math.max(width, 9)}}`,
    read: (text) => Number(text.slice(0, 3).padEnd(3, '0')),
    write: (at) => pad(at.millisecond, 3).slice(0, width).padEnd(width, '0'),
  };
}

function zoneField(letters: string): FormatField | undefined {
  const example: string | undefined = ZONE_TEXTS[letters[0]]?.[letters.length - 1];
  if (example === undefined) return undefined;
  const [utc, other] = example.split(' ');
  const write = (_at: CalendarTime, offset: number): string => {
    if (offset === 0) return utc;
    const text = (other.startsWith('GMT') ? 'GMT' : '') + writeOffset(offset, other.includes(':') ? ':' : '');
    return other === '+01' ? text.replace(/00$/, '') : text;
  };
  const pattern = /^[Xx]/.test(letters) ? OFFSET : ANY_ZONE;
  return { unit: 'offset', pattern, read: readZone, write };
}
