/** One way to write an instant. A time is milliseconds since 1970, as in `Date`. */
export interface DateNotation {
  /** Completes "expected …". */
  readonly expected: string;
  /** Gives NaN for text in another notation, and throws a `Mismatch` for an impossible date in this one. */
  read(text: string): number;
  write(time: number): string;
}
