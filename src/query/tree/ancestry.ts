import {
  type DOMElement,
  type DOMName,
  type DOMNode,
  isDOMElement,
  namespaceOf,
  scopeInside,
  writtenName,
} from '../../dom/nodes.js';
import type { Key, Matching } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import { NamespaceScope } from '../../keys/namespace-scope.js';

interface Heritage {
  readonly scope: NamespaceScope;
  readonly preservesSpace: boolean;
}

const OUTERMOST: Heritage = { scope: NamespaceScope.root, preservesSpace: false };

/** What nodes inherit from their ancestors, each looked at once. It serves one operation, since a DOM may change. */
export class Ancestry {
  private readonly known = new Map<DOMNode, Heritage>();

  /** The prefixes and the `xml:space` that apply inside `node`. */
  inside(node: DOMNode | null): Heritage {
    const unknown: DOMElement[] = [];
    for (; isDOMElement(node) && !this.known.has(node); node = node.parentNode) unknown.push(node);
    let heritage = (node && this.known.get(node)) ?? OUTERMOST;
    for (const element of unknown.reverse()) this.known.set(element, (heritage = inherit(element, heritage)));
    return heritage;
  }

  /** The name of `element` or of its attribute. As in decoding, one without a namespace means what its text would. */
  nameOf(element: DOMElement, node: DOMName = element): Name {
    const written = writtenName(node);
    const uri = namespaceOf(node);
    if (uri) return written.in(uri);
    return node === element || written.prefix ? this.inside(element).scope.resolve(written) : written;
  }

  matches(key: Key, matching: Matching, element: DOMElement, node: DOMName = element): boolean {
    const written = writtenName(node);
    // Most names differ as they are written, and need no namespace.
    if (!matching.caseInsensitive && written.local !== key.name.local) return false;
    return key.matches(key.uris ? this.nameOf(element, node) : written, matching);
  }
}

function inherit(element: DOMElement, outer: Heritage): Heritage {
  const attributes = Array.from(element.attributes, (node) => ({ name: writtenName(node), value: node.value }));
  const scope = scopeInside(element, writtenName(element), attributes, outer.scope);
  const space = attributes.find(({ name }) => name.qualified === 'xml:space');
  return { scope, preservesSpace: space ? space.value === 'preserve' : outer.preservesSpace };
}
