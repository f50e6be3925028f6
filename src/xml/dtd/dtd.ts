import type { Name } from '../../keys/name.js';
import type { Scanner } from '../scanner.js';

export interface Entity {
  /** The replacement text. Undefined for an external entity, which is never loaded. */
  readonly text: string | undefined;
  /** Declared inside a parameter entity of a standalone document, whose content may not use it (section 4.1). */
  readonly isHidden: boolean;
}

export interface AttributeList {
  /** For each declared attribute, whether its type is other than CDATA, so that its spaces collapse. */
  readonly isTokenized: Map<string, boolean>;
  readonly defaults: { readonly name: Name; readonly value: string }[];
}

/** What the internal subset declared, and how much text that has added to the document. */
export class Dtd {
  readonly entities = new Map<string, Entity>();
  /** The characters that one reference expands to, nested references included. Worked out at first use. */
  readonly weights = new Map<Entity, number | 'weighing'>();
  readonly attributeLists = new Map<string, AttributeList>();
  /** Whether there are declarations elsewhere, which we don't read. */
  isPartial = false;
  added = 0;
  private chargedUpTo = -1;

  /** Counts text that the reference or the tag at `pos` adds. */
  charge(scanner: Scanner, characters: number, pos: number): void {
    this.added += characters;
    if (this.added > scanner.settings.limits.maxEntityExpansion) {
      scanner.exceed('maxEntityExpansion', 'characters come from entities and attribute defaults', pos);
    }
  }

  /** Like `charge`, but a token that a stream reads twice pays once. */
  chargeOnce(scanner: Scanner, characters: number, pos: number): void {
    if (scanner.offsetOf(pos) <= this.chargedUpTo) return;
    this.chargedUpTo = scanner.offsetOf(pos);
    this.charge(scanner, characters, pos);
  }
}

/** Section 3.3.3: a value that is not CDATA loses the spaces at its ends, and runs of them become one. */
export function collapseSpaces(value: string): string {
  return value.split(' ').filter(Boolean).join(' ');
}
