import { Duration, TimeOfDay } from './values.js';

const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](.+?))?(Z|[+-]\d\d:\d\d)?$/;
const TIME = /^T?([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?Z?$/;
const DURATION = /^(-)?P(?=.*\d)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

/** The text of a `t="d"` cell: an ISO 8601 date, time or duration. Undefined if it is none of them. */
export function fromISO(text: string): Date | TimeOfDay | Duration | undefined {
  return readDate(text) ?? readTime(text) ?? readDuration(text);
}

function readDate(text: string): Date | undefined {
  const [, day, clock = '00:00', zone = 'Z'] = DATE.exec(text) ?? [];
  const time = readTime(clock);
  // Date turns 30 February into a day in March.
  if (!day || !time || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const midnight = Date.parse(`${day}T00:00${zone}`);
  return Number.isNaN(midnight) ? undefined : new Date(midnight + time.milliseconds);
}

function readTime(text: string): TimeOfDay | undefined {
  const match = TIME.exec(text);
  return match ? new TimeOfDay(milliseconds('0', ...match.slice(1))) : undefined;
}

function readDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text);
  return match ? new Duration((match[1] ? -1 : 1) * milliseconds(...match.slice(2))) : undefined;
}

function milliseconds(days = '0', hours = '0', minutes = '0', seconds = '0'): number {
  return ((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60_000 + Math.round(Number(seconds) * 1000);
}
