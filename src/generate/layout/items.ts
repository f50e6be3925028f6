// A content model as a row of items, each of which becomes a field. The row reads every valid document in its order.
// It may read more: that `a` and `b` come together or not at all is not said.

import { type ElementDeclaration, keyOf, type ModelGroup, type Wildcard } from '../components.js';
import type { Report } from '../report.js';

export type Leaf = ElementDeclaration | Wildcard;

/** By the element's name, or `ANY`. */
export type Leaves = ReadonlyMap<string, Leaf>;

/** What gives a choice or a group its name and documentation: a group, or the head of a substitution group. */
export type Source = ModelGroup | ElementDeclaration | undefined;

export interface Cases {
  readonly kind: 'cases';
  /** No two share a name. */
  readonly cases: readonly (Leaf | Group)[];
  readonly leaves: Leaves;
  readonly source: Source;
}

export interface Group {
  readonly kind: 'group';
  /** No two share a name. */
  readonly items: readonly Item[];
  readonly leaves: Leaves;
  readonly source: Source;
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

export function isLeaf(term: Term): term is Leaf {
  return term.kind === 'element' || term.kind === 'any';
}

/** Whether each occurrence is one element. */
export function isFlat(term: Term): boolean {
  return isLeaf(term) || (term.kind === 'cases' && term.cases.every(isLeaf));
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
  return [...others.values()].some(
    (leaf) => leaf.kind === 'element' && namespaces.includes(leaf.name.namespace) !== isNegated,
  );
}

/** The leaves of all the terms, with one for each name. */
export function allLeaves(terms: Iterable<Term>, report: Report): Leaves {
  const all = new Map<string, Leaf>();
  for (const term of terms) {
    for (const [key, leaf] of leavesOf(term)) all.set(key, unite(all.get(key) ?? leaf, leaf, report));
  }
  return all;
}

/** One leaf that reads what either does. */
function unite(a: Leaf, b: Leaf, report: Report): Leaf {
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
  return { ...a, isNillable: a.isNillable || b.isNillable, fixed, default: fallback };
}

/** One of these leaves. */
export function oneOf(leaves: Leaves, source?: Source): Term {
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

/** One list for a whole stretch, which keeps any order. */
export function listOf(items: readonly Item[], report: Report): Item {
  const terms = items.map(({ term }) => term);
  const isOneTerm = isFlat(terms[0]) && terms.every((term) => term === terms[0]);
  return { term: isOneTerm ? terms[0] : oneOf(allLeaves(terms, report)), ...countOf(items) };
}
