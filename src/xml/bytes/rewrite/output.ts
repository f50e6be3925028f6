import type { ChosenEncoding } from '../faults.js';
import { alphabetOf } from './alphabet.js';
import { ESCAPE, type Shift, TO_ASCII, TO_KANJI } from './shifts.js';

export const BEYOND_ASCII = /[^\0-\x7f]/;

/** Joins old bytes and new text, in an encoding that extends ASCII. */
export class Output {
  private readonly chunks: ArrayLike<number>[] = [];
  private readonly utf8 = new TextEncoder();
  private shift = TO_ASCII;

  constructor(private readonly source: ChosenEncoding) {}

  copy(bytes: Uint8Array, before = TO_ASCII, after = TO_ASCII): void {
    // Two escape sequences in a row are an error.
    if (bytes[0] !== ESCAPE) this.shiftTo(before);
    this.chunks.push(bytes);
    this.shift = after;
  }

  write(text: string): void {
    const { encoding } = this.source;
    if (encoding === 'utf-8') return void this.chunks.push(this.utf8.encode(text));
    for (const [run] of text.matchAll(/[\0-\x7f]+|[^\0-\x7f]+/g)) {
      if (BEYOND_ASCII.test(run)) {
        const { spellings } = alphabetOf(this.source);
        if (encoding === 'iso-2022-jp') this.shiftTo(TO_KANJI);
        this.chunks.push([...run].flatMap((character) => spellings.get(character)!));
      } else {
        this.shiftTo(TO_ASCII);
        this.chunks.push(this.utf8.encode(run));
      }
    }
  }

  finish(): Uint8Array {
    const bytes = new Uint8Array(this.chunks.reduce((sum, chunk) => sum + chunk.length, 0));
    let at = 0;
    for (const chunk of this.chunks) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    return bytes;
  }

  private shiftTo(shift: Shift): void {
    if (shift !== this.shift) this.chunks.push((this.shift = shift));
  }
}
