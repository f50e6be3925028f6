// ISO-2022-JP (RFC 1468), the one encoding with state that we read: an escape sequence says how the next bytes read.

export const ESCAPE = 0x1b;

export type Shift = readonly number[];

export const TO_ASCII: Shift = [ESCAPE, 0x28, 0x42];
export const TO_KANJI: Shift = [ESCAPE, 0x24, 0x42];

/** The escape sequence that starts at `at`. */
export function shiftAt(bytes: Uint8Array, at: number): Shift {
  const length = bytes[at + 1] === 0x24 && bytes[at + 2] === 0x28 ? 4 : 3;
  const shift = [...bytes.subarray(at, at + length)];
  return [TO_ASCII, TO_KANJI].find((known) => known.join() === shift.join()) ?? shift;
}

export function widthAfter(shift: Shift): number {
  return shift[1] === 0x24 ? 2 : 1;
}
