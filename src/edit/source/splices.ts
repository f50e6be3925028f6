/** A stretch of a text, up to but not including `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A part of a new text: a stretch of the old one, or characters of its own. */
export type Piece = Span | string;

/** The new text that `pieces` make of `old`. */
export function joinPieces(old: string, pieces: readonly Piece[]): string {
  return pieces.map((piece) => (typeof piece === 'string' ? piece : old.slice(piece.start, piece.end))).join('');
}

interface Splice extends Span {
  readonly pieces: readonly Piece[];
}

/** Changes to a text, in any order. Those at one offset keep the order that they were made in. */
export class Splices {
  private readonly splices: Splice[] = [];

  get isEmpty(): boolean {
    return this.splices.length === 0;
  }

  replace({ start, end }: Span, pieces: readonly Piece[]): void {
    this.splices.push({ start, end, pieces });
  }

  insert(offset: number, pieces: readonly Piece[]): void {
    this.splices.push({ start: offset, end: offset, pieces });
  }

  remove(span: Span): void {
    this.replace(span, []);
  }

  /** One stretch of the text, changed. A change that reaches beyond it is cut off at its ends. */
  appliedTo({ start, end }: Span): Piece[] {
    const output: Piece[] = [];
    let at = start;
    const copyUpTo = (offset: number): void => {
      if (Math.min(offset, end) > at) output.push({ start: at, end: Math.min(offset, end) });
    };
    for (const splice of this.splices.sort((a, b) => a.start - b.start || a.end - b.end)) {
      copyUpTo(splice.start);
      for (const piece of splice.pieces) if (piece !== '') output.push(piece);
      at = Math.max(at, splice.end);
    }
    copyUpTo(end);
    return output;
  }

  /** Like `appliedTo`, where the offsets are those of the text that `pieces` make together. */
  appliedOver(pieces: readonly Piece[]): Piece[] {
    let index = 0;
    let base = 0;
    const cut = ({ start, end }: Span): Piece[] => {
      const parts: Piece[] = [];
      for (let at = start; at < end;) {
        while (base + lengthOf(pieces[index]) <= at) base += lengthOf(pieces[index++]);
        const piece = pieces[index];
        const [from, to] = [at - base, Math.min(end - base, lengthOf(piece))];
        parts.push(
          typeof piece === 'string' ? piece.slice(from, to) : { start: piece.start + from, end: piece.start + to },
        );
        at = base + to;
      }
      return parts;
    };
    const whole = { start: 0, end: pieces.reduce((sum, piece) => sum + lengthOf(piece), 0) };
    return this.appliedTo(whole).flatMap((piece) => (typeof piece === 'string' ? piece : cut(piece)));
  }
}

/** Removing `<s/>` from `]]<s/>>` would leave `]]>`, which no text may hold. So that `>` becomes a reference. */
export function withSafeSeams(old: string, pieces: Piece[]): Piece[] {
  const endsInBracket = (piece: Piece): boolean =>
    typeof piece === 'string' ? piece.endsWith(']') : old[piece.end - 1] === ']';
  if (!pieces.some(endsInBracket)) return pieces;
  const safe: Piece[] = [];
  let tail = '';
  for (const piece of pieces) {
    const text = typeof piece === 'string' ? piece : old.slice(piece.start, piece.end);
    const at = tail.endsWith(']') ? (tail + text.slice(0, 2)).indexOf(']]>') : -1;
    const cut = at + 2 - tail.length;
    if (at < 0) safe.push(piece);
    else if (typeof piece === 'string') safe.push(`${text.slice(0, cut)}&gt;${text.slice(cut + 1)}`);
    else safe.push(`${text.slice(0, cut)}&gt;`, { start: piece.start + cut + 1, end: piece.end });
    tail = (text.length < 2 ? tail + text : text).slice(-2);
  }
  return safe;
}

/** For an offset in the text that `pieces` make, the offset in the old text. Undefined for new characters. */
export function offsetMapper(pieces: readonly Piece[]): (offset: number) => number | undefined {
  let ends: number[] | undefined;
  return (offset) => {
    let length = 0;
    ends ??= pieces.map((piece) => (length += lengthOf(piece)));
    const index = countBelow(ends, offset + 1);
    const piece = pieces.at(index);
    return typeof piece === 'object' ? piece.end - (ends[index] - offset) : undefined;
  };
}

/** How many of some ascending numbers are less than `limit`. */
export function countBelow(numbers: readonly number[], limit: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

function lengthOf(piece: Piece): number {
  return typeof piece === 'string' ? piece.length : piece.end - piece.start;
}
