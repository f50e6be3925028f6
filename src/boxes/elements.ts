import type { CodingPath } from '../keys/coding-path.js';
import { Name } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import type { ChoiceBox, MarkupBox, UnkeyedBox } from './groups.js';
import { type Leaf, NullBox, type TextBox } from './leaves.js';

/** Where a box came from: an offset in the source, a DOM node with its place, or the value that was encoded. */
export type Origin = number | { readonly lineNumber?: number; readonly columnNumber?: number } | CodingPath | undefined;

export class Attribute {
  constructor(
    public name: Name,
    readonly value: string,
    readonly origin: Origin,
  ) {}
}

export type ElementBox = KeyedBox | SingleKeyedBox;

/** What an element holds. Only an encoder puts the last three there: a decoder takes lists and choices as views. */
export type Content = ElementBox | Leaf | UnkeyedBox<Content> | ChoiceBox<Content> | MarkupBox<Content>;

/** Reads a box's children only when they are asked for, so that a decoder can drop each before the next exists. */
export interface ChildSource {
  /** The next child, skipping what is left of the previous one. Without `blanks` it may skip whitespace too. */
  nextChild(parent: KeyedBox, blanks: boolean): Content | undefined;
  /** Reads all that is left of `box` into its children. */
  load(box: KeyedBox): void;
}

export const NO_ATTRIBUTES: readonly Attribute[] = [];
/** The name of a box that holds a group. */
export const GROUP: Name = Name.written('#group');
const NO_CHILDREN: readonly Content[] = [];

/** An element with attributes and ordered children, or the document itself. */
export class KeyedBox {
  /** Its place among the siblings of the same name, from 1. Zero unless a decoder has counted. */
  ordinal = 0;
  /** The offset of the end tag, once it is read. */
  end = 0;
  /** For output: the prefixes to declare here, unless they are in scope already. */
  declarations: ReadonlyMap<string, string> | undefined = undefined;
  /** For output: whether whitespace between the children means nothing. */
  isIndentable = false;
  private children: Content[] | undefined = undefined;
  private keepsSpace: boolean | undefined = undefined;

  constructor(
    public name: Name,
    public attributes: readonly Attribute[],
    readonly scope: NamespaceScope,
    readonly parent: KeyedBox | undefined,
    readonly origin: Origin,
    /** Undefined once nothing is left to read. */
    public source: ChildSource | undefined,
  ) {}

  // A getter takes no room in each box.
  get kind(): 'keyed' {
    return 'keyed';
  }

  static document(source?: ChildSource, scope: NamespaceScope = NamespaceScope.root): KeyedBox {
    return new KeyedBox(Name.written('#document'), NO_ATTRIBUTES, scope, undefined, 0, source);
  }

  /** A box without a name of its own, which stands where `box` does. */
  static around({ scope, parent, origin }: ElementBox): KeyedBox {
    return new KeyedBox(Name.written('#around'), NO_ATTRIBUTES, scope, parent, origin, undefined);
  }

  /** A stretch of an element's children that are one value together. It stands where the first of them does. */
  static group(first: ElementBox): KeyedBox {
    const { parent, origin } = first;
    const box = new KeyedBox(GROUP, NO_ATTRIBUTES, parent?.scope ?? first.scope, parent, origin, undefined);
    box.append(first);
    return box;
  }

  /** Ask with 0, 1, 2… until there is none. Unless the box is loaded, it can be gone through only once. */
  child(index: number, blanks: boolean): Content | undefined {
    if (this.source !== undefined) return this.source.nextChild(this, blanks);
    return this.children !== undefined && index < this.children.length ? this.children[index] : undefined;
  }

  /** Reads the whole subtree, and keeps it. */
  load(): readonly Content[] {
    this.source?.load(this);
    return this.children ?? NO_CHILDREN;
  }

  append(child: Content): void {
    this.children = appended(this.children, child);
  }

  /** Like `append`, for a tree that stays. V8 learns from each array literal how long its arrays live, so it has its own. */
  keep(child: Content): void {
    if (child instanceof KeyedBox && child.attributes.length > 0) child.attributes = child.attributes.slice();
    const { children } = this;
    if (children === undefined) this.children = [child];
    else if (children.length === 1) this.children = [children[0], child];
    else if (children.length === 2) this.children = [children[0], children[1], child];
    else children.push(child);
  }

  /** What this element itself says about whitespace, if anything. */
  get ownSpaceHandling(): boolean | undefined {
    if (this.keepsSpace !== undefined) return this.keepsSpace;
    if (arePlain(this.attributes)) return undefined;
    const space = this.attributes.find(({ name }) => name.qualified === 'xml:space');
    return space && space.value === 'preserve';
  }

