import { type DOMNode, isDOMElement, nextSibling } from '../../dom/nodes.js';
import { parentOf } from './nodes.js';

/**
 * Sorts nodes and drops repeats, by going down only the branches that lead to them. A sort with xmldom's
 * `compareDocumentPosition` would search the siblings for every comparison.
 */
export function inDocumentOrder<N extends DOMNode>(nodes: readonly N[]): readonly N[] {
  if (nodes.length < 2) return nodes;
  const branches = new Map<DOMNode | undefined, Set<DOMNode>>();
  for (let node of nodes as readonly (DOMNode | undefined)[]) {
    while (node) {
      const parent = parentOf(node);
      if (branches.get(parent)?.add(node)) break;
      branches.set(parent, new Set([node]));
      node = parent;
    }
  }
  const wanted = new Set<DOMNode>(nodes);
  const sorted: N[] = [];
  const pending = [...branches.get(undefined)!].reverse();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (wanted.has(node)) sorted.push(node as N);
    const children = branches.get(node);
    if (children) for (const child of sortChildren(node, children).reverse()) pending.push(child);
  }
  return sorted;
}

function sortChildren(parent: DOMNode, unsorted: Set<DOMNode>): DOMNode[] {
  if (unsorted.size === 1) return [...unsorted];
  const attributes = isDOMElement(parent) ? (Array.from(parent.attributes) as unknown as DOMNode[]) : [];
  const sorted = attributes.filter((attribute) => unsorted.delete(attribute));
  for (let child = parent.firstChild; child && unsorted.size > 0; child = nextSibling(child)) {
    if (unsorted.delete(child)) sorted.push(child);
  }
  // What is left is on XPath's namespace axis, which comes first.
  return [...unsorted, ...sorted];
}
