// Elements by `id` or `xml:id`. An index outlives the call that made it, so it is doubted wherever the tree can change.

import {
  type DOMAttribute,
  type DOMElement,
  type DOMNode,
  isDOMElement,
  NodeType,
  qualifiedName,
} from '../../dom/nodes.js';
import { elementsInside, nodesInside } from './nodes.js';
import { isSealed } from './sealed.js';

interface Index {
  readonly tops: ReadonlySet<DOMNode>;
  readonly elements: ReadonlyMap<string, DOMElement>;
}

const indexes = new WeakMap<object, Index>();

/** Finds elements among `nodes` and inside them. It serves one operation, and searches the tree at most twice. */
export function idFinder(nodes: readonly DOMNode[]): (id: string) => DOMElement | undefined {
  const key = nodes.length === 1 ? nodes[0] : nodes;
  let index = indexes.get(key);
  let isCurrent = index !== undefined && nodes.length > 0 && isSealed(nodes[0]);
  let misses = 0;
  return (id) => {
    const found = index?.elements.get(id);
    if (isCurrent || (found && hasId(found, id) && isWithin(found, index!.tops))) return found;
    // To make sure of one miss costs much less than a new index.
    if (index && misses++ === 0 && nodes.length === 1 && !holdsId(nodes[0], id)) return undefined;
    indexes.set(key, (index = { tops: new Set(nodes), elements: elementsById(nodes) }));
    isCurrent = true;
    return index.elements.get(id);
  };
}

/** The first element with each id. */
export function elementsById(nodes: readonly DOMNode[]): Map<string, DOMElement> {
  const elements = new Map<string, DOMElement>();
  for (const element of [...nodes.filter(isDOMElement), ...elementsInside(nodes)]) {
    for (const attribute of Array.from(element.attributes)) {
      if (isId(attribute) && !elements.has(attribute.value)) elements.set(attribute.value, element);
    }
  }
  return elements;
}

function isId(attribute: DOMAttribute): boolean {
  return /^(xml:)?id$/i.test(qualifiedName(attribute));
}

function hasId(node: DOMNode, id: string): boolean {
  if (node.nodeType !== NodeType.element) return false;
  const { attributes } = node as DOMElement;
  for (let index = 0; index < attributes.length; index++) {
    if (attributes[index].value === id && isId(attributes[index])) return true;
  }
  return false;
}

function holdsId(top: DOMNode, id: string): boolean {
  for (const node of nodesInside(top)) if (hasId(node, id)) return true;
  return hasId(top, id);
}

function isWithin(inner: DOMNode, tops: ReadonlySet<DOMNode>): boolean {
  for (let node: DOMNode | null = inner; node; node = node.parentNode) if (tops.has(node)) return true;
  return false;
}
