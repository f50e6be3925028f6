import { messageOf } from '../../describe.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { type Codec, Mismatch, type Site } from '../../scalars/codec.js';
import { itemProblem, listOf } from '../../scalars/tokens.js';
import type { Datatype } from '../datatype.js';
import type { Pattern, PatternState } from '../pattern/pattern.js';
import { candidates, spells } from '../spell.js';
import { NORMALIZERS } from '../white-space.js';

const itemsOf = (text: string): string[] => (text === '' ? [] : text.split(' '));

/** `tokens(item)` as a base or a member. `codec` is that of the whole list. */
export function listDatatype(item: Datatype, codec: Codec): Datatype {
  return {
    expected: codec.expected,
    description: codec.description,
    readsEmpty: true,
    preservesSpace: false,
    separation: codec.separation,
    bounded: false,
    isPure: item.isPure,
    whiteSpace: 'collapse',
    space: {
      name: `list of ${item.space.name}`,
      identity: (text, site) => JSON.stringify(itemsOf(text).map((token) => item.space.identity(token, site))),
      length: (text) => itemsOf(text).length,
      unit: 'item',
    },
    patterns: [],
    isAmbiguous: false,
    normalize: NORMALIZERS.collapse,
    objection(text: string, site: Site, isStrict: boolean): Mismatch | undefined {
      for (const [index, token] of itemsOf(text).entries()) {
        const problem = item.objection(token, site, isStrict);
        if (problem === undefined) continue;
        const { code, expected = item.description } = typeof problem === 'string' ? new Mismatch() : problem;
        return new Mismatch(itemProblem(index, token, messageOf(problem)), { code, expected: listOf(expected) });
      }
      return undefined;
    },
    read: codec.decode,
    write: (value, path, site) => (Array.isArray(value) ? codec.encode(value, path, site) : undefined),
    spellings: (value, path, site, patterns) => fitted(item, value as unknown[], path, site, patterns),
  };
}

/** Spells item after item, and keeps one text for each place in the patterns that can be reached. */
function fitted(
  item: Datatype,
  values: unknown[],
  path: CodingPath,
  site: Site,
  patterns: readonly Pattern[],
): string[] {
  if (patterns.length === 0) return [];
  let reached: { text: string; states: PatternState[] }[] = [{ text: '', states: patterns.map(({ start }) => start) }];
  for (const [index, value] of values.entries()) {
    const next = new Map<string, (typeof reached)[number]>();
    for (const token of candidates(item, value, path, site)) {
      const piece = index === 0 ? token : ` ${token}`;
      for (const before of reached) {
        const states = before.states.map((state, at) => patterns[at].after(state, piece));
        if (!states.every((state) => state !== null)) continue;
        const key = states.map((state) => state.key).join('|');
        if (!next.has(key) && spells(item, token, value, path, site)) {
          next.set(key, { text: before.text + piece, states });
        }
      }
    }
    if (next.size === 0) return [];
    reached = [...next.values()];
  }
  return reached.map(({ text }) => text);
}
