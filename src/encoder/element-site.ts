// Prefixes that values need, such as an `xsi:type` or a QName, and not the names of elements and attributes.

import type { KeyedBox } from '../boxes/elements.js';
import { declarationName } from '../boxes/start-tag.js';
import type { ModelScope } from '../keys/model-scope.js';
import { detach, Name } from '../keys/name.js';
import { Mismatch, type Site } from '../scalars/codec.js';
import { type Prefixes, PROVISIONAL, USES_DEFAULT } from './prefixes.js';

/** The site of the texts in one element, on which it declares the prefixes that they ask for. */
export class ElementSite implements Site {
  /** The attributes that the element has kept from a document, and may be given later. */
  kept: Readonly<Record<string, unknown>> | undefined = undefined;
  private declared: DeclaredPrefixes | undefined = undefined;

  constructor(
    readonly userInfo: unknown,
    private readonly scope: ModelScope,
    /** Undefined where the start tag may have been written already. */
    private readonly box: KeyedBox | undefined,
    private readonly prefixes: Prefixes | undefined,
  ) {}

  namespaceOf(prefix: string): string | undefined {
    if (prefix === '') this.useDefault();
    return this.declared?.bindings.get(prefix) ?? this.scope.uriOf(prefix) ?? (prefix === '' ? '' : undefined);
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
    this.state.bind(prefix, uri);
    return prefix;
  }

  /** Puts the declarations on the element. They win over any that it has kept from a document. */
  finish(): void {
    this.declared?.addToBox();
  }

  private get state(): DeclaredPrefixes {
    return (this.declared ??= new DeclaredPrefixes(this.box!));
  }

  private useDefault(): void {
    if (this.prefixes && this.box) this.state.bind(USES_DEFAULT, USES_DEFAULT);
  }

  /** The first of `ns1`, `ns2`… that is free for `uri`. Each is looked at once, however many namespaces ask. */
  private spare(uri: string): string {
    const { state } = this;
    const spares = (state.spares ??= new Map<string, string>());
    let prefix = spares.get(uri);
    while (prefix === undefined || !this.isFree(prefix, uri)) {
      const next = this.spareName(++state.spareCount);
      const owner = this.scope.uriOf(next) ?? this.claimOn(next) ?? uri;
      if (owner === uri) spares.set(uri, (prefix = next));
      else if (!spares.has(owner)) spares.set(owner, next);
    }
    return prefix;
  }

  /** The first is a constant, which is quicker to look up than a new string. */
  private spareName(count: number): string {
    return this.prefixes ? `${PROVISIONAL}${count}` : count === 1 ? 'ns1' : `ns${count}`;
  }

  /** What a prefix already means on this element, if anything. */
  private claimOn(prefix: string): string | undefined {
    return (
      this.state.bindings.get(prefix) ??
      this.box!.declarations?.get(prefix) ??
      this.keptUri(prefix) ??
      this.state.inAttributes(prefix)
    );
  }

  private isFree(prefix: string, uri: string): boolean {
    const { name } = this.box!;
    return (
      (this.claimOn(prefix) ?? uri) === uri &&
      (this.keptUri(prefix) ?? uri) === uri &&
      (this.state.inAttributes(prefix) ?? uri) === uri &&
      (name.prefix !== prefix || (name.uri ?? uri) === uri)
    );
  }

  private keptUri(prefix: string): string | undefined {
    return this.kept?.[declarationName(prefix).qualified] as string | undefined;
  }
}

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

/** No URI is equal to it. */
const CONTESTED = '\0';

/** The prefixes that texts have asked one element for, and those that its attributes have. Most elements need none. */
class DeclaredPrefixes {
  readonly bindings = new Map<string, string>();
  /** The made-up prefix of each namespace. */
  spares: Map<string, string> | undefined = undefined;
  spareCount = 0;
  private pending: string[] = [];
  /** The box's declarations, once they are a copy that can be added to. */
  private own: Map<string, string> | undefined = undefined;
  private attributeUris: Map<string, string> | undefined = undefined;
  private attributesSeen = 0;

  constructor(private readonly box: KeyedBox) {}

  bind(prefix: string, uri: string): void {
    this.bindings.set(prefix, uri);
    this.pending.push(prefix);
  }

  /** The namespace that the attributes so far declare or use a prefix for. */
  inAttributes(prefix: string): string | undefined {
    const { box } = this;
    for (; this.attributesSeen < box.attributes.length; this.attributesSeen++) {
      const { name, value } = box.attributes[this.attributesSeen];
      if (name.isPlain) continue;
      const [used, uri] = name.declares === undefined ? [name.prefix, name.prefix && name.uri] : [name.declares, value];
      if (uri === undefined) continue;
      const attributeUris = (this.attributeUris ??= new Map<string, string>());
      attributeUris.set(used, (attributeUris.get(used) ?? uri) === uri ? uri : CONTESTED);
    }
    return this.attributeUris?.get(prefix);
  }

  addToBox(): void {
    const { box, bindings, pending } = this;
    if (pending.length === 0) return;
    let isContested = false;
    for (const prefix of pending) {
      const uri = bindings.get(prefix)!;
      isContested ||= (this.inAttributes(prefix) ?? uri) !== uri;
      // The declarations of a class mostly have it already, and a writer knows those at a glance.
      if (box.declarations?.get(prefix) === uri) continue;
      if (bindings.size === 1) {
        box.declarations = withBinding(box.declarations, prefix, uri);
      } else {
        if (!this.own || box.declarations !== this.own) box.declarations = this.own = new Map(box.declarations);
        this.own.set(prefix, uri);
      }
    }
    this.pending = [];
    if (!isContested) return;
    box.attributes = box.attributes.filter(
      ({ name: { declares }, value }) => declares === undefined || (bindings.get(declares) ?? value) === value,
    );
    this.attributesSeen = box.attributes.length;
  }
}
