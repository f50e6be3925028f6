import { describe } from '../../describe.js';
import { isQualifiedName } from '../../keys/characters.js';
import { dictionary } from '../../model/types.js';
import { Mismatch, type Site } from '../../scalars/codec.js';
import { attempt } from '../datatype.js';
import type { Pattern, PatternState } from '../pattern/pattern.js';
import { defineAtomic, type SimpleType } from '../simple-type.js';
import { isNCName } from './strings.js';

/** A name in a namespace. `namespace` is `''` for none. */
export interface QName {
  namespace: string;
  local: string;
}

const PREFIX_CHARACTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.';
/** How many prefixes are tried against a pattern. */
const MAX_PREFIXES = 1000;

function prefixOf(text: string): string {
  return text.slice(0, Math.max(text.indexOf(':'), 0));
}

function resolve(text: string, site: Site): QName {
  return { namespace: site.namespaceOf(prefixOf(text)) ?? '', local: text.slice(text.indexOf(':') + 1) };
}

function objection(text: string, site: Site): string | undefined {
  if (!isQualifiedName(text)) return 'it is written like name or prefix:name';
  const prefix = prefixOf(text);
  return prefix === '' || site.namespaceOf(prefix) ? undefined : `its prefix ${describe(prefix)} is not declared`;
}

function write(value: unknown, _path: unknown, site: Site): string {
  const { namespace, local } = Object(value) as Partial<QName>;
  if (typeof namespace !== 'string' || typeof local !== 'string') {
    throw new Mismatch('the value is { namespace, local }');
  }
  if (!isNCName(local)) throw new Mismatch(`its local part ${describe(local)} must be an XML name with no colon`);
  const prefix = site.prefixFor(namespace);
  return prefix === '' ? local : `${prefix}:${local}`;
}

/** A pattern such as `gml:.+` dictates the prefix. This gives the name with the shortest prefix that fits. */
function* spellings(value: unknown, _path: unknown, site: Site, patterns: readonly Pattern[]): Iterable<string> {
  const { namespace, local } = value as QName;
  if (namespace === '' || patterns.length === 0 || !site.declare) return;
  type States = readonly (PatternState | null)[];
  const after = (states: States, text: string): States =>
    states.map((state, at) => state && patterns[at].after(state, text));
  const fits = (states: States, text: string): boolean => after(states, text).every((state) => state?.isFinal);
  const starts = patterns.map(({ start }) => start);
  if (fits(starts, local) && site.namespaceOf('') === namespace && site.declare(namespace, '') === '') yield local;
  const reached = new Map<string, [prefix: string, states: States]>([['start', ['', starts]]]);
  for (const [prefix, states] of reached.values()) {
    const isUsable =
      isNCName(prefix) && prefix !== 'xmlns' && (prefix !== 'xml' || site.prefixFor(namespace) === 'xml');
    if (isUsable && fits(states, `:${local}`)) yield `${site.declare(namespace, prefix)}:${local}`;
    for (const character of reached.size < MAX_PREFIXES ? PREFIX_CHARACTERS : '') {
      const next = after(states, character);
      const key = next.map((state) => state?.key).join('|');
      if (isNCName(prefix + character) && !next.includes(null) && !reached.has(key)) {
        reached.set(key, [prefix + character, next]);
      }
    }
  }
}

function qualified(name: string): SimpleType<QName> {
  const identity = (text: string, site: Site): string => {
    const { namespace, local } = resolve(text, site);
    return `{${namespace}}${local}`;
  };
  // Section 4.3.1.3: any length is valid.
  const space = { name, identity, length: (): undefined => undefined };
  const description = 'a name such as item, or p:item with a declared prefix';
  const read = (text: string, _path: unknown, site: Site): QName => resolve(text, site);
  const parts = { description, space, isPure: false, objection, read, write, writeChecked: attempt(write), spellings };
  return defineAtomic(name, dictionary(String), () => parts);
}

/** A name whose prefix is resolved where it stands. Writing declares a prefix. */
export const QName = qualified('QName');
/** A `QName`. Whether the schema declares that notation is not checked. */
export const NOTATION = qualified('NOTATION');
