// What the names in a DOM mean.

import { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { type DOMElement, type DOMName, namespaceOf, qualifiedName } from './nodes.js';

export function writtenName(node: DOMName): Name {
  return Name.written(qualifiedName(node));
}

/** An element's own namespace binds its prefix, whether or not one of its `attributes` declares that. */
export function scopeInside(
  element: DOMElement,
  { prefix }: Name,
  attributes: readonly { readonly name: Name; readonly value: string }[],
  outer: NamespaceScope,
): NamespaceScope {
  const scope = outer.within(attributes);
  const uri = namespaceOf(element);
  return uri && scope.uriOf(prefix) !== uri ? new NamespaceScope(scope, new Map([[prefix, uri]])) : scope;
}