  /** Whether literal whitespace counts here: under `xml:space="preserve"`, or in mixed content. */
  get preservesSpace(): boolean {
    // Siblings ask one after another, and the first leaves the answer with their parent.
    let handling = this.ownSpaceHandling ?? this.parent?.keepsSpace;
    if (handling !== undefined) return handling;
    const silent: KeyedBox[] = [this];
    for (let box = this.parent; box && handling === undefined; box = box.parent) {
      if ((handling = box.ownSpaceHandling) === undefined) silent.push(box);
      else box.keepsSpace = handling;
    }
    for (const box of silent) box.keepsSpace = handling ?? false;
    return handling ?? false;
  }

  set preservesSpace(value: boolean) {
    this.keepsSpace = value;
  }
}

/** One name with one value: `<v>5</v>`, or `<br/>` around a Null. Most elements are this, and it is much cheaper. */
export class SingleKeyedBox {
  ordinal = 0;

  constructor(
    public name: Name,
    readonly value: string | TextBox | NullBox,
    readonly parent: KeyedBox | undefined,
    readonly origin: Origin,
  ) {}

  get kind(): 'single' {
    return 'single';
  }

  get attributes(): readonly Attribute[] {
    const { value } = this;
    if (typeof value === 'string' || value.kind !== 'null' || value.marker === undefined) return NO_ATTRIBUTES;
    return [new Attribute(value.marker, 'true', this.origin)];
  }

  get scope(): NamespaceScope {
    return this.parent?.scope ?? NamespaceScope.root;
  }

  get preservesSpace(): boolean {
    return this.parent?.preservesSpace ?? false;
  }

  child(index: number): Content | undefined {
    return index > 0 || this.value instanceof NullBox ? undefined : this.value;
  }

  load(): readonly Content[] {
    return this.value instanceof NullBox ? NO_CHILDREN : [this.value];
  }
}

/** `push` on a short array reserves room for 16 more items, and most elements have only a few. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (list === undefined) return [item];
  if (list.length === 1) return [list[0], item];
  if (list.length === 2) return [list[0], list[1], item];
  list.push(item);
  return list;
}

export function isElement(content: Content): content is ElementBox {
  return typeof content !== 'string' && (content.kind === 'single' || content.kind === 'keyed');
}

/** Whether the box stands for no element: it is a document, a group, or `around` one. No XML name starts with `#`. */
export function isNameless({ name }: ElementBox): boolean {
  return name.qualified.startsWith('#');
}

export function isText(content: Content): content is string | TextBox {
  return typeof content === 'string' || content.kind === 'cdata' || content.kind === 'verbatim';
}

/** The characters of a text of any kind. Undefined for other content. */
export function textOf(content: Content): string | undefined {
  if (!isText(content)) return undefined;
  return typeof content === 'string' ? content : content.text;
}

/** All the text in an element, without its tags. */
export function textInside(box: ElementBox): string {
  let text = '';
  for (const pending: Content[] = [box]; pending.length > 0;) {
    const content = pending.pop()!;
    if (isElement(content)) for (const child of content.load().toReversed()) pending.push(child);
    else text += textOf(content) ?? '';
  }
  return text;
}

/** The Null box that an element stands for, if it is marked `xsi:nil`. */
export function nullOf({ attributes }: ElementBox): NullBox | undefined {
  for (let index = 0; index < attributes.length; index++) {
    const { name, value } = attributes[index];
    if (name.isPlain === false && name.isSchemaInstance('nil')) {
      return /^\s*(true|1)\s*$/.test(value) ? new NullBox(name) : undefined;
    }
  }
  return undefined;
}

export function isNil(box: ElementBox): boolean {
  return nullOf(box) !== undefined;
}

/** What `content` comes to once its lists and choices are opened. */
export function flatten(content: Content, into: Content[] = []): Content[] {
  if (typeof content === 'string' || (content.kind !== 'unkeyed' && content.kind !== 'choice')) into.push(content);
  else if (content.kind === 'choice') flatten(content.payload, into);
  else for (let index = 0, item; (item = content.item(index)) !== undefined; index++) flatten(item, into);
  return into;
}

export function arePlain(attributes: readonly Attribute[]): boolean {
  for (let index = 0; index < attributes.length; index++) if (attributes[index].name.isPlain === false) return false;
  return true;
}

/** An attribute that an earlier one repeats, by its spelling or by its namespace and local name. */
export function findRepeat(attributes: readonly Attribute[]): Attribute | undefined {
  if (attributes.length > 12) {
    // One key made of both parts would copy a long URI for every attribute.
    const namespaces = new Map<string, Set<string>>();
    return attributes.find(({ name: { uri = '', local, qualified } }) => {
      const seen = namespaces.get(uri) ?? new Set();
      namespaces.set(uri, seen);
      return seen.size === seen.add(uri ? local : qualified).size;
    });
  }
  for (let later = 1; later < attributes.length; later++) {
    const { name } = attributes[later];
    for (let earlier = 0; earlier < later; earlier++) {
      const other = attributes[earlier].name;
      if (other.local !== name.local) continue;
      if (other.qualified === name.qualified || (name.uri && other.uri === name.uri)) return attributes[later];
    }
  }
  return undefined;
}
