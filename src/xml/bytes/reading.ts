/** What some bytes mean in one encoding. */
export interface Reading {
  /** The text up to the first byte that could not be read. */
  readonly text: string;
  /** The bytes after the text, when no more input could make a character of them. */
  readonly invalid?: Uint8Array;
  /** The bytes after the text, when they begin a character. The caller passes them again, before the next chunk. */
  readonly unfinished?: Uint8Array;
}

/** Reads the next bytes of a document in one encoding. */
export type Read = (bytes: Uint8Array, final: boolean) => Reading;

/** The reading of `bytes` whose whole characters stop at `end`. */
export function readingUpTo(text: string, bytes: Uint8Array, end: number): Reading {
  return end === bytes.length ? { text } : { text, unfinished: bytes.subarray(end) };
}
