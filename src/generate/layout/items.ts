// A content model as a row of items, each of which becomes a field. The row reads every valid document in its order.
// It may accept more: `(a, b)?` becomes `a?, b?`.

import { type ElementDeclaration, keyOf, type Literal, type ModelGroup, type Wildcard } from '../components.js';
import type { Report } from '../report.js';

/** One declaration, or several of one name that share a field. */
export interface ElementLeaf extends ElementDeclaration {
  /** Where those disagree on what an empty element means: each default or fixed value. `undefined` is none. */
  readonly defaults?: readonly (Literal | undefined)[] | undefined;
}

export type Leaf = ElementLeaf | Wildcard;

/** By the element's name, or `ANY`. */
export type Leaves = ReadonlyMap<string, Leaf>;

/** What gives a choice or a group its name and documentation: a group, or the head of a substitution group. */
export type NameSource = ModelGroup | ElementDeclaration | undefined;

export interface Cases {
  readonly kind: 'cases';
  /** No two share a name. */
  readonly cases: readonly (Leaf | Group)[];
  readonly leaves: Leaves;
  readonly source: NameSource;
  /** How many of the list's first elements are the wildcard's, whatever their names: 1 for `(any, a)`. */
  readonly leadingWildcards?: number;
}

export interface Group {
  readonly kind: 'group';
  /** No two share a name. */
  readonly items: readonly Item[];
  readonly leaves: Leaves;
  readonly source: NameSource;
}

export type Term = Leaf | Cases | Group;

export interface Item {
  readonly term: Term;
  readonly min: number;
  readonly max: number;
  readonly documentation?: string | undefined;
}

/** A model can't tell wildcards apart, so they all have one name. */
export const ANY = '*';

/** Past this many names, such as those of a substitution group that many types use, no type goes through them all. */
export const MANY_NAMES = 64;

const namespacesOfLeaves = new WeakMap<Leaves, ReadonlySet<string>>();
const flatChoices = new WeakMap<Cases, boolean>();

export function isLeaf(term: Term): term is Leaf {
  return term.kind === 'element' || term.kind === 'any';
}

/** Whether each occurrence is one element. */
export function isFlat(term: Term): boolean {
  if (term.kind !== 'cases') return isLeaf(term);
  if (!flatChoices.has(term)) flatChoices.set(term, term.cases.every(isLeaf));
  return flatChoices.get(term)!;
}

export function leavesOf(term: Term): Leaves {
  return isLeaf(term) ? new Map([[term.kind === 'any' ? ANY : keyOf(term.name), term]]) : term.leaves;
}

export function isEmptiable(items: readonly Item[]): boolean {
  return items.every(({ min }) => min === 0);
}

export function optional(item: Item): Item {
  return item.min === 0 ? item : { ...item, min: 0 };
}

/** Whether the wildcard among `leaves`, if there is one, could match an element that `others` name. */
export function couldMatch(leaves: Leaves, others: Leaves): boolean {
  const wildcard = leaves.get(ANY) as Wildcard | undefined;
  if (!wildcard) return false;
  const { namespaces, isNegated } = wildcard;
  if (!namespacesOfLeaves.has(others)) {
    const used = [...others.values()].flatMap((leaf) => (leaf.kind === 'element' ? leaf.name.namespace : []));
    namespacesOfLeaves.set(others, new Set(used));
  }
  return [...namespacesOfLeaves.get(others)!].some((uri) => namespaces.includes(uri) !== isNegated);
}

const overlaps = new WeakMap<Leaves, WeakMap<Leaves, boolean>>();

export function shareName(a: Leaves, b: Leaves): boolean {
  if (a.size > b.size) return shareName(b, a);
  const compare = (): boolean => a === b || [...a.keys()].some((key) => b.has(key));
  if (a.size <= MANY_NAMES) return a.size > 0 && compare();
  const known = overlaps.get(a) ?? overlaps.set(a, new WeakMap()).get(a)!;
  return known.get(b) ?? known.set(b, compare()).get(b)!;
}

/** The leaves of all the terms, with one for each name. */
export function allLeaves(terms: Iterable<Term>, report: Report): Leaves {
  const all = new Map<string, Leaf>();
  for (const term of terms) {
    for (const [key, leaf] of leavesOf(term)) all.set(key, mergeLeaves(all.get(key) ?? leaf, leaf, report));
  }
  return all;
}

/** One leaf that reads what either does. */
function mergeLeaves(a: Leaf, b: Leaf, report: Report): Leaf {
  if (a === b) return a;
  if (a.kind === 'any' || b.kind === 'any') {
    const [first, second] = [a as Wildcard, b as Wildcard];
    const isSame = first.isNegated === second.isNegated && String(first.namespaces) === String(second.namespaces);
    return isSame ? a : { ...first, namespaces: [], isNegated: true };
  }
  if (a.type !== b.type) {
    report.warn(`"${b.name.local}" has another type at line ${a.place.line}, which is used here too`, b.place);
  }
  const fixed = a.fixed?.text === b.fixed?.text ? a.fixed : undefined;
  const fallback = fixed ? undefined : (a.default ?? a.fixed ?? b.default ?? b.fixed);
  const all = [a, b].flatMap((leaf) => leaf.defaults ?? [leaf.fixed ?? leaf.default]);
  const defaults = [
    ...new Map(all.map((literal) => [literal?.text ?? '', literal?.text ? literal : undefined])).values(),
  ];
  const isNillable = a.isNillable || b.isNillable;
  return { ...a, isNillable, fixed, default: fallback, defaults: defaults.length > 1 ? defaults : undefined };
}

/** One of these leaves. */
export function oneOf(leaves: Leaves, source?: NameSource): Term {
  const cases = [...leaves.values()];
  return cases.length === 1 ? cases[0] : { kind: 'cases', cases, leaves, source };
}

/** How many elements a row holds. */
export function countOf(items: readonly Item[]): { min: number; max: number } {
  let [min, max] = [0, 0];
  for (const item of items) {
    min += isFlat(item.term) ? item.min : Math.min(item.min, 1);
    max += isFlat(item.term) ? item.max : Infinity;
  }
  return { min, max };
}

/** One list for all these items, which keeps any order. */
export function listOf(items: readonly Item[], report: Report): Item {
  const terms = items.map(({ term }) => term);
  const isOneTerm = isFlat(terms[0]) && terms.every((term) => term === terms[0]);
  return { term: isOneTerm ? terms[0] : oneOf(allLeaves(terms, report)), ...countOf(items) };
}
