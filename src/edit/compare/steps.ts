// What becomes of the children of one element.

import { isElement } from '../../boxes/elements.js';
import { OMITTED } from '../../decoder/mismatches/recovery.js';
import { byField, type OwningField } from '../read/fields.js';
import { type Branch, isBranch, type Node } from '../read/nodes.js';
import { countBelow } from '../source/splices.js';
import { type Identities, matchItems } from './items.js';

/** One child of the changed element. */
export interface Step {
  /** Undefined for an element without a value, such as `<count/>`, that is left as it is. */
  readonly now: Node | undefined;
  /** The old node whose source it is made from, if that was in the same field. */
  readonly from: Node | undefined;
  /** The old node whose place it takes. If that is `from`, it stays where it is. */
  readonly at: Node | undefined;
  /** For a new first item: the old node whose place comes next in its list or group. */
  before?: Node | undefined;
}

interface Steps {
  /** In the order of the fields. A group that stays is listed as its members. */
  readonly steps: Step[];
  /** The old nodes whose places nothing takes. */
  readonly gone: Node[];
}

/** An element or a group as it was and as it is, with only the children that the source has or is to get. */
export interface BeforeAndAfter {
  readonly was: Branch;
  readonly now: Branch;
  readonly old: readonly Node[];
}

export interface Comparison extends Identities {
  /** Gains the old nodes that no item of their field comes from. */
  readonly removed: Set<Node>;
  sides(was: Branch, now: Branch): BeforeAndAfter;
  /** Whether it is a wrapper that must outlive its fields, because there is more in it. */
  outlivesFields(node: Branch): boolean;
}

export function stepsOf(comparison: Comparison, sides: BeforeAndAfter): Steps {
  const result: Steps = { steps: [], gone: [] };
  addFields(comparison, sides, result);
  return result;
}

function addFields(comparison: Comparison, { was, now, old }: BeforeAndAfter, result: Steps): void {
  const isSequence = was.isSequence || now.isSequence;
  const isValueless = (node: Node): boolean => node.kind === 'valueless';
  const valueless = byField(was, old.filter(isValueless), false);
  const before = byField(was, valueless.size > 0 ? old.filter((node) => !isValueless(node)) : old, isSequence);
  const after = byField(now, now.children, isSequence);
  // An element that stays without a value keeps its rank among the fields, so that new elements go in the right order.
  const idle: { rank: number; step: Step }[] = [];
  for (const [key, { field, nodes }] of [...valueless, ...before]) {
    if (after.has(key)) continue;
    const [at] = nodes;
    const isEmptied = at.kind === 'element' && now.record?.elements.find(at.name) && comparison.outlivesFields(at);
    for (const node of isEmptied ? at.children : nodes) comparison.removed.add(node);
    if (!isEmptied && !isValueless(at)) for (const node of nodes) result.gone.push(node);
    else idle.push({ rank: rankOf(field), step: { now: isEmptied ? at.emptied() : undefined, from: at, at } });
  }
  idle.sort((a, b) => b.rank - a.rank);
  for (const [key, { field, nodes }] of after) {
    while (idle.length > 0 && idle.at(-1)!.rank < rankOf(field)) result.steps.push(idle.pop()!.step);
    const at = valueless.get(key)?.nodes[0];
    if (at) {
      result.steps.push({ now: nodes[0], from: canFill(comparison, at as Branch, nodes[0]) ? at : undefined, at });
    } else {
      addItems(comparison, before.get(key)?.nodes ?? [], nodes, field.isList, result);
    }
  }
  while (idle.length > 0) result.steps.push(idle.pop()!.step);
}

/** Whether a new value goes into the element that gave none, or replaces it: `<n/>` is filled, `<n><b/></n>` is not. */
function canFill(comparison: Comparison, { name, box, value }: Branch, now: Node): boolean {
  if (comparison.survives(now)) return false;
  if (value !== OMITTED) return true;
  return isBranch(now) && now.name.local.toLowerCase() === name.local.toLowerCase() && !box!.load().some(isElement);
}

function rankOf({ slot }: OwningField): number {
  return slot?.index ?? 0;
}

function addItems(comparison: Comparison, was: Node[], now: Node[], isList: boolean, result: Steps): void {
  const { steps, gone } = result;
  const first = steps.length;
  const partners = matchItems(was, now, isList, comparison);
  const stays = staying(partners);
  const isTaken = new Uint8Array(was.length);
  for (const old of partners) if (old >= 0) isTaken[old] = 1;
  was.forEach((node, old) => isTaken[old] || comparison.removed.add(node));
  let vacant = 0;
  let nextStaying = -1;
  now.forEach((node, index) => {
    const from = was[partners[index]] as Node | undefined;
    if (stays[index]) {
      while (vacant < partners[index]) gone.push(was[vacant++]);
      vacant++;
      if (node.kind !== 'group') return void steps.push({ now: node, from, at: from });
      const start = steps.length;
      addFields(comparison, comparison.sides(from as Branch, node), result);
      return anchorFirst(steps, start);
    }
    if (nextStaying < index) for (nextStaying = index; nextStaying < now.length && !stays[nextStaying];) nextStaying++;
    // No element takes the place of a text, which may be spread around elements that the model doesn't know.
    const limit = partners[nextStaying] ?? was.length;
    while (vacant < limit && !isBranch(was[vacant])) gone.push(was[vacant++]);
    steps.push({ now: node, from: isBranch(node) ? from : undefined, at: vacant < limit ? was[vacant++] : undefined });
  });
  while (vacant < was.length) gone.push(was[vacant++]);
  anchorFirst(steps, first);
}

/** A document may have its fields in any order, so a new first item goes directly before the list's first old item. */
function anchorFirst(steps: Step[], first: number): void {
  let placed = first;
  while (placed < steps.length && steps[placed].at === undefined) placed++;
  if (placed < steps.length) for (let index = first; index < placed; index++) steps[index].before = steps[placed].at;
}

/**
 * Which items of a list stay where they are, given for each the index that it had, or -1. The others move into the
 * places that were left. After a sort or a swap it is those that kept their rank, so that the layout stays too. Where
 * far fewer need to move, as when one goes from the front to the back, it is as many as can.
 */
function staying(former: Int32Array): boolean[] {
  const survivors = former.filter((index) => index >= 0);
  const ranked = survivors.toSorted();
  const inRank = survivors.filter((index, rank) => index === ranked[rank]);
  const longest = inRank.length === survivors.length ? inRank : longestRising(survivors);
  const isFewer = 3 * (survivors.length - longest.length) < survivors.length - inRank.length;
  const stay = new Uint8Array((ranked.at(-1) ?? 0) + 1);
  for (const index of isFewer ? longest : inRank) stay[index] = 1;
  return Array.from(former, (index) => stay[index] === 1);
}

/** The members of a longest increasing subsequence, by patience sorting. */
function longestRising(values: Int32Array): number[] {
  // For each length, the lowest value that a rising run of that length ends in, and its index.
  const lowest: number[] = [];
  const tops: number[] = [];
  const previous = new Int32Array(values.length);
  values.forEach((value, index) => {
    const length = countBelow(lowest, value);
    previous[index] = length > 0 ? tops[length - 1] : -1;
    lowest[length] = value;
    tops[length] = index;
  });
  const members: number[] = [];
  for (let index = tops.at(-1) ?? -1; index >= 0; index = previous[index]) members.push(values[index]);
  return members;
}
