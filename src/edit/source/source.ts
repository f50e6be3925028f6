import type { Original } from '../bytes/original.js';
import { countBelow, joinPieces, type Piece } from './splices.js';

/**
 * A document's text as the reader sees it, so that the offsets of boxes apply: with no byte-order mark, and `\n` for
 * every line end. Changes are worked out on this text, and only then carried over to the original.
 */
export class Source {
  private readonly mark: number;
  /** The offset of each line end. Empty if the original has no `\r`. */
  private readonly lineEnds: number[] = [];
  /** How many characters were dropped before each of those, and last, in all. */
  private readonly dropped: number[] = [0];

  constructor(
    readonly original: Original,
    readonly text: string,
  ) {
    this.mark = original.text.startsWith('\ufeff') ? 1 : 0;
    const written = original.text.slice(this.mark);
    if (!written.includes('\r')) return;
    for (const { 0: lineEnd, index } of written.matchAll(/\r\n?|\n/g)) {
      const before = this.dropped.at(-1)!;
      this.lineEnds.push(index - before);
      this.dropped.push(before + lineEnd.length - 1);
    }
  }

  textOf(pieces: readonly Piece[]): string {
    return joinPieces(this.text, pieces);
  }

  /** The same pieces in the original's offsets. New lines end as the line does that they are put on. */
  asWritten(pieces: Piece[]): Piece[] {
    if (this.mark === 0 && this.lineEnds.length === 0) return pieces;
    let line = 0;
    const written = pieces.map((piece): Piece => {
      if (typeof piece === 'string') return piece.replaceAll('\n', this.endOfLine(line));
      const start = this.mark + piece.start + this.dropped[countBelow(this.lineEnds, piece.start)];
      line = countBelow(this.lineEnds, piece.end);
      return { start, end: this.mark + piece.end + this.dropped[line] };
    });
    return this.mark > 0 ? [{ start: 0, end: this.mark }, ...written] : written;
  }

  private endOfLine(line: number): string {
    const index = Math.min(line, this.lineEnds.length - 1);
    if (index < 0) return '\n';
    const { dropped, mark } = this;
    const start = mark + this.lineEnds[index];
    return this.original.text.slice(start + dropped[index], start + dropped[index + 1] + 1);
  }
}
