import { Attribute, type Content, isElement, KeyedBox, type Origin } from '../boxes/elements.js';
import { CommentBox, DoctypeBox, InstructionBox, TextBox } from '../boxes/leaves.js';
import { refuse } from '../boxes/output-checks.js';
import { describe, LimitError } from '../errors.js';
import { isName } from '../keys/characters.js';
import { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { type DOMElement, type DOMName, type DOMNode, isDOMElement, NodeType, qualifiedName } from './nodes.js';

interface DOMDoctype {
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly internalSubset?: string | null;
}

export interface BoxingOptions {
  readonly limits?: { readonly maxDepth: number; readonly maxAttributes: number };
  /** The origin of every box, in place of its node. */
  readonly origin?: Origin;
  /** Applied to every text and attribute value. */
  readonly clean?: ((text: string) => string) | undefined;
}

/** A document box that holds a document's or a fragment's children, or else the node itself. */
export function boxDocument(node: DOMNode, options: BoxingOptions = {}): KeyedBox {
  const { limits = { maxDepth: Infinity, maxAttributes: Infinity } } = options;
  const isContainer = node.nodeType === NodeType.document || node.nodeType === NodeType.fragment;
  const holder = isContainer ? KeyedBox.document() : boxAncestors(node.parentNode);
  const pending: [DOMNode, KeyedBox, number][] = [];
  const add = (child: DOMNode, parent: KeyedBox, depth: number): void => {
    const content = isDOMElement(child) ? boxElement(child, parent, options) : boxLeaf(child, options);
    if (content === undefined) return;
    parent.append(content);
    if (!(content instanceof KeyedBox)) return;
    if (depth > limits.maxDepth) throw new LimitError('maxDepth', `more than ${limits.maxDepth} levels of elements`);
    if (content.attributes.length > limits.maxAttributes) {
      throw new LimitError('maxAttributes', `more than ${limits.maxAttributes} attributes on one element`);
    }
    pending.push([child, content, depth]);
  };
  if (isContainer) pending.push([node, holder, 0]);
  else add(node, holder, 1);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parentNode, parent, depth] = next;
    for (let child = parentNode.firstChild; child; child = child.nextSibling) add(child, parent, depth + 1);
  }
  return holder;
}

/** A DOM lets a program make names that XML does not allow, so what is to be written is checked. */
export function checkNames(content: Content, origin: Origin): void {
  const pending = [content];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const names = next instanceof InstructionBox ? [next.target] : next instanceof DoctypeBox ? [next.name] : [];
    if (isElement(next)) {
      for (const { name } of [next, ...next.attributes]) names.push(name.qualified);
      for (const child of next.load()) pending.push(child);
    }
    for (const name of names) if (!isName(name)) refuse(`${describe(name)} is not a legal XML name`, origin);
  }
}

/** Stands in for all that is around a node: it has the prefixes and the `xml:space` that apply there. */
function boxAncestors(parent: DOMNode | null): KeyedBox {
  const ancestors: DOMElement[] = [];
  for (let node = parent; isDOMElement(node); node = node.parentNode) ancestors.push(node);
  const around = ancestors.reduceRight((outer, node) => boxElement(node, outer, {}), KeyedBox.document());
  const holder = KeyedBox.document(undefined, around.scope);
  holder.preservesSpace = around.preservesSpace;
  return holder;
}

function boxElement(
  element: DOMElement,
  parent: KeyedBox,
  { clean = String, origin = element as Origin }: BoxingOptions,
): KeyedBox {
  const nodes = Array.from(element.attributes);
  const attributes = nodes.map((node) => new Attribute(Name.written(qualifiedName(node)), clean(node.value), origin));
  const written = Name.written(qualifiedName(element));
  let scope = parent.scope.within(attributes);
  if (element.namespaceURI && scope.uriOf(written.prefix) !== element.namespaceURI) {
    scope = new NamespaceScope(scope, new Map([[written.prefix, element.namespaceURI]]));
  }
  attributes.forEach((attribute, index) => {
    if (attribute.name.prefix || nodes[index].namespaceURI)
      attribute.name = resolve(nodes[index], attribute.name, scope);
  });
  return new KeyedBox(resolve(element, written, scope), attributes, scope, parent, origin, undefined);
}

/** A node from `createElement` or `setAttribute` has no namespace, and means what its text would mean in its place. */
function resolve(node: DOMName, written: Name, scope: NamespaceScope): Name {
  return node.namespaceURI ? written.in(node.namespaceURI) : scope.resolve(written);
}

function boxLeaf(node: DOMNode, { clean = String }: BoxingOptions): Content | undefined {
  const text = clean(node.nodeValue ?? '');
  switch (node.nodeType) {
    case NodeType.text:
      return text;
    case NodeType.cdata:
      return new TextBox('cdata', text);
    case NodeType.comment:
      return new CommentBox(text);
    case NodeType.instruction:
      return new InstructionBox(node.nodeName, text);
    case NodeType.doctype: {
      const { publicId, systemId, internalSubset } = node as DOMDoctype;
      return new DoctypeBox(node.nodeName, unquote(publicId), unquote(systemId), internalSubset || undefined);
    }
    default:
      return undefined;
  }
}

/** xmldom keeps a doctype's identifiers in their quotes. */
function unquote(literal: string | null | undefined): string | undefined {
  return literal ? literal.replace(/^(["'])([^]*)\1$/, '$2') : undefined;
}
