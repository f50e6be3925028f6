import type { FormatKind } from './number-formats.js';
import { type CellValue, Duration, TimeOfDay } from './values.js';

/** The year from which a workbook counts its days. */
export type DateSystem = 1900 | 1904;

const DAY = 86_400_000;
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** What a number means under its format. One that is no day of the years 1 to 9999 stays a number. */
export function fromSerial(serial: number, kind: FormatKind, system: DateSystem): CellValue {
  if (kind === 'number') return serial;
  // Days in binary floating point miss most times by a little: 10:00 may be stored as 09:59:59.9999997.
  const wholeDays = Math.floor(serial);
  let elapsed = wholeDays * DAY + Math.round((serial - wholeDays) * DAY);
  if (kind === 'duration') return Number.isSafeInteger(elapsed) ? new Duration(elapsed) : serial;

  // Day 0 is a date only in the 1904 system.
  const day = Math.floor(elapsed / DAY);
  if (day === 0 && (kind === 'time' || system === 1900)) return new TimeOfDay(elapsed);

  // Excel's day 60 is 29 February 1900, which never was. The epoch is right for the days after it.
  if (system === 1900 && day === 60) return serial;
  if (system === 1900 && day > 0 && day < 60) elapsed += DAY;

  const date = new Date(EPOCHS[system] + elapsed);
  return date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999 ? date : serial;
}
