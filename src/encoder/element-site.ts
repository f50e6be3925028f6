// Prefixes that values need, such as an `xsi:type` or a QName, and not the names of elements and attributes.

import { appended, type KeyedBox } from '../boxes/elements.js';
import { declarationName } from '../boxes/start-tag.js';
import type { ModelScope } from '../keys/model-scope.js';
import { detach, Name } from '../keys/name.js';
import { Mismatch, type Site } from '../scalars/codec.js';
import { type Prefixes, PROVISIONAL, USES_DEFAULT } from './prefixes.js';

/** The site of the texts in one element, on which it declares the prefixes that they ask for. */
export class ElementSite implements Site {
  /** The attributes that the element has kept from a document, and may be given later. */
  kept: Readonly<Record<string, unknown>> | undefined = undefined;
  /** The prefixes that texts have asked for since `finish`. */
  private asked: string[] | undefined = undefined;
  /** How many declarations have been added, and the box's own copy of them, once there are several. */
  private addedCount = 0;
  private copy: Map<string, string> | undefined = undefined;
  /** The made-up prefix of each namespace, once there are several, and how many such prefixes have been tried. */
  private spares: Map<string, string> | undefined = undefined;
  private spareCount = 1;
  /** The namespace that the attributes so far declare or use each prefix for. */
  private attributeUris: Map<string, string> | undefined = undefined;
  private attributesSeen = 0;

  constructor(
    readonly userInfo: unknown,
    private readonly scope: ModelScope,
    /** Undefined where the start tag may have been written already. */
    private readonly box: KeyedBox | undefined,
    private readonly prefixes: Prefixes | undefined,
  ) {}

  namespaceOf(prefix: string): string | undefined {
    if (prefix === '') this.useDefault();
    return this.box?.declarations?.get(prefix) ?? this.scope.uriOf(prefix) ?? (prefix === '' ? '' : undefined);
  }

  prefixFor(namespace: string): string {
    const { prefixes, scope } = this;
    if (namespace === '') this.useDefault();
    // The default prefix is left free, since the next text may need it for no namespace.
    const wanted = prefixes?.of(namespace) ?? scope.prefixOf(namespace);
    const isFinal =
      !prefixes || (wanted && (scope.uriOf(wanted) ?? namespace) === namespace && prefixes.allows(wanted, namespace));
    return this.declare(namespace, isFinal ? wanted : undefined);
  }

  /** Declares a prefix for `uri`: `wanted`, unless that means something else on this element. */
  declare(uri: string, wanted: string | undefined): string {
    const { box } = this;
    if (wanted === 'xml') return wanted;
    if (!box) throw new Mismatch('text between elements can declare no prefix: give the value an element');
    if (uri === '' && box.name.prefix === '' && box.name.uri) {
      // Only the default prefix can stand for no namespace, so the element gives it up.
      const { uri: own, local } = box.name;
      box.name = Name.written(`${this.declare(own, this.scope.prefixOf(own))}:${local}`).in(own);
    }
    const prefix = uri === '' ? '' : wanted !== undefined && this.isFree(wanted, uri) ? wanted : this.spare(uri);
    this.bind(box, prefix, uri);
    return prefix;
  }

  /** Lets the declarations win over any that the element has kept from a document. */
  finish(): void {
    const { box, asked } = this;
    if (!box || !asked) return;
    this.asked = undefined;
    for (const prefix of asked) {
      const uri = box.declarations!.get(prefix);
      if ((this.inAttributes(prefix) ?? uri) === uri) continue;
      box.attributes = box.attributes.filter(({ name, value }) => name.declares !== prefix || value === uri);
      this.attributesSeen = box.attributes.length;
    }
  }

  private bind(box: KeyedBox, prefix: string, uri: string): void {
    this.asked = appended(this.asked, prefix);
    if (box.declarations?.get(prefix) === uri) return;
    if (this.addedCount++ === 0) {
      box.declarations = withBinding(box.declarations, prefix, uri);
    } else {
      if (!this.copy || box.declarations !== this.copy) box.declarations = this.copy = new Map(box.declarations);
      this.copy.set(prefix, uri);
    }
  }

  private useDefault(): void {
    if (this.prefixes && this.box) this.bind(this.box, USES_DEFAULT, USES_DEFAULT);
  }

  /** The first of `ns1`, `ns2`… that is free for `uri`. Each is looked at once, however many namespaces ask. */
  private spare(uri: string): string {
    if (!this.prefixes && (this.scope.uriOf('ns1') ?? uri) === uri && this.isFree('ns1', uri)) return 'ns1';
    const spares = (this.spares ??= new Map<string, string>());
    let prefix = spares.get(uri);
    while (prefix === undefined || !this.isFree(prefix, uri)) {
      const next = `${this.prefixes ? PROVISIONAL : 'ns'}${++this.spareCount}`;
      const declared = this.box!.declarations?.get(next) ?? this.keptUri(next) ?? this.inAttributes(next);
      const owner = this.scope.uriOf(next) ?? declared ?? uri;
      if (owner === uri) spares.set(uri, (prefix = next));
      else if (!spares.has(owner)) spares.set(owner, next);
    }
    return prefix;
  }

  private isFree(prefix: string, uri: string): boolean {
    const { name, declarations } = this.box!;
    return (
      (declarations?.get(prefix) ?? uri) === uri &&
      (this.keptUri(prefix) ?? uri) === uri &&
      (this.inAttributes(prefix) ?? uri) === uri &&
      (name.prefix !== prefix || (name.uri ?? uri) === uri)
    );
  }

  private keptUri(prefix: string): string | undefined {
    return this.kept?.[declarationName(prefix).qualified] as string | undefined;
  }

  private inAttributes(prefix: string): string | undefined {
    const { attributes } = this.box!;
    for (; this.attributesSeen < attributes.length; this.attributesSeen++) {
      const { name, value } = attributes[this.attributesSeen];
      const uri = name.isPlain ? undefined : name.declares === undefined ? name.uri : value;
      if (uri === undefined) continue;
      const uris = (this.attributeUris ??= new Map<string, string>());
      const used = name.declares ?? name.prefix;
      uris.set(used, (uris.get(used) ?? uri) === uri ? uri : CONTESTED);
    }
    return this.attributeUris?.get(prefix);
  }
}

/** Stands for several URIs, and is equal to none. */
const CONTESTED = '\0';

type Declarations = ReadonlyMap<string, string>;

const NO_DECLARATIONS: Declarations = new Map();
const lastExtended = new WeakMap<Declarations, { prefix: string; uri: string; result: Declarations }>();

/** Many elements in a row add the same binding. They get one map, which a writer then knows at a glance. */
function withBinding(declarations = NO_DECLARATIONS, prefix: string, uri: string): Declarations {
  let last = lastExtended.get(declarations);
  if (last?.prefix !== prefix || last.uri !== uri) {
    // A slice of a document would keep all of it alive.
    const own = detach(uri);
    lastExtended.set(declarations, (last = { prefix, uri: own, result: new Map(declarations).set(prefix, own) }));
  }
  return last.result;
}
