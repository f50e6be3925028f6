import type { SourcePosition } from '../errors.js';

interface Cursor {
  chunk: number;
  /** Where that chunk starts. */
  chunkStart: number;
  line: number;
  lineStart: number;
  /** The first line end at or after `lineStart` in that chunk, or -1. Undefined before anyone has looked. */
  lineEnd: number | undefined;
}

const OPENING_LENGTH = 300;

/** The text read so far. Boxes carry only offsets into it, and lines are counted when someone asks. */
export class SourceText {
  length = 0;
  /** How the input starts, which shows what it is if it is not XML. Never released. */
  opening = '';
  private readonly chunks: string[] = [];
  /** The offset of each chunk. */
  private readonly starts: number[] = [];
  /** The start of the first chunk that is still held. */
  private held: Cursor = { chunk: 0, chunkStart: 0, line: 1, lineStart: 0, lineEnd: undefined };
  /** Where the last question left off, so that questions in document order take linear time together. */
  private cursor: Cursor | undefined = undefined;

  constructor(private readonly contextLength: number) {}

  append(chunk: string): void {
    if (chunk === '') return;
    if (this.length < OPENING_LENGTH) this.opening += chunk.slice(0, OPENING_LENGTH - this.length);
    this.chunks.push(chunk);
    this.starts.push(this.length);
    this.length += chunk.length;
  }

  /** Forgets what no message about `offset` or a later place can need. */
  release(offset: number): void {
    const { held, chunks } = this;
    while (held.chunk < chunks.length - 1) {
      const end = held.chunkStart + chunks[held.chunk].length;
      if (end > offset - this.contextLength) break;
      this.advance(held, end);
    }
    if (held.chunk === 0) return;
    chunks.splice(0, held.chunk);
    this.starts.splice(0, held.chunk);
    held.chunk = 0;
    this.cursor = undefined;
  }

  holds(offset: number): boolean {
    return offset >= this.held.chunkStart;
  }

  slice(start: number, end: number = this.length): string {
    const { chunks, starts } = this;
    const parts: string[] = [];
    for (let index = this.chunkAt(start); index < chunks.length && starts[index] < end; index++) {
      parts.push(chunks[index].slice(Math.max(0, start - starts[index]), end - starts[index]));
    }
    return parts.length === 1 ? parts[0] : parts.join('');
  }

  locate(offset: number): { line: number; column: number } {
    if (!this.cursor || offset < Math.max(this.cursor.lineStart, this.cursor.chunkStart)) {
      this.cursor = { ...this.held };
    }
    this.advance(this.cursor, offset);
    return { line: this.cursor.line, column: offset - this.cursor.lineStart + 1 };
  }

  position(offset: number): SourcePosition {
    const { line, column } = this.locate(offset);
    return { line, column, excerpt: this.contextLength > 0 ? this.excerpt(offset, line, column) : '' };
  }

  private chunkAt(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private advance(cursor: Cursor, offset: number): void {
    while (cursor.chunk < this.chunks.length) {
      const chunk = this.chunks[cursor.chunk];
      cursor.lineEnd ??= chunk.indexOf('\n');
      while (cursor.lineEnd >= 0 && cursor.chunkStart + cursor.lineEnd < offset) {
        cursor.line++;
        cursor.lineStart = cursor.chunkStart + cursor.lineEnd + 1;
        cursor.lineEnd = chunk.indexOf('\n', cursor.lineEnd + 1);
      }
      if (offset < cursor.chunkStart + chunk.length || cursor.chunk === this.chunks.length - 1) return;
      cursor.chunk++;
      cursor.chunkStart += chunk.length;
      cursor.lineEnd = undefined;
    }
  }

  private excerpt(offset: number, line: number, column: number): string {
    const lead = Math.min(column - 1, Math.floor(this.contextLength / 2));
    const room = this.contextLength - lead;
    const before = (lead < column - 1 ? '…' : '') + this.slice(offset - lead, offset);
    const [rest] = this.slice(offset, offset + room + 1).split('\n', 1);
    const shown = before + (rest.length > room ? `${rest.slice(0, room)}…` : rest);
    if (shown === '') return '';
    // Control characters would move the caret, or act on the reader's terminal.
    const printable = shown.replace(/[\p{Cc}\p{Cs}]/gu, (control) => (control === '\t' ? ' ' : '·'));
    return `  ${line} | ${printable}\n  ${' '.repeat(String(line).length)} | ${' '.repeat(before.length)}^`;
  }
}
