// Which item of a list as it was is which item as it is now.

import { textOf } from '../../boxes/elements.js';
import { isBranch, nameKey, type Node } from '../read/nodes.js';
import { Pairing } from './pairing.js';

/** What is known about the objects of the whole value. */
export interface Identities {
  /** Whether the node's object was read and is still somewhere in the value. Then it goes with no other. */
  survives(node: Node): boolean;
  /** Whether the whole value was replaced. */
  readonly isCopy: boolean;
}

/** For each item of `now`, its index in `was`, or -1. */
export function matchItems(was: readonly Node[], now: readonly Node[], isList: boolean, known: Identities): Int32Array {
  const pairing = new Pairing(was, now);
  pairing.byKey(identityOf, identityOf);
  if (pairing.isDone) return pairing.partners;
  const byIdentity = pairing.size;
  const isFree = (node: Node): boolean => !known.survives(node);
  if (isList) pairing.byKey(soleValuesOf(was), soleValuesOf(now));
  matchEqual(pairing, isFree);
  if (!pairing.isDone) matchDistinctive(pairing, isFree);
  // Beside objects that were read, any other new object is a new item. Among copies, it may be a changed one.
  const isCopy = was.length === now.length && (known.isCopy || pairing.size > 0);
  const isChanged = (old: Node, item: Node): boolean => byIdentity === 0 && (isCopy || isSimilar(old, item));
  matchInPlace(pairing, isFree, (old, item) => !isList || !isObject(item) || isChanged(old, item));
  return pairing.partners;
}

function identityOf(node: Node): object | undefined {
  return isBranch(node) ? node.identity : undefined;
}

function isObject(node: Node): boolean {
  return isBranch(node) && node.identity !== undefined && node.identity === node.value;
}

/** An array or a date may be changed where it is. One that stands twice tells nothing: a `scalar` may share its values. */
function soleValuesOf(nodes: readonly Node[]): (node: Node) => object | undefined {
  const valueOf = (node: Node): object | undefined =>
    isBranch(node) && node.identity === undefined && typeof node.value === 'object' && node.value !== null
      ? node.value
      : undefined;
  const isSole = new Map<object | undefined, boolean>();
  for (const value of nodes.map(valueOf)) isSole.set(value, !isSole.has(value));
  return (node) => (isSole.get(valueOf(node)) ? valueOf(node) : undefined);
}

/** Equal items, first those that seem not to have moved. */
function matchEqual(pairing: Pairing<Node, Node>, isFree: (node: Node) => boolean): void {
  const { left, right } = pairing;
  const tryPair = (old: number, index: number): boolean => {
    const isEqual = left[old].digest === right[index].digest;
    if (isEqual && isFree(left[old]) && isFree(right[index])) pairing.pair(old, index);
    return isEqual;
  };
  const shorter = Math.min(left.length, right.length);
  let head = 0;
  while (head < shorter && (tryPair(head, head) || left.length === right.length)) head++;
  for (let tail = 1; tail <= shorter - head && tryPair(left.length - tail, right.length - tail);) tail++;
  const contentOf = (node: Node): number | undefined => (isFree(node) ? node.digest : undefined);
  pairing.byKey(contentOf, contentOf);
}

/** Changed copies, by something that only one of the old items has, such as its name. */
function matchDistinctive(pairing: Pairing<Node, Node>, isFree: (node: Node) => boolean): void {
  const { left, right, partners } = pairing;
  const owners = new Map<unknown, number>();
  left.forEach((node, index) => {
    for (const part of partsOf(node)) owners.set(part, (owners.get(part) ?? index) === index ? index : -1);
  });
  right.forEach((node, index) => {
    if (partners[index] >= 0 || !isFree(node)) return;
    const owner = partsOf(node)
      .map((part) => owners.get(part) ?? -1)
      .find((old) => old >= 0 && !pairing.isTaken(old) && isFree(left[old]) && kindOf(left[old]) === kindOf(node));
    if (owner !== undefined && isSimilar(left[owner], node)) pairing.pair(owner, index);
  });
}

/** Items of one name that follow the same paired item. */
function matchInPlace(
  pairing: Pairing<Node, Node>,
  isFree: (node: Node) => boolean,
  accepts: (old: Node, item: Node) => boolean,
): void {
  const { left, right, partners } = pairing;
  const candidates = new Pairing(left, right);
  let leftAnchor = -1;
  let rightAnchor = -1;
  candidates.byKey(
    (node, index) => {
      // The left is gone through backwards, so it is the next paired item that both sides go by.
      if (pairing.isTaken(index)) leftAnchor = index;
      return pairing.isTaken(index) || !isFree(node) ? undefined : `${leftAnchor} ${kindOf(node)}`;
    },
    (node, index) => {
      if (partners[index] >= 0 || !isFree(node)) return undefined;
      if (rightAnchor < index) {
        for (rightAnchor = index; rightAnchor < right.length && partners[rightAnchor] < 0;) rightAnchor++;
      }
      return `${partners[rightAnchor] ?? -1} ${kindOf(node)}`;
    },
  );
  candidates.partners.forEach((old, index) => old >= 0 && accepts(left[old], right[index]) && pairing.pair(old, index));
}

function kindOf(node: Node): string {
  // A group has no name, but may have that of its case.
  if (node.kind === 'group') return typeof node.path.key === 'string' ? `(${node.path.key})` : '()';
  if (isBranch(node)) return nameKey(node.name);
  return textOf(node.leaf) === undefined ? `#${node.digest}` : '#text';
}

function partsOf(node: Node): unknown[] {
  if (!isBranch(node)) return [];
  const attributes = node.attributes.flatMap(({ name, value }) =>
    name.declares === undefined ? `${nameKey(name)}=${value}` : [],
  );
  const text = node.text === undefined ? [] : [`=${textOf(node.text)}`];
  const children = node.children.filter((child) => isBranch(child) || textOf(child.leaf)?.trim());
  return [...attributes, ...text, ...children.map(({ digest }) => digest)];
}

/** Whether most of what the smaller one says is in the other too. The first field, which tends to name it, breaks a tie. */
function isSimilar(a: Node, b: Node): boolean {
  const [ours, theirs] = [partsOf(a), new Set(partsOf(b))];
  const shared = ours.filter((part) => theirs.has(part)).length;
  return shared > 0 && 2 * shared + +theirs.has(ours[0]) > Math.min(ours.length, theirs.size);
}
