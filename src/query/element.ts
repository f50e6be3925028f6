import type { Attr, Element } from '@xmldom/xmldom';
import { Attribute, type ElementBox, KeyedBox } from '../boxes/elements.js';
import { settle } from '../boxes/start-tag.js';
import { clip, describe } from '../describe.js';
import { boxDocument } from '../dom/from-dom.js';
import { type DOMElement, isDOMElement } from '../dom/nodes.js';
import { standaloneElement } from '../dom/standalone.js';
import { checkElementName, checkName } from '../encoder/names.js';
import { EncodingError, withinStack } from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import loadXmldom from '../load-xmldom.cjs';
import { isPlainObject } from '../model/plain-objects.js';
import { NOWHERE } from '../scalars/codec.js';
import { numberCodec } from '../scalars/number.js';
import { walk } from './walk.js';

/** Attribute values by name, `xmlns` declarations among them. Null and undefined are left out. */
export type ElementAttributes = Readonly<Record<string, string | number | bigint | boolean | null | undefined>>;

/** An element, a value to write as text, or an array of them. Null and undefined are left out. */
export type ElementChild = DOMElement | string | number | bigint | boolean | null | undefined | readonly ElementChild[];

/** The elements made here. Any other belongs to someone else's tree or model, and is never changed. */
const built = new WeakSet<object>();

/** Builds an xmldom element. An `xmlns` attribute applies to the children too, as it does in a document. */
export function element(name: string, attributes?: ElementAttributes | null, ...children: ElementChild[]): Element;
/** Builds an xmldom element that has no attributes. */
export function element(name: string, ...children: ElementChild[]): Element;
export function element(name: string, ...rest: unknown[]): Element {
  const written = Name.written(checkElementName(name, 'the element name', CodingPath.root));
  const attributes = isPlainObject(rest[0]) ? attributesOf(rest.shift() as object, name) : [];
  const scope = NamespaceScope.unknown.within(attributes);
  for (const attribute of attributes) if (attribute.name.prefix) attribute.name = scope.resolve(attribute.name);
  const declarations = attributes.filter(({ name }) => name.declares !== undefined);
  // This refuses a binding that XML forbids. The other names can be judged only when the tree is whole.
  settle(tag(Name.written('a'), declarations, scope), NamespaceScope.root, false);

  const parent = standaloneElement(tag(scope.resolve(written), attributes, scope), loadXmldom);
  built.add(parent);
  for (const child of rest.flat(Infinity)) append(parent, child);
  for (const { name, value } of declarations) if (value !== '') bind(parent, name, value);
  return parent;
}

function tag(name: Name, attributes: readonly Attribute[], scope: NamespaceScope): KeyedBox {
  return new KeyedBox(name, attributes, scope, undefined, undefined, undefined);
}

function attributesOf(values: object, owner: string): Attribute[] {
  return Object.entries(values).flatMap(([key, value]: [string, unknown]) => {
    const name = Name.written(checkName(key, `in <${clip(owner)}>, the attribute`, CodingPath.root));
    if (value == null) return [];
    return new Attribute(name, scalarText(value, `the attribute ${clip(key)} of <${clip(owner)}>`), undefined);
  });
}

function append(parent: Element, child: unknown): void {
  if (isDOMElement(child)) {
    const isFree = built.has(child) && !child.parentNode;
    const copy = (): Element => standaloneElement(boxDocument(child).load()[0] as ElementBox, loadXmldom);
    parent.appendChild(isFree ? (child as Element) : withinStack(copy));
  } else if (child != null) {
    const text = scalarText(child, `a child of <${clip(parent.nodeName)}> that is not an element`);
    if (text !== '') parent.appendChild(parent.ownerDocument!.createTextNode(text));
  }
}

/** Children are built before their parent, so they learn their namespace when an outer element declares it. */
function bind(top: Element, declaration: Name, uri: string): void {
  const resolve = (node: Element | Attr): void => {
    const { prefix, local } = Name.written(node.nodeName);
    if (node.namespaceURI || prefix !== declaration.declares) return;
    Object.assign(node, { namespaceURI: uri, prefix: prefix || null, localName: local });
  };
  walk(top, {
    enter(inner) {
      if (inner !== top && inner.hasAttribute(declaration.qualified)) return false;
      resolve(inner);
      if (declaration.declares !== '') Array.from(inner.attributes).forEach(resolve);
      return true;
    },
  });
}

const numbers = numberCodec();

/** A primitive value, spelled as the encoder spells it. */
function scalarText(value: unknown, what: string): string {
  if (typeof value === 'number') return numbers.encode(value, CodingPath.root, NOWHERE);
  if (typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  throw new EncodingError(`expected a string, a number or a boolean for ${what}, found ${describe(value)}`);
}
