// What becomes of the children of one element.

import { byField, type Field } from '../read/fields.js';
import { type Branch, isBranch, type Node } from '../read/nodes.js';
import { type Identities, matchItems } from './items.js';
import { staying } from './staying.js';

/** One child of the changed element. */
export interface Step {
  /** Undefined for a ghost that is left as it is. */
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
export interface Sides {
  readonly was: Branch;
  readonly now: Branch;
  readonly old: readonly Node[];
}

export interface Comparison extends Identities {
  sides(was: Branch, now: Branch): Sides;
  /** Whether it is a wrapper that must outlive its fields, because there is more in it. */
  holdsMore(node: Branch): boolean;
}

export function stepsOf(comparison: Comparison, sides: Sides): Steps {
  const result: Steps = { steps: [], gone: [] };
  addFields(comparison, sides, result);
  return result;
}

function addFields(comparison: Comparison, { was, now, old }: Sides, result: Steps): void {
  const isSequence = was.isSequence || now.isSequence;
  const isGhost = (node: Node): boolean => node.kind === 'ghost';
  const ghosts = byField(was, old.filter(isGhost), false);
  const before = byField(was, ghosts.size > 0 ? old.filter((node) => !isGhost(node)) : old, isSequence);
  const after = byField(now, now.children, isSequence);
  // What stays without a value has its place among the fields too. Another subtype may have no such wrapper.
  const idle: { rank: number; step: Step }[] = [];
  for (const [key, { field, nodes }] of [...ghosts, ...before]) {
    if (after.has(key)) continue;
    const [at] = nodes;
    const isEmptied = at.kind === 'element' && now.record?.elements.find(at.name) && comparison.holdsMore(at);
    if (!isEmptied && !isGhost(at)) for (const node of nodes) result.gone.push(node);
    else idle.push({ rank: rankOf(field), step: { now: isEmptied ? at.emptied() : undefined, from: at, at } });
  }
  idle.sort((a, b) => b.rank - a.rank);
  for (const [key, { field, nodes }] of after) {
    while (idle.length > 0 && idle.at(-1)!.rank < rankOf(field)) result.steps.push(idle.pop()!.step);
    const ghost = ghosts.get(key)?.nodes[0];
    if (ghost) result.steps.push({ now: nodes[0], from: comparison.survives(nodes[0]) ? undefined : ghost, at: ghost });
    else addItems(comparison, before.get(key)?.nodes ?? [], nodes, field.isList, result);
  }
  while (idle.length > 0) result.steps.push(idle.pop()!.step);
}

function rankOf({ slot }: Field): number {
  return slot?.index ?? 0;
}

function addItems(comparison: Comparison, was: Node[], now: Node[], isList: boolean, result: Steps): void {
  const { steps, gone } = result;
  const first = steps.length;
  const partners = matchItems(was, now, isList, comparison);
  const stays = staying(partners);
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
    // A text has no place to hand on: it may be spread around elements that the model doesn't know.
    const limit = partners[nextStaying] ?? was.length;
    while (vacant < limit && !isBranch(was[vacant])) gone.push(was[vacant++]);
    steps.push({ now: node, from: isBranch(node) ? from : undefined, at: vacant < limit ? was[vacant++] : undefined });
  });
  while (vacant < was.length) gone.push(was[vacant++]);
  anchorFirst(steps, first);
}

/** The fields of a document may stand in any order, so what is new at the start of a list holds on to the rest of it. */
function anchorFirst(steps: Step[], first: number): void {
  let placed = first;
  while (placed < steps.length && steps[placed].at === undefined) placed++;
  if (placed < steps.length) for (let index = first; index < placed; index++) steps[index].before = steps[placed].at;
}
