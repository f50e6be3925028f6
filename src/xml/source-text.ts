import type { SourcePosition } from '../errors.js';

const OPENING_LENGTH = 300;

/** The text read so far. Boxes carry only offsets into it, and lines are counted when someone asks. */
export class SourceText {
  length = 0;
  /** How the input starts, which shows what it is if it is not XML. Never released. */
  opening = '';
  private readonly chunks: string[] = [];
  /** The offset of each chunk. */
  private readonly starts: number[] = [];
  /** Where each line starts, from the line `firstLine` on, in the chunks that have been searched. */
  private readonly lineStarts: number[] = [0];
  private firstLine = 1;
  private searchedChunks = 0;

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
    const count = lastAtMost(this.starts, offset - this.contextLength);
    if (count <= 0) return;
    const start = this.starts[count];
    const line = this.lineAt(start);
    this.lineStarts.splice(0, line);
    this.firstLine += line;
    this.chunks.splice(0, count);
    this.starts.splice(0, count);
    this.searchedChunks -= count;
  }

  holds(offset: number): boolean {
    return offset >= (this.starts[0] ?? 0);
  }

  slice(start: number, end: number = this.length): string {
    const { chunks, starts } = this;
    const parts: string[] = [];
    for (let index = lastAtMost(starts, start); index < chunks.length && starts[index] < end; index++) {
      parts.push(chunks[index].slice(Math.max(0, start - starts[index]), end - starts[index]));
    }
    return parts.length === 1 ? parts[0] : parts.join('');
  }

  locate(offset: number): { line: number; column: number } {
    const line = this.lineAt(offset);
    return { line: this.firstLine + line, column: offset - this.lineStarts[line] + 1 };
  }

  position(offset: number): SourcePosition {
    const { line, column } = this.locate(offset);
    return { line, column, excerpt: this.contextLength > 0 ? this.excerpt(offset, line, column) : '' };
  }

  /** The index in `lineStarts` of the line that holds `offset`. */
  private lineAt(offset: number): number {
    const { chunks, starts, lineStarts } = this;
    for (; this.searchedChunks < chunks.length && starts[this.searchedChunks] <= offset; this.searchedChunks++) {
      const [chunk, start] = [chunks[this.searchedChunks], starts[this.searchedChunks]];
      for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n', end + 1)) {
        lineStarts.push(start + end + 1);
      }
    }
    return lastAtMost(lineStarts, offset);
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

/** The index of the last of some rising numbers that is at most `limit`, or else 0. */
function lastAtMost(numbers: readonly number[], limit: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (numbers[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
