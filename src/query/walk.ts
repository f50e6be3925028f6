import type { Element } from '@xmldom/xmldom';
import { describe } from '../describe.js';
import { type DOMNode, nextSibling, NodeType, targetOf } from '../dom/nodes.js';
import { XMLError } from '../errors.js';
import { type ElementOf, isDeclaration, isText, requireNode } from './tree/nodes.js';

/** What `walk` calls. Each method is optional. */
export interface Visitor<E = Element> {
  /** Before an element's children. Returning `false` skips them. */
  enter?(element: E): unknown;
  /** After an element's children, even if they were skipped. */
  leave?(element: E): unknown;
  /** A text node or a CDATA section, untrimmed. */
  text?(text: string): unknown;
  comment?(text: string): unknown;
  instruction?(target: string, text: string): unknown;
}

/** Visits a node and all inside it, in document order. A visitor may remove or replace the element that it is given. */
export function walk<N extends DOMNode>(node: N, visitor: Visitor<ElementOf<N>>): void {
  requireNode(node, 'walk');
  if (typeof visitor !== 'object' || visitor === null) {
    throw new XMLError(`walk needs a visitor such as { enter }, found ${describe(visitor)}`);
  }
  const open: { node: DOMNode; next: DOMNode | null }[] = [];
  const visit = (node: DOMNode): void => {
    const { nodeType, nodeValue } = node;
    if (isText(node)) {
      visitor.text?.(nodeValue!);
    } else if (nodeType === NodeType.comment) {
      visitor.comment?.(nodeValue!);
    } else if (nodeType === NodeType.instruction) {
      if (!isDeclaration(node)) visitor.instruction?.(targetOf(node), nodeValue!);
    } else {
      const isSkipped = nodeType === NodeType.element && visitor.enter?.(node as ElementOf<N>) === false;
      open.push({ node, next: isSkipped ? null : node.firstChild });
    }
  };
  visit(node);
  for (let parent = open.at(-1); parent; parent = open.at(-1)) {
    const child = parent.next;
    if (child) {
      parent.next = nextSibling(child);
      visit(child);
    } else {
      open.pop();
      if (parent.node.nodeType === NodeType.element) visitor.leave?.(parent.node as ElementOf<N>);
    }
  }
}
