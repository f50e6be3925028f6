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
