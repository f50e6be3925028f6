// How names, values and errors are shown in a message.

/** Cuts a name or a text to a length that suits a message. */
export function clip(text: string, length = 80): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** The first `most` of some items, and how many more there are. */
export function listFirst<T>(items: readonly T[], most: number, show: (item: T) => string | undefined): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).map(show).join(', ') + rest;
}

/** Shows any value in a message, briefly. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(clip(value));
  if (typeof value === 'bigint') return `${clip(String(value))}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid date';
  const name: unknown = (Object.getPrototypeOf(value) as object | null)?.constructor?.name;
  return name && name !== 'Object' ? `an instance of ${String(name)}` : 'a plain object';
}

/** The message of whatever user code threw. */
export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message;
  return typeof thrown === 'string' ? thrown : describe(thrown);
}
