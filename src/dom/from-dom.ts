import { Attribute, type Content, isElement, KeyedBox, type Origin, SingleKeyedBox } from '../boxes/elements.js';
import { CommentBox, DoctypeBox, InstructionBox, NullBox, TextBox } from '../boxes/leaves.js';
import { LimitError } from '../errors.js';
import type { Name } from '../keys/name.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import {
  type DOMElement,
  type DOMName,
  type DOMNode,
  isContainer,
  isDOMElement,
  namespaceOf,
  nextSibling,
  NodeType,
  scopeInside,
  targetOf,
  writtenName,
} from './nodes.js';

interface DOMDoctype {
  readonly name?: string;
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly internalSubset?: string | null;
}

interface BoxingOptions {
  readonly limits?: { readonly maxDepth: number; readonly maxAttributes: number };
  /** The origin of every box, in place of its node. */
  readonly origin?: Origin;
  /** Applied to every text and attribute value. */
  readonly clean?: ((text: string) => string) | undefined;
}

const asItIs = (text: string): string => text;

/** A document box that holds a document's or a fragment's children, or else the node itself and these `siblings`. */
export function boxDocument(node: DOMNode, options: BoxingOptions = {}, siblings: readonly DOMNode[] = []): KeyedBox {
  const { limits = { maxDepth: Infinity, maxAttributes: Infinity } } = options;
  const holder = isContainer(node) ? KeyedBox.document() : boxAncestors(node.parentNode);
  const pending: [DOMNode, KeyedBox, number][] = [];
  const add = (child: DOMNode, parent: KeyedBox, depth: number): void => {
    const content = isDOMElement(child)
      ? (boxSingle(child, parent, options) ?? boxKeyed(child, parent, options))
      : boxLeaf(child, options);
    if (content === undefined) return;
    parent.append(content);
    if (!isElement(content)) return;
    if (depth > limits.maxDepth) throw new LimitError('maxDepth', `more than ${limits.maxDepth} levels of elements`);
    if (content.kind === 'single') return;
    if (content.attributes.length > limits.maxAttributes) {
      throw new LimitError('maxAttributes', `more than ${limits.maxAttributes} attributes on one element`);
    }
    pending.push([child, content, depth]);
  };
  if (isContainer(node)) pending.push([node, holder, 0]);
  else for (const each of [node, ...siblings]) add(each, holder, 1);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parentNode, parent, depth] = next;
    for (let child = parentNode.firstChild; child; child = nextSibling(child)) add(child, parent, depth + 1);
  }
  return holder;
}

/** Stands in for all that is around a node: it has the prefixes and the `xml:space` that apply there. */
function boxAncestors(parent: DOMNode | null): KeyedBox {
  if (!isDOMElement(parent)) return KeyedBox.document();
  const ancestors: DOMElement[] = [];
  for (let node: DOMNode | null = parent; isDOMElement(node); node = node.parentNode) ancestors.push(node);
  const around = ancestors.reduceRight((outer, node) => boxKeyed(node, outer, {}), KeyedBox.document());
  const holder = KeyedBox.document(undefined, around.scope);
  holder.preservesSpace = around.preservesSpace;
  return holder;
}

/** For an element that has no attribute, binds no prefix, and holds at most one text. */
function boxSingle(element: DOMElement, parent: KeyedBox, options: BoxingOptions): SingleKeyedBox | undefined {
  const { clean = asItIs, origin = element as Origin } = options;
  const { firstChild: child, attributes } = element;
  if (attributes.length > 0 || (child && (child.nodeType !== NodeType.text || child.nextSibling))) return undefined;
  const written = writtenName(element);
  if (scopeInside(element, written, [], parent.scope) !== parent.scope) return undefined;
  const value = clean(child?.nodeValue ?? '') || NullBox.instance;
  return new SingleKeyedBox(resolve(element, written, parent.scope), value, parent, origin);
}

function boxKeyed(element: DOMElement, parent: KeyedBox, options: BoxingOptions): KeyedBox {
  const { clean = asItIs, origin = element as Origin } = options;
  const nodes = element.attributes;
  const attributes: Attribute[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index];
    attributes.push(new Attribute(writtenName(node), clean(node.value), origin));
  }
  const written = writtenName(element);
  const scope = scopeInside(element, written, attributes, parent.scope);
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    if (attribute.name.prefix || nodes[index].namespaceURI) {
      attribute.name = resolve(nodes[index], attribute.name, scope);
    }
  }
  return new KeyedBox(resolve(element, written, scope), attributes, scope, parent, origin, undefined);
}

/** A node from `createElement` or `setAttribute` has no namespace, and means what its text would mean in its place. */
function resolve(node: DOMName, written: Name, scope: NamespaceScope): Name {
  const uri = namespaceOf(node);
  return uri ? written.in(uri) : scope.resolve(written);
}

function boxLeaf(node: DOMNode, { clean = asItIs }: BoxingOptions): Content | undefined {
  const text = clean(node.nodeValue ?? '');
  switch (node.nodeType) {
    case NodeType.text:
      return text;
    case NodeType.cdata:
      return new TextBox('cdata', text);
    case NodeType.comment:
      return new CommentBox(text);
    case NodeType.instruction:
      return new InstructionBox(targetOf(node), text);
    case NodeType.doctype: {
      const { name = node.nodeName, publicId, systemId, internalSubset } = node as DOMDoctype;
      return new DoctypeBox(name, unquote(publicId), unquote(systemId), internalSubset || undefined);
    }
    default:
      return undefined;
  }
}

/** xmldom keeps a doctype's identifiers in their quotes. */
function unquote(literal: string | null | undefined): string | undefined {
  return literal ? literal.replace(/^(["'])([^]*)\1$/, '$2') : undefined;
}
