// The branches of a choice, or the one branch of a repeated sequence, as cases.

import type { Report } from '../report.js';
import { commonOrder } from './common-order.js';
import {
  allLeaves,
  ANY,
  couldMatch,
  type Group,
  isEmptiable,
  isFlat,
  isLeaf,
  type Item,
  type Leaf,
  leavesOf,
  type NameSource,
  optional,
  type Term,
} from './items.js';

type Branch = readonly Item[];
type Case = Leaf | Group;

/** One occurrence of a group that repeats. */
export interface Repetition extends Item {
  /** Whether the decoder finds as many occurrences as there were. In `(a?, b?)+` it may find fewer. */
  readonly isCounted: boolean;
}

/** A choice that is made once. */
export function chooseOnce(all: readonly Branch[], source: NameSource, report: Report): readonly Item[] {
  const mayBeEmpty = all.some(isEmptiable);
  const filled = all.filter(({ length }) => length > 0);
  if (filled.length < 2) return filled.flat().map((item) => (mayBeEmpty ? optional(item) : item));

  const branches = filled.flatMap((branch) =>
    branch.length === 1 && branch[0].max === 1 ? spread(branch[0]) : [branch],
  );
  const cases = branches.map((branch): Case => {
    const [{ term, max, documentation }] = branch;
    if (branch.length === 1 && max === 1 && isLeaf(term)) return documented(term, documentation);
    return groupOf(branch, undefined, report);
  });
  if (ambiguousGroups(cases).size === 0) {
    return [{ term: choiceOf(cases, source, report), min: mayBeEmpty ? 0 : 1, max: 1 }];
  }
  return commonOrder(branches, report).map((item) => (mayBeEmpty ? optional(item) : item));
}

/** A choice or a sequence that repeats. Undefined if it is always empty. */
export function repeat(all: readonly Branch[], source: NameSource, report: Report): Repetition | undefined {
  const min = all.some(isEmptiable) ? 0 : 1;
  const filled = all.filter(({ length }) => length > 0);
  if (filled.length === 0) return undefined;
  if (filled.length === 1 && filled[0].length === 1 && isFlat(filled[0][0].term)) {
    const [item] = filled[0];
    return { ...item, min: min * item.min, isCounted: true };
  }

  let max = 1;
  const asCases = (branch: Branch): Case[] => {
    if (branch.length > 1 && !isEmptiable(branch)) {
      return [groupOf(withLeadingListsUncounted(branch), filled[1] ? undefined : source, report)];
    }
    // `(a?, b?)*` allows any order, so it is `(a | b)*`.
    if (branch.length > 1 || branch[0].max > 1) max = Infinity;
    return branch.flatMap(({ term, documentation }) => {
      if (isLeaf(term)) return [documented(term, documentation)];
      return term.kind === 'group' ? [term] : spread({ term, min: 1, max: 1 }).flatMap(asCases);
    });
  };
  const whole = filled.flatMap(asCases);
  const ambiguous = ambiguousGroups(whole);
  const cases = whole.flatMap((one) => (ambiguous.has(one) ? [...leavesOf(one).values()] : one));
  const isCounted =
    max === 1 && ambiguous.size === 0 && cases.every((one) => isLeaf(one) || isOneRequired(one.items[0]));
  return { term: choiceOf(cases, source, report), min, max: ambiguous.size > 0 ? Infinity : max, isCounted };
}

function isOneRequired({ term, min, max }: Item): boolean {
  return min === 1 && max === 1 && isFlat(term);
}

/** In `(a{2,3}, b?)+`, the decoder can't tell where one occurrence's `a`s end, so their count is not checked. */
function withLeadingListsUncounted(branch: Branch): Branch {
  const first = branch.findIndex(({ min }) => min > 0);
  return branch.map((item, index) => {
    if (index > first || item.max === 1) return item;
    return { ...item, min: Math.min(item.min, 1), max: item.min > 1 ? Infinity : item.max };
  });
}

function spread(item: Item): Branch[] {
  if (item.term.kind !== 'cases') return [[item]];
  return item.term.cases.map((one) => (one.kind === 'group' ? one.items : [{ term: one, min: 1, max: 1 }]));
}

function documented(leaf: Leaf, documentation: string | undefined): Leaf {
  return documentation && documentation !== leaf.documentation ? { ...leaf, documentation } : leaf;
}

function groupOf(items: Branch, source: NameSource, report: Report): Group {
  const terms = items.map(({ term }) => term);
  return { kind: 'group', items, leaves: allLeaves(terms, report), source };
}

/** Leaves of one name become one case. */
function choiceOf(all: readonly Case[], source: NameSource, report: Report): Term {
  const leaves = allLeaves(all, report);
  const cases = [...new Set(all.map((one) => (isLeaf(one) ? leaves.get([...leavesOf(one).keys()][0])! : one)))];
  return cases.length === 1 ? cases[0] : { kind: 'cases', cases, leaves, source };
}

/** The groups that an element's name can't select, because another case could read that name too. */
function ambiguousGroups(cases: readonly Case[]): Set<Case> {
  const uses = new Map<string, number>();
  for (const one of cases) for (const key of leavesOf(one).keys()) uses.set(key, (uses.get(key) ?? 0) + 1);
  const isAmbiguous = (group: Group): boolean =>
    [...group.leaves.keys()].some((key) => uses.get(key)! > 1) ||
    (uses.has(ANY) && cases.some((other) => other !== group && overlapsByWildcard(group, other)));
  return new Set(cases.filter((one) => one.kind === 'group' && isAmbiguous(one)));
}

function overlapsByWildcard(a: Case, b: Case): boolean {
  return couldMatch(leavesOf(a), leavesOf(b)) || couldMatch(leavesOf(b), leavesOf(a));
}
