import { PAGE_SIZE, type Row, type Shown } from './protocol.js';

/** Rows open by themselves until the tree is this long. */
const OPEN_ROWS = 150;
const MAX_TEXT = 300;

/** The visible lines of a value's tree. Only they are visited, so a huge value costs no more than a small one. */
export function rowsOf(name: string, root: unknown, chosen: Shown): Row[] {
  const rows: Row[] = [];
  (function add(key: string, value: unknown, depth: number, parent?: string): void {
    const path = `${parent ?? ''}/${key}`;
    const row = { path, parent, depth, key };
    const leaf = leafOf(value);
    if (leaf) return void rows.push({ ...row, ...leaf });

    const members = value as Record<string, unknown>;
    // A real schema has dozens of optional fields for each one that is present.
    const keys = Array.isArray(value) ? undefined : Object.keys(members).filter((key) => members[key] !== undefined);
    const size = (keys ?? (value as unknown[])).length;
    const shown = Math.min(size, chosen.get(path) ?? (rows.length < OPEN_ROWS ? PAGE_SIZE : 0));
    rows.push({
      ...row,
      kind: 'object',
      text: keys ? classOf(members) : `Array(${size})`,
      shown: size ? shown : undefined,
    });
    for (let index = 0; index < shown; index++) {
      const child = keys?.[index] ?? String(index);
      add(child, members[child], depth + 1, path);
    }
    if (shown > 0 && shown < size) {
      const text = `${(size - shown).toLocaleString('en')} more…`;
      rows.push({ path: `${path}/…`, parent: path, depth: depth + 1, key: '', kind: 'more', text });
    }
  })(name, root, 0);
  return rows;
}

function classOf(value: object): string {
  const name: string | undefined = Object.getPrototypeOf(value)?.constructor?.name;
  return !name || name === 'Object' ? '{…}' : name;
}

const clip = (text: string): string => (text.length > MAX_TEXT ? `${text.slice(0, MAX_TEXT)}…` : text);

function leafOf(value: unknown): Pick<Row, 'kind' | 'text'> | undefined {
  if (value == null) return { kind: 'absent', text: String(value) };
  if (typeof value === 'string') return { kind: 'string', text: JSON.stringify(clip(value)) };
  if (typeof value === 'bigint') return { kind: 'literal', text: `${value}n` };
  if (typeof value !== 'object') return { kind: 'literal', text: String(value) };
  if (value instanceof Date) return { kind: 'literal', text: value.toISOString() };
  if (value instanceof Uint8Array) return { kind: 'literal', text: `Uint8Array(${value.length})` };
  // An element that the model keeps as DOM.
  if ('cloneNode' in value && typeof value.cloneNode === 'function') {
    return { kind: 'literal', text: clip(String(value)).replace(/\s+/g, ' ') };
  }
  return undefined;
}
