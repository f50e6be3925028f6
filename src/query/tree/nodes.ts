// The ways from one DOM node to another.

import type { Element, Node } from '@xmldom/xmldom';
import { describe } from '../../describe.js';
import {
  type DOMElement,
  type DOMNode,
  isDOMElement,
  isDOMNode,
  nextSibling,
  NodeType,
  targetOf,
} from '../../dom/nodes.js';
import { XMLError } from '../../errors.js';
import type { XMLData } from '../../xml/text-input.js';

/** The elements of a tree: xmldom's, or a browser's if `Input` is one of its nodes. */
export type ElementOf<Input> = Input extends XMLData | Node
  ? Element
  : Input extends { readonly firstElementChild: infer E }
    ? NonNullable<E>
    : DOMElement;

export function requireNode(value: unknown, caller: string): void {
  if (isDOMNode(value) && value.nodeType !== NodeType.attribute) return;
  const hint = typeof value === 'string' ? ': read it with parseDocument first' : '';
  throw new XMLError(`${caller} needs a DOM document or element, found ${describe(value)}${hint}`);
}

export function isText(node: DOMNode | null | undefined): boolean {
  return node?.nodeType === NodeType.text || node?.nodeType === NodeType.cdata;
}

/** xmldom holds the XML declaration as a processing instruction, which it is not. */
export function isDeclaration(node: DOMNode): boolean {
  return node.nodeType === NodeType.instruction && targetOf(node) === 'xml';
}

export function documentOf(node: DOMNode): DOMNode {
  return (node as { ownerDocument?: DOMNode | null }).ownerDocument ?? node;
}

/** linkedom has no `contentType`, but as in any DOM, HTML's `nodeName` is in capitals and its `localName` is not. */
export function isHTML(node: DOMNode): boolean {
  const { contentType, documentElement: root } = documentOf(node) as {
    contentType?: string;
    documentElement?: DOMElement | null;
  };
  return contentType ? contentType === 'text/html' : root?.nodeName === 'HTML' && root.localName === 'html';
}

/** For an attribute, its element. */
export function parentOf(node: DOMNode): DOMNode | undefined {
  return node.parentNode ?? (node as { ownerElement?: DOMNode | null }).ownerElement ?? undefined;
}

/** The element that a node is, or else lies in. */
export function elementAt(inner: DOMNode): DOMElement | null {
  for (let node: DOMNode | undefined = inner; node; node = parentOf(node)) if (isDOMElement(node)) return node;
  return null;
}

export function childElements(node: DOMNode): DOMElement[] {
  const elements: DOMElement[] = [];
  for (let child = node.firstChild; child; child = nextSibling(child)) if (isDOMElement(child)) elements.push(child);
  return elements;
}

/** Every node inside `top`, in document order. */
export function* nodesInside(top: DOMNode): Generator<DOMNode, void, undefined> {
  let node: DOMNode | null = top.firstChild;
  while (node) {
    yield node;
    let next: DOMNode | null = node.firstChild;
    for (; !next && node && node !== top; node = node.parentNode) next = nextSibling(node);
    node = next;
  }
}

/** The elements inside any of `nodes`, each once. Both are in document order. */
export function elementsInside(nodes: readonly DOMNode[]): DOMElement[] {
  const found = new Set<DOMNode>();
  for (const top of nodes) {
    if (found.has(top)) continue;
    for (const node of nodesInside(top)) if (node.nodeType === NodeType.element) found.add(node);
  }
  return [...found] as DOMElement[];
}
