// Branches of a choice that share names. If the names have one order that every branch keeps, they are one row in that
// order. Only the names whose order differs between branches become a list.

import { cyclesInOrder } from '../cycles.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import { allLeaves, countOf, isFlat, type Item, leavesOf, oneOf, optional, type Term } from './items.js';

type Branch = readonly Item[];

/** Items that share a name, in any branch. */
interface Cluster {
  readonly members: { branch: number; item: Item }[];
  readonly before: Set<Cluster>;
}

export function commonOrder(branches: readonly Branch[], report: Report): Item[] {
  const clusters = clustersOf(branches);
  const clusterOf = new Map(clusters.flatMap((cluster) => cluster.members.map(({ item }) => [item, cluster])));
  // In `(x, (a | b)) | (y, a)` the inner choice becomes `a?, b?`, since the other branch has only `a`.
  const isSplit = (item: Item): boolean =>
    item.term.kind === 'cases' && item.max === 1 && !isUniform(clusterOf.get(item)!.members);
  if (branches.some((branch) => branch.some(isSplit))) {
    const split = branches.map((branch) => branch.flatMap((item) => (isSplit(item) ? casesOf(item.term) : item)));
    return commonOrder(split, report);
  }
  for (const branch of branches) {
    branch.slice(1).forEach((item, index) => clusterOf.get(item)!.before.add(clusterOf.get(branch[index])!));
  }
  return cyclesInOrder(clusters, ({ before }) => before).map((cycle) => {
    const members = cycle.flatMap((cluster) => cluster.members);
    const byBranch = new Map<number, Item[]>();
    for (const { branch, item } of members) remember(byBranch, branch, () => []).push(item);
    const parts = [...byBranch.values()];
    const { item } = members[0];
    const isKept = cycle.length === 1 && parts.every(({ length }) => length < 2) && isAllOneTerm(members);
    const terms = members.map((member) => member.item.term);
    const counts = parts.map((part) => (isKept ? part[0] : countOf(part)));
    return {
      term: isKept ? item.term : oneOf(allLeaves(terms, report)),
      min: parts.length < branches.length ? 0 : Math.min(...counts.map(({ min }) => min)),
      max: Math.max(...counts.map(({ max }) => max)),
      documentation: cycle.length === 1 ? item.documentation : undefined,
    };
  });
}

function casesOf(term: Term): Item[] {
  const cases = term.kind === 'cases' ? term.cases : [];
  return cases.flatMap((one) => (one.kind === 'group' ? one.items.map(optional) : { term: one, min: 0, max: 1 }));
}

function isAllOneTerm(members: Cluster['members']): boolean {
  return members.every(({ item }) => item.term === members[0].item.term);
}

function isUniform(members: Cluster['members']): boolean {
  const names = leavesOf(members[0].item.term);
  const hasThoseNames = (term: Term): boolean =>
    leavesOf(term).size === names.size && [...leavesOf(term).keys()].every((key) => names.has(key));
  return isAllOneTerm(members) || members.every(({ item }) => isFlat(item.term) && hasThoseNames(item.term));
}

/** In the order in which they first appear. */
function clustersOf(branches: readonly Branch[]): Cluster[] {
  const links = new Map<string, string>();
  const leader = (key: string): string => {
    while (links.has(key)) key = links.get(key)!;
    return key;
  };
  const members = branches.flatMap((items, branch) => items.map((item) => ({ branch, item })));
  for (const { item } of members) {
    const [first, ...others] = new Set([...leavesOf(item.term).keys()].map(leader));
    for (const other of others) links.set(other, first);
  }
  const clusters = new Map<string, Cluster>();
  for (const member of members) {
    const [key] = leavesOf(member.item.term).keys();
    remember(clusters, leader(key), (): Cluster => ({ members: [], before: new Set() })).members.push(member);
  }
  return [...clusters.values()];
}
