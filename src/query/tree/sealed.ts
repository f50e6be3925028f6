// A document that `query` has parsed can't change until one of its elements is handed out.

import type { DOMNode } from '../../dom/nodes.js';
import { documentOf } from './nodes.js';

const sealed = new WeakSet<DOMNode>();

export function seal(document: DOMNode): DOMNode {
  sealed.add(document);
  return document;
}

export function unseal(node: DOMNode): void {
  sealed.delete(documentOf(node));
}

export function isSealed(node: DOMNode): boolean {
  return sealed.has(documentOf(node));
}
