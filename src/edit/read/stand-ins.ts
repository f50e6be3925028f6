// Two things in a tree's texts stand for something else. Both are marked by a character that XML forbids.

const NAMESPACE = '\uffff';
const FAILURE = '\ufffe';

/** Stands for a prefix, which is chosen when the text gets its place in the document. */
export function prefixStandIn(uri: string): string {
  return NAMESPACE + uri + NAMESPACE;
}

/** Only before a local name can a prefix be left out, with its colon. */
export function withPrefixes(text: string, prefixFor: (uri: string, mayBeDefault: boolean) => string): string {
  if (!text.includes(NAMESPACE)) return text;
  return text.replace(/\uffff([^\uffff]*)\uffff(:(?=\S)|)/g, (_, uri: string, colon: string) => {
    const prefix = prefixFor(uri, colon !== '');
    return prefix && prefix + colon;
  });
}

/**
 * The values that were read but can't be encoded, such as those of a class with only `decodeXML`. They are no
 * obstacle as long as they need not be written.
 */
export class Failures {
  private readonly errors = new Map<string, unknown>();
  private isClosed = false;

  /** From now on only the failures that are known are let pass. */
  close(): void {
    this.isClosed = true;
  }

  /** A text that is equal for equal values. */
  standIn(value: unknown, error: unknown): string {
    if (this.isClosed && this.errors.size === 0) throw error;
    const text = FAILURE + fingerprint(value, new Map());
    if (this.isClosed && !this.errors.has(text)) throw error;
    this.errors.set(text, error);
    return text;
  }

  /** For a text that is about to be written. */
  check(text: string): void {
    if (text.startsWith(FAILURE) && this.errors.has(text)) throw this.errors.get(text);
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
