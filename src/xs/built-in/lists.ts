// Lists (section 2.5.1.2), and the three that are built in.

import { messageOf } from '../../describe.js';
import { trimSpace } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { tokens } from '../../model/types.js';
import { type Codec, Mismatch, type Site } from '../../scalars/codec.js';
import { itemProblem, listIdentity, listOf } from '../../scalars/tokens.js';
import { attempt, type Datatype, identityOf, NORMALIZERS, type Objection, type Validator } from '../datatype.js';
import type { Pattern, PatternState } from '../pattern/pattern.js';
import { define, type Definition, type SimpleType } from '../simple-type.js';
import { candidates, spells } from '../spelling.js';
import { ENTITY, IDREF, NMTOKEN } from './strings.js';

const itemsOf = (text: string): string[] => (text === '' ? [] : text.split(' '));

function countItems(text: string): number {
  let count = text === '' ? 0 : 1;
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) === 0x20) count++;
  return count;
}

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
      name: '',
      identity: (text, site) => listIdentity(itemsOf(text).map((token) => identityOf(item, token, site))),
      length: countItems,
      unit: 'item',
    },
    patterns: [],
    isAmbiguous: false,
    normalize: NORMALIZERS.collapse,
    objection(text: string, site: Site, checksFacets: boolean, isBrief?: boolean): Objection | undefined {
      for (const [index, token] of itemsOf(text).entries()) {
        const problem = item.objection(token, site, checksFacets, isBrief);
        if (problem === undefined) continue;
        if (isBrief) return '';
        const { code, expected = item.description } = typeof problem === 'string' ? new Mismatch() : problem;
        return new Mismatch(itemProblem(index, token, messageOf(problem)), { code, expected: listOf(expected) });
      }
      return undefined;
    },
    idKind: codec.idKind,
    readChecked: attempt((text: string, path, site) => codec.decode(trimSpace(text), path, site)),
    writeChecked: attempt(codec.encode),
    read: codec.decode,
    write: (value, path, site) => (Array.isArray(value) ? codec.encode(value, path, site) : undefined),
    spellings: (value, path, site, patterns) => fitted(item, value as unknown[], path, site, patterns),
  };
}

/** Texts of a list that may fit its patterns. After each item, it keeps one text for each state of the patterns. */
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

function oneOrMore(name: string, itemType: SimpleType<string>): SimpleType<string[]> {
  const list = tokens(itemType);
  return define([list], { builtIn: name }, (source) => {
    const item = (itemType as Definition).datatype(source);
    const base = listDatatype(item, source.codecOf(list));
    const facets: Validator = (text) => (text === '' ? 'it has no items, and minLength is 1' : undefined);
    return {
      ...base,
      expected: `an xs:${name}`,
      description: `a list of one or more items, each ${item.description}`,
      facets,
      objection: (...parameters) => facets(...parameters) ?? base.objection(...parameters),
    };
  });
}

/** One or more of `NMTOKEN`. */
export const NMTOKENS = oneOrMore('NMTOKENS', NMTOKEN);
/** One or more of `IDREF`. */
export const IDREFS = oneOrMore('IDREFS', IDREF);
/** One or more of `ENTITY`. */
export const ENTITIES = oneOrMore('ENTITIES', ENTITY);
