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
