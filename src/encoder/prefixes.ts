// The `prefixes` option. The document is first settled as it would be without it, which gives every name its namespace.
// Then each start tag is spelt again, so the choice of prefixes can't change what a name means.

import {
  Attribute,
  type Content,
  type ElementBox,
  flatten,
  isElement,
  type KeyedBox,
  textOf,
} from '../boxes/elements.js';
import { ChoiceBox } from '../boxes/groups.js';
import { TextBox } from '../boxes/leaves.js';
import type { Report } from '../boxes/output-checks.js';
import { startTag } from '../boxes/start-tag.js';
import { mayUseDefault } from '../boxes/used-bindings.js';
import { describe } from '../describe.js';
import { XMLError } from '../errors.js';
import { isName, isQualifiedName, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { Name, XML_NAMESPACE, XMLNS_NAMESPACE } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { isPlainObject } from '../model/plain-objects.js';
import { newBox, sortAttributes } from './tags.js';

/** Starts the prefix that a value is given while its last one is not known. No text has it by chance. */
export const PROVISIONAL = 'xml-codable.prefix';
/** Among the declarations of an element, it says that a value there relies on the default namespace. */
export const USES_DEFAULT = `${PROVISIONAL}-default`;

const PROVISIONAL_IN_TEXT = /(xml-codable\.prefix\d+)(:(?=\S))?/g;
/** Any name before a colon, as in `tns:Order` or `/a:b/c:d`. */
const PREFIX_IN_TEXT = /(?<![\w.\-\u00b7-\uffff])[\w.\-\u00b7-\uffff]+(?=:)/g;

/** The prefixes that the user wants, checked. */
export class Prefixes {
  private readonly byUri = new Map([[XML_NAMESPACE, 'xml']]);
  private readonly wanted = new Set<string>();

  constructor(option: unknown) {
    if (!isPlainObject(option)) throw new XMLError(`prefixes must be { uri: prefix }, not ${describe(option)}`);
    for (const [uri, prefix] of Object.entries(option)) {
      if (prefix === undefined) continue;
      if (typeof prefix !== 'string' || (prefix !== '' && (!isName(prefix) || prefix.includes(':')))) {
        const remedy = "write { uri: prefix }, with '' for the default";
        throw new XMLError(`${describe(prefix)} in prefixes is not a prefix: ${remedy}`);
      }
      const isReserved =
        (prefix === 'xml') !== (uri === XML_NAMESPACE) || prefix === 'xmlns' || uri === XMLNS_NAMESPACE;
      if (isReserved || (uri === '' && prefix !== '')) {
        throw new XMLError(`in prefixes, ${describe(prefix)} can't be the prefix of ${describe(uri)}`);
      }
      this.byUri.set(uri, prefix);
      this.wanted.add(prefix);
    }
  }

  of(uri: string): string | undefined {
    return this.byUri.get(uri);
  }

  /** Whether `uri` may have `prefix`: the user wants it for no other namespace. Any namespace may be the default. */
  allows(prefix: string, uri: string): boolean {
    if (prefix.startsWith(PROVISIONAL)) return false;
    return prefix === '' || !this.wanted.has(prefix) || this.of(uri) === prefix;
  }
}

/** The prefixes at one place: as they would be without the option, and as they are written. */
interface Scopes {
  readonly usual: NamespaceScope;
  readonly written: NamespaceScope;
}

/** Gives the boxes of one document the prefixes that the user wants. A list stays lazy. */
export class Respeller {
  private inRoot: Scopes | undefined = undefined;

  constructor(
    private readonly prefixes: Prefixes,
    private readonly report: Report,
    private readonly sortKeys: boolean,
  ) {}

  root(box: ElementBox): KeyedBox {
    return this.element(box, { usual: NamespaceScope.root, written: NamespaceScope.root });
  }

  /** A child of the root that is made later, in a stream. */
  item(content: Content): Content {
    return this.content(content, this.inRoot!);
  }

  private content(content: Content, scopes: Scopes): Content {
    if (typeof content === 'string') return content;
    if (isElement(content)) return this.element(content, scopes);
    if (content.kind === 'choice') {
      return new ChoiceBox(content.key, content.index, this.content(content.payload, scopes));
    }
    if (content.kind !== 'unkeyed') return content;
    const item = (index: number): Content | undefined => {
      const own = content.item(index);
      return own && this.content(own, scopes);
    };
    return { kind: 'unkeyed', item };
  }

  private element(box: ElementBox, outer: Scopes): KeyedBox {
    const { attributes: all, scope: usual } = startTag(box, outer.usual, false, this.report);
    const attributes = all.filter(({ name }) => name.declares === undefined);
    // The prefixes in a text are settled by the start tag, so no text may wait in a list.
    const isLazy = box.kind === 'keyed' && box.isIndentable;
    const children = isLazy ? box.load() : box.load().flatMap((child) => flatten(child));
    const tag = new TagPrefixes(this.prefixes, usual, outer.written);
    tag.keepUsed(box, attributes, children);

    const copy = newBox(tag.name(usual.resolve(box.name), true), box.origin as CodingPath);
    copy.attributes = attributes.map((attribute) => tag.attribute(attribute));
    if (this.sortKeys) sortAttributes(copy);
    const respelt = children.map((child) => {
      if (child instanceof TextBox) return new TextBox(child.kind, tag.text(child.text));
      return typeof child === 'string' ? tag.text(child) : child;
    });
    copy.declarations = tag.declarations(all);
    copy.isIndentable = isLazy;
    if (box.kind === 'keyed' && box.ownSpaceHandling !== undefined) copy.preservesSpace = box.ownSpaceHandling;

    const inner = { usual, written: outer.written.overlaid(copy.declarations) };
    this.inRoot ??= inner;
    for (const child of respelt) copy.append(this.content(child, inner));
    return copy;
  }
}

/** Chooses the prefixes of one element. What is bound first stays, so what has no choice must ask first. */
class TagPrefixes {
  private readonly bindings = new Map<string, string>();
  /** The made-up prefix of each namespace that can have no other. */
  private spares: Map<string, string> | undefined = undefined;
  private spareCount = 0;

  constructor(
    private readonly prefixes: Prefixes,
    private readonly usual: NamespaceScope,
    private readonly outer: NamespaceScope,
  ) {}

  /** A text of unknown type may hold a prefix, as `ref="tns:Order"` does. It is not changed, so its binding stays. */
  keepUsed(box: ElementBox, attributes: readonly Attribute[], children: readonly Content[]): void {
    // Only a box that was made from a DOM, and so is kept content, has a parent.
    const isKept = box.parent !== undefined;
    const keepIn = (text: string): void => {
      if (text.includes(':')) for (const [prefix] of text.matchAll(PREFIX_IN_TEXT)) this.keep(prefix);
      if (isKept && mayUseDefault(text)) this.keep('');
    };
    for (const attribute of attributes) {
      const type = this.typeIn(attribute);
      if (type === undefined) keepIn(attribute.value);
      else if (type.uri === '') this.keep('');
    }
    for (const child of children) {
      const isMarkup = typeof child === 'object' && child.kind === 'markup';
      keepIn(isMarkup ? child.source : (textOf(child) ?? ''));
      if (isMarkup && child.children.some(isElement)) this.keep('');
    }
    if (box.kind === 'keyed' && box.declarations?.has(USES_DEFAULT)) this.keep('');
  }

  /** `name` has its namespace. An attribute can't be in the default one. */
  name(name: Name, mayBeDefault: boolean): Name {
    const prefix = this.choose(name.uri!, name.prefix, mayBeDefault);
    return prefix === name.prefix ? name : Name.written(prefix ? `${prefix}:${name.local}` : name.local).in(name.uri);
  }

  attribute(attribute: Attribute): Attribute {
    const { name, value, origin } = attribute;
    const respelt = name.prefix === '' ? name : this.name(this.usual.resolve(name), false);
    const type = this.typeIn(attribute);
    return new Attribute(respelt, type ? this.name(type, true).qualified : this.text(value), origin);
  }

  text(text: string): string {
    if (!text.includes(PROVISIONAL)) return text;
    return text.replace(PROVISIONAL_IN_TEXT, (whole, provisional: string, colon: string | undefined) => {
      const uri = this.usual.uriOf(provisional);
      if (uri === undefined) return whole;
      const prefix = this.choose(uri, provisional, colon !== undefined);
      return prefix && prefix + (colon ?? '');
    });
  }

  /** All that the element needs, and where there is room, the namespaces that it would have declared for others. */
  declarations(attributes: readonly Attribute[]): ReadonlyMap<string, string> {
    const inOrder = new Map<string, string>();
    for (const { name, value: uri } of attributes) {
      if (name.declares === undefined || uri === '') continue;
      const prefix = this.prefixes.of(uri) ?? name.declares;
      if (this.isFree(prefix, uri) && !inOrder.has(prefix)) inOrder.set(prefix, uri);
    }
    for (const [prefix, uri] of this.bindings) inOrder.set(prefix, uri);
    return inOrder;
  }

  /** The type that an `xsi:type` names, unless its prefix is not declared. */
  private typeIn({ name, value }: Attribute): Name | undefined {
    if (name.local !== 'type' || name.isPlain || !this.usual.resolve(name).isSchemaInstance('type')) return undefined;
    const type = isQualifiedName(trimSpace(value)) ? this.usual.resolve(Name.written(trimSpace(value))) : undefined;
    return type?.uri === undefined ? undefined : type;
  }

  private keep(prefix: string): void {
    const uri = prefix.startsWith(PROVISIONAL) ? undefined : this.usual.uriOf(prefix);
    if (uri !== undefined) this.bindings.set(prefix, uri);
  }

  private choose(uri: string, usual: string, mayBeDefault: boolean): string {
    const fits = (prefix: string | undefined): boolean =>
      prefix !== undefined && (prefix !== '' || mayBeDefault) && this.isFree(prefix, uri);
    const wanted = this.prefixes.of(uri);
    const prefix = fits(wanted) ? wanted! : fits(usual) ? usual : this.spare(uri);
    this.bindings.set(prefix, uri);
    return prefix;
  }

  private spare(uri: string): string {
    let prefix = (this.spares ??= new Map<string, string>()).get(uri);
    while (prefix === undefined) {
      const next = `ns${++this.spareCount}`;
      if (this.isFree(next, uri) && (this.outer.uriOf(next) ?? uri) === uri) this.spares.set(uri, (prefix = next));
    }
    return prefix;
  }

  private isFree(prefix: string, uri: string): boolean {
    return (this.bindings.get(prefix) ?? uri) === uri && this.prefixes.allows(prefix, uri);
  }
}
