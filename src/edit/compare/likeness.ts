// How alike two items are, by the parts that they share: attributes, text and children.

import { textOf } from '../../boxes/elements.js';
import { isBranch, nameKey, type Node } from '../read/nodes.js';

const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/gi;

/** Visits a key for each part, which is equal for equal parts, and the name of its field. */
function visitParts(node: Node, visit: (part: unknown, field: string) => void): void {
  if (!isBranch(node)) return;
  for (const { name, value } of node.attributes) {
    if (name.declares === undefined) visit(`${nameKey(name)}=${value}`, name.local);
  }
  if (node.text !== undefined) visit(`=${textOf(node.text)}`, '');
  for (const child of node.children) {
    if (isBranch(child)) visit(child.digest, child.name.local);
    else if (textOf(child.leaf)?.trim()) visit(child.digest, '');
  }
}

export function partsOf(node: Node): unknown[] {
  const parts: unknown[] = [];
  visitParts(node, (part) => parts.push(part));
  return parts;
}

export function hasOneField(node: Node): boolean {
  const fields = new Set<string>();
  visitParts(node, (_, field) => fields.add(field));
  return fields.size <= 1;
}

/** Whether most parts of the smaller one are in the other too. The first field, often a name, breaks a tie. */
export function isSimilar(a: Node, b: Node): boolean {
  const [ours, theirs] = [partsOf(a), new Set(partsOf(b))];
  const shared = ours.filter((part) => theirs.has(part)).length;
  return shared > 0 && 2 * shared + +theirs.has(ours[0]) > Math.min(ours.length, theirs.size);
}

/**
 * For each changed copy, the indexes of the originals that it most likely comes from: none, one, or several that are
 * as likely. A part that only one original has points to it. A field counts by how many copies it traces, so an `id`
 * that all of them kept outweighs a `count` that some now share with a neighbour.
 */
export function likeliestOriginals(
  originals: readonly Node[],
  copies: readonly Node[],
  mayBe: (original: number, copy: Node) => boolean,
): number[][] {
  const owners = new Map<unknown, number>();
  originals.forEach((node, index) =>
    visitParts(node, (part) => owners.set(part, (owners.get(part) ?? index) === index ? index : -1)),
  );
  const visitClues = (copy: Node, visit: (owner: number, field: string) => void): void =>
    visitParts(copy, (part, field) => {
      const owner = owners.get(part) ?? -1;
      if (owner >= 0 && mayBe(owner, copy)) visit(owner, field);
    });
  const weights = new Map<string, number>();
  for (const copy of copies) visitClues(copy, (_, field) => weights.set(field, (weights.get(field) ?? 0) + 1));
  return copies.map((copy) => {
    const scores = new Map<number, number>();
    let best = 0;
    visitClues(copy, (owner, field) => {
      scores.set(owner, (scores.get(owner) ?? 0) + weights.get(field)!);
      best = Math.max(best, scores.get(owner)!);
    });
    const likeliest = [...scores.keys()].filter((owner) => scores.get(owner) === best);
    // A field that traces every copy is a key, however much else has changed.
    const hasKey = copies.length > 1 && copies.length === originals.length && best >= copies.length;
    return hasKey || likeliest.some((owner) => isSimilar(originals[owner], copy)) ? likeliest : [];
  });
}

/**
 * Whether several items all changed by the same step or factor, as after `map((n) => n + 1)`. It gives `numbers` if
 * each is one number, and `others` for dates and for texts with numbers in them.
 */
export function seriesKind(changes: readonly (readonly [Node, Node])[]): 'numbers' | 'others' | undefined {
  if (changes.length < 2) return undefined;
  const numbers = changes.map((change) => change.map(numbersIn));
  const isSteady = (step: (old: number, now: number) => number): boolean => {
    const steps = numbers.map(([old, now]) => old.map((n, at) => step(n, now[at]).toPrecision(9)).join());
    return /[1-9]/.test(steps[0]) && !steps[0].includes('NaN') && steps.every((each) => each === steps[0]);
  };
  if (!isSteady((old, now) => now - old) && !isSteady((old, now) => now / old - 1)) return undefined;
  return changes.flat().every((node) => textsIn(node).replace(NUMBER, '0').trim() === '0') ? 'numbers' : 'others';
}

function numbersIn(node: Node): number[] {
  if (isBranch(node) && node.value instanceof Date) return [+node.value];
  return textsIn(node).match(NUMBER)?.map(Number) ?? [];
}

function textsIn(node: Node): string {
  if (!isBranch(node)) return textOf(node.leaf) ?? '';
  const values = node.attributes.map(({ value }) => value);
  return [...values, textOf(node.text ?? ''), ...node.children.map(textsIn)].join(' ');
}
