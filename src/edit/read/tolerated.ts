// What was wrong with a document when it was opened may stay wrong. Nothing may go wrong anew.

import type { Origin } from '../../boxes/elements.js';
import type { MismatchError, Repair } from '../../errors.js';

/** Marks a text that stands for a value. XML forbids this character. */
const STAND_IN = '\ufffe';

/** The repairs that were given to the mismatches of one kind: in their order, and by their offsets in the source. */
interface Answers {
  readonly inOrder: (Repair | undefined)[];
  readonly byOffset: Map<Origin, Repair | undefined>;
}

/** The mismatches that `onMismatch` went on after. The user's handler hears of each only once. */
export class KnownMismatches {
  private readonly answers = new Map<string, Answers>();

  note(error: MismatchError, repair?: Repair, offset?: Origin): void {
    const kind = kindOf(error);
    if (!this.answers.has(kind)) this.answers.set(kind, { inOrder: [], byOffset: new Map() });
    const { inOrder, byOffset } = this.answers.get(kind)!;
    inOrder.push(repair);
    byOffset.set(offset, repair);
  }

  /** A handler for one more pass. It answers as before, and throws a mismatch that is new, or one too many. */
  replay(): (error: MismatchError, offset?: Origin) => Repair | undefined {
    const counts = new Map<string, number>();
    return (error, offset) => {
      const kind = kindOf(error);
      const count = counts.get(kind) ?? 0;
      const known = this.answers.get(kind);
      if (known === undefined || count === known.inOrder.length) throw error;
      counts.set(kind, count + 1);
      return known.byOffset.has(offset) ? known.byOffset.get(offset) : known.inOrder[count];
    };
  }
}

/** What stays the same about a mismatch when its element moves, or its siblings change. */
function kindOf(error: MismatchError): string {
  const { code, found, expected, problem } = error;
  if (code === 'custom') return `${code} ${problem}`;
  if (code === 'order' || code === 'identity') return `${code} ${found}`;
  const { codingPath } = error as MismatchError & { codingPath: readonly unknown[] };
  const field = code === 'missing' ? codingPath.findLast((key) => typeof key === 'string') : '';
  return [code, code === 'count' ? '' : found, expected, field].join('\0');
}

/**
 * The values that were read but can't be encoded, such as those of a class with only `decodeXML`, or a `{ value }` of
 * another type. They are no obstacle as long as they need not be written.
 */
export class UnwritableValues {
  private readonly errors = new Map<string, unknown>();
  private isClosed = false;

  /** From now on, only the values that are known are let pass. */
  close(): void {
    this.isClosed = true;
  }

  /** A text that is equal for equal values. */
  standIn(value: unknown, error: unknown): string {
    if (this.isClosed && this.errors.size === 0) throw error;
    const text = STAND_IN + fingerprint(value, new Map());
    if (this.isClosed && !this.errors.has(text)) throw error;
    this.errors.set(text, error);
    return text;
  }

  /** For a text that is about to be written. */
  check(text: string): void {
    if (text.startsWith(STAND_IN) && this.errors.has(text)) throw this.errors.get(text);
  }
}

function fingerprint(value: unknown, seen: Map<object, number>): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null) return `${typeof value} ${String(value)}`;
  if (seen.has(value)) return `^${seen.get(value)}`;
  seen.set(value, seen.size);
  // What hides its state, as a date, a URL or a DOM element does, shows it as text.
  const { toJSON } = value as { toJSON?: () => unknown };
  if ('nodeType' in value) return JSON.stringify((value as object).toString());
  const parts = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  const shown = typeof toJSON === 'function' && parts.length === 0 ? [toJSON.call(value)] : parts;
  return `[${shown.map((part) => fingerprint(part, seen)).join()}]`;
}
