// Elements by `id` or `xml:id`. An index outlives the call that made it, so it is doubted wherever the tree can change.

import { type DOMElement, type DOMNode, isDOMElement, qualifiedName } from '../dom/nodes.js';
import { isSealed } from './sealed.js';
import { elementsInside } from './tree.js';

interface Index {
  readonly tops: ReadonlySet<DOMNode>;
  readonly elements: ReadonlyMap<string, DOMElement>;
}

const indexes = new WeakMap<object, Index>();

/** Finds elements among `nodes` and inside them. It serves one operation, and searches the tree at most once. */
export function idFinder(nodes: readonly DOMNode[]): (id: string) => DOMElement | undefined {
  const key = nodes.length === 1 ? nodes[0] : nodes;
  let index = indexes.get(key);
  let isCurrent = index !== undefined && nodes.length > 0 && isSealed(nodes[0]);
  return (id) => {
    const found = index?.elements.get(id);
    if (isCurrent || (found && idsOf(found).includes(id) && isWithin(found, index!.tops))) return found;
    indexes.set(key, (index = { tops: new Set(nodes), elements: elementsById(nodes) }));
    isCurrent = true;
    return index.elements.get(id);
  };
}

/** The first element with each id. */
export function elementsById(nodes: readonly DOMNode[]): Map<string, DOMElement> {
  const elements = new Map<string, DOMElement>();
  for (const element of [...nodes.filter(isDOMElement), ...elementsInside(nodes)]) {
    for (const id of idsOf(element)) if (!elements.has(id)) elements.set(id, element);
  }
  return elements;
}

function idsOf({ attributes }: DOMElement): string[] {
  const ids: string[] = [];
  for (let index = 0; index < attributes.length; index++) {
    if (/^(xml:)?id$/i.test(qualifiedName(attributes[index]))) ids.push(attributes[index].value);
  }
  return ids;
}

function isWithin(inner: DOMNode, tops: ReadonlySet<DOMNode>): boolean {
  for (let node: DOMNode | null = inner; node; node = node.parentNode) if (tops.has(node)) return true;
  return false;
}
