import type { TextBox } from '../boxes/leaves.js';
import { contentEnd, contentStart, isBlank } from '../keys/characters.js';

/** Adjacent pieces of text, and how far in from its ends the whitespace is literal. */
export class TextRun {
  readonly kind = 'run';
  text = '';
  private keptFrom = Infinity;
  private keptTo = -1;

  /** Whether there is nothing at all. An empty CDATA section is something: it is how `''` is told from absence. */
  get isEmpty(): boolean {
    return this.text === '' && this.keptTo < 0;
  }

  get isLiteralBlank(): boolean {
    return this.keptTo < 0 && isBlank(this.text);
  }

  add(piece: string | TextBox): void {
    if (typeof piece === 'string') {
      this.text += piece;
    } else {
      this.keptFrom = Math.min(this.keptFrom, this.text.length);
      this.text += piece.text;
      this.keptTo = this.text.length;
    }
  }

  keepWhole(): void {
    this.keptFrom = 0;
    this.keptTo = this.text.length;
  }

  trimmed(): string {
    const { text } = this;
    return text.slice(Math.min(contentStart(text), this.keptFrom), Math.max(contentEnd(text), this.keptTo));
  }
}
