// The ways from one DOM node to another.

import type { Element, Node } from '@xmldom/xmldom';
import { describe } from '../describe.js';
import { type DOMElement, type DOMNode, isDOMElement, isDOMNode, NodeType } from '../dom/nodes.js';
import { XMLError } from '../errors.js';
import type { XMLData } from '../xml/text-input.js';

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
export function isDeclaration({ nodeType, nodeName }: DOMNode): boolean {
  return nodeType === NodeType.instruction && nodeName === 'xml';
}

export function isHTML(node: DOMNode): boolean {
  const document = (node as { ownerDocument?: object | null }).ownerDocument ?? node;
  return (document as { contentType?: string }).contentType === 'text/html';
}

/** For an attribute, its element. */
export function parentOf(node: DOMNode): DOMNode | undefined {
  return node.parentNode ?? (node as { ownerElement?: DOMNode | null }).ownerElement ?? undefined;
}

export function childElements(node: DOMNode): DOMElement[] {
  const elements: DOMElement[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) if (isDOMElement(child)) elements.push(child);
  return elements;
}

/** Every node inside `top`, in document order. */
export function* nodesInside(top: DOMNode): Generator<DOMNode, void, undefined> {
  let node: DOMNode | null = top.firstChild;
  while (node) {
    yield node;
    let next: DOMNode | null = node.firstChild;
    for (; !next && node && node !== top; node = node.parentNode) next = node.nextSibling;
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
