// XPath 1.0, section 2.2. An axis gives its nodes nearest first, and only as they are asked for.

import { type DOMNode, isDOMElement, nextSibling, NodeType } from '../../dom/nodes.js';
import { nodesInside, parentOf } from '../tree/nodes.js';
import { NAMESPACE_NODE, type Tree } from './data-model.js';

export interface Axis {
  readonly from: (node: DOMNode, tree: Tree) => Iterable<DOMNode>;
  /** The type of node that a name selects. Elements by default. */
  readonly principal?: number;
  readonly isReverse?: boolean;
  /**
   * Whether the walks from several nodes can meet. Once a walk meets an earlier one, it has nothing new to give,
   * provided that they start in this order.
   */
  readonly overlap?: 'anyOrder' | 'firstToLast' | 'lastToFirst';
}

const previousSibling = (node: DOMNode): DOMNode | null | undefined => node.previousSibling;

export const AXES = {
  self: { from: (node) => [node] },
  child: { from: (node) => chain(firstChild(node), nextSibling) },
  attribute: { from: attributes, principal: NodeType.attribute },
  namespace: { from: (node, tree) => tree.namespacesOf(node), principal: NAMESPACE_NODE },
  parent: { from: (node) => chain(parentOf(node), () => undefined), overlap: 'anyOrder' },
  ancestor: { from: (node) => chain(parentOf(node), parentOf), isReverse: true, overlap: 'anyOrder' },
  'ancestor-or-self': { from: (node) => chain(node, parentOf), isReverse: true, overlap: 'anyOrder' },
  descendant: { from: (node) => (firstChild(node) ? nodesInside(node) : []), overlap: 'firstToLast' },
  'descendant-or-self': { from: subtree, overlap: 'firstToLast' },
  'following-sibling': { from: (node) => siblings(node, nextSibling), overlap: 'anyOrder' },
  'preceding-sibling': { from: (node) => siblings(node, previousSibling), isReverse: true, overlap: 'anyOrder' },
  following: { from: following, overlap: 'anyOrder' },
  preceding: { from: preceding, isReverse: true, overlap: 'lastToFirst' },
} as const satisfies Record<string, Axis>;

type Move = (node: DOMNode) => DOMNode | null | undefined;

function* chain(first: DOMNode | null | undefined, next: Move): Generator<DOMNode, void, undefined> {
  for (let node = first; node; node = next(node)) yield node;
}

/** In some DOMs an attribute has children or siblings. */
function firstChild(node: DOMNode): DOMNode | null {
  return node.nodeType === NodeType.attribute ? null : node.firstChild;
}

function siblings(node: DOMNode, next: Move): Iterable<DOMNode> {
  return node.nodeType === NodeType.attribute ? [] : chain(next(node), next);
}

function attributes(node: DOMNode): DOMNode[] {
  return isDOMElement(node) ? (Array.from(node.attributes) as unknown as DOMNode[]) : [];
}

function* subtree(node: DOMNode): Generator<DOMNode, void, undefined> {
  yield node;
  if (firstChild(node)) yield* nodesInside(node);
}

function* following(node: DOMNode): Generator<DOMNode, void, undefined> {
  // An element's children come after its attributes.
  if (node.nodeType === NodeType.attribute || node.nodeType === NAMESPACE_NODE) yield* nodesInside(parentOf(node)!);
  for (const outer of chain(node, parentOf)) for (const later of siblings(outer, nextSibling)) yield* subtree(later);
}

function* preceding(node: DOMNode): Generator<DOMNode, void, undefined> {
  for (const outer of chain(node, parentOf)) {
    for (const earlier of siblings(outer, previousSibling)) {
      yield* chain(lastInside(earlier), (inner) => {
        if (inner === earlier) return undefined;
        return inner.previousSibling ? lastInside(inner.previousSibling) : inner.parentNode;
      });
    }
  }
}

function lastInside(node: DOMNode): DOMNode {
  while (node.lastChild) node = node.lastChild;
  return node;
}
