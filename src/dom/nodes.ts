import { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';

/** As much of a DOM node as we read, so that xmldom's nodes and a browser's both fit. */
export interface DOMNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly nodeValue: string | null;
  readonly parentNode: DOMNode | null;
  readonly firstChild: DOMNode | null;
  readonly nextSibling: DOMNode | null;
  readonly lastChild?: DOMNode | null;
  readonly previousSibling?: DOMNode | null;
}

export interface DOMName {
  readonly nodeName: string;
  readonly namespaceURI: string | null;
  readonly prefix: string | null;
  readonly localName: string | null;
}

export interface DOMAttribute extends DOMName {
  readonly value: string;
}

export interface DOMElement extends DOMNode, DOMName {
  readonly attributes: ArrayLike<DOMAttribute>;
}

export const NodeType = {
  element: 1,
  attribute: 2,
  text: 3,
  cdata: 4,
  instruction: 7,
  comment: 8,
  document: 9,
  doctype: 10,
  fragment: 11,
} as const;

export function isDOMNode(value: unknown): value is DOMNode {
  return (
    typeof value === 'object' &&
    value !== null &&
    (value as DOMNode).nodeType !== undefined &&
    (value as DOMNode).firstChild !== undefined
  );
}

export function isDOMElement(value: unknown): value is DOMElement {
  return isDOMNode(value) && value.nodeType === NodeType.element;
}

/** A document or a fragment. */
export function isContainer({ nodeType }: DOMNode): boolean {
  return nodeType === NodeType.document || nodeType === NodeType.fragment;
}

/** The name with its prefix. An HTML document's `nodeName` is in capitals, and its `localName` is not. */
export function qualifiedName({ prefix, localName, nodeName }: DOMName): string {
  if (!localName) return nodeName;
  if (!prefix) return localName;
  // A string that the node already has is quicker to look up than a new one.
  const isSame =
    nodeName.length === prefix.length + 1 + localName.length &&
    nodeName.startsWith(prefix) &&
    nodeName.endsWith(localName);
  return isSame ? nodeName : `${prefix}:${localName}`;
}

/** linkedom knows no namespaces: it has no `prefix`, and claims XHTML for XML too. Only HTML's names are in capitals. */
export function namespaceOf({ namespaceURI, prefix, nodeName, localName }: DOMName): string | null {
  return prefix === undefined && nodeName === localName ? null : namespaceURI;
}

/** linkedom's doctype is the first child of its document, but has no link to the second. */
export function nextSibling(node: DOMNode): DOMNode | null {
  const next = node.nextSibling;
  if (next || node.nodeType !== NodeType.doctype) return next;
  const children = (node as { ownerDocument?: { childNodes?: ArrayLike<DOMNode> } }).ownerDocument?.childNodes;
  return children?.[0] === node ? (children[1] ?? null) : null;
}

/** Of a processing instruction, to which happy-dom gives no `nodeName`. */
export function targetOf(node: DOMNode): string {
  return (node as { target?: string }).target ?? node.nodeName;
}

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
