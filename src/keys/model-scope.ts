import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { isName } from './characters.js';
import { Key } from './key.js';
import { Name, XML_NAMESPACE, XMLNS_NAMESPACE } from './name.js';

/** Prefixes and their URIs; `''` is the default namespace. Of several URIs all are read, and the first is written. */
export type Namespaces = Readonly<Record<string, string | readonly string[]>>;

const RESERVED = new Map([
  ['xml', [XML_NAMESPACE]],
  ['xmlns', [XMLNS_NAMESPACE]],
]);

/** After `'': ''`, a key reads as if no default had ever been bound, but is written in no namespace. */
const UNBOUND: readonly string[] = [];

/** The prefixes that a model has bound at one place. */
export class ModelScope {
  static readonly empty: ModelScope = new ModelScope(new Map(), []);

  /** Equal for scopes that bind alike. */
  readonly id: string;
  /** Whether some prefix has several URIs. */
  readonly hasVersions: boolean;
  private readonly declared = new WeakMap<Namespaces, ReadonlyMap<string, string> | undefined>();
  private prefixes: ReadonlyMap<string, string> | undefined = undefined;
  private readonly inner = new WeakMap<Namespaces, ModelScope>();

  private constructor(
    private readonly bindings: ReadonlyMap<string, readonly string[]>,
    /** The URIs that are written wherever a prefix has them, here and further in, in place of its first. */
    private readonly preferred: readonly string[],
  ) {
    this.id = JSON.stringify([preferred, [...bindings].sort(([a], [b]) => (a < b ? -1 : 1))]);
    this.hasVersions = [...bindings.values()].some((uris) => uris.length > 1);
  }

  /** Every URI that is bound. */
  get uris(): string[] {
    return [...this.bindings.values()].flat();
  }

  /** The URIs of each prefix that has several. */
  get versions(): (readonly string[])[] {
    return [...this.bindings.values()].filter((uris) => uris.length > 1);
  }

  /** Like `within`, for the prefixes of a class: many classes share them, and they never change. */
  withinClass(namespaces: Namespaces | undefined): ModelScope {
    if (typeof namespaces !== 'object') return this.within(namespaces);
    let scope = this.inner.get(namespaces);
    if (!scope) this.inner.set(namespaces, (scope = this.within(namespaces)));
    return scope;
  }

  within(namespaces: Namespaces | undefined): ModelScope {
    if (namespaces === undefined) return this;
    const bindings = new Map(this.bindings);
    for (const [prefix, given] of Object.entries(namespaces)) {
      const uris = [given].flat();
      checkBinding(prefix, uris);
      bindings.set(prefix, given === '' ? UNBOUND : inOrder(prefix, uris, this.preferred));
    }
    return new ModelScope(bindings, this.preferred);
  }

  /** The scope that writes `uris`. Undefined if this one does. */
  preferring(uris: readonly string[]): ModelScope | undefined {
    if (uris.every((uri) => this.preferred.includes(uri)) && this.writesAll(uris)) return undefined;
    const preferred = [...new Set([...uris, ...this.preferred])];
    const bindings = [...this.bindings].map(([prefix, all]) => [prefix, inOrder(prefix, all, preferred)] as const);
    return new ModelScope(new Map(bindings), preferred);
  }

  private writesAll(uris: readonly string[]): boolean {
    return [...this.bindings].every(([prefix, all]) => inOrder(prefix, all, uris)[0] === all[0]);
  }

  /** For each prefix with several URIs, the first of `seen` that is one of them. */
  versionsAmong(seen: readonly (string | undefined)[]): string[] {
    return this.versions.flatMap((uris) => seen.find((uri) => uris.includes(uri!)) ?? []);
  }

  /** The same name, in the URI that this scope writes for its prefix. */
  inVersion(name: Name): Name {
    const uris = this.bindings.get(name.prefix);
    return uris?.includes(name.uri!) ? name.in(uris[0]) : name;
  }

  /** The prefixes for which this scope writes another URI than `other` does. */
  changesFrom(other: ModelScope): Map<string, string> {
    const written = [...this.bindings].map(([prefix, [uri]]) => [prefix, uri] as const);
    return new Map(written.filter(([prefix, uri]) => uri !== other.uriOf(prefix)));
  }

  /** The URI that is written for a prefix. Undefined if it has none. */
  uriOf(prefix: string): string | undefined {
    return (RESERVED.get(prefix) ?? this.bindings.get(prefix))?.[0];
  }

  /** A prefix, other than the default, for which `uri` is written. */
  prefixOf(uri: string): string | undefined {
    this.prefixes ??= new Map(
      [...RESERVED, ...this.bindings]
        .flatMap(([prefix, uris]) => (prefix === '' ? [] : [[uris[0], prefix] as const]))
        .reverse(),
    );
    return this.prefixes.get(uri);
  }

  /** A key whose prefix is not bound matches as written. The default namespace is not for attributes. */
  key(qualified: string, isAttribute = false): Key {
    const written = Name.written(qualified);
    const { prefix } = written;
    const uris = isAttribute && prefix === '' ? undefined : (RESERVED.get(prefix) ?? this.bindings.get(prefix));
    return uris === UNBOUND ? new Key(written.in(''), undefined) : new Key(written, uris);
  }

  /** An element's name with the model's prefix for its namespace, or else as written. */
  spell(name: Name): string {
    const { uri, prefix, local } = name;
    if (!uri || this.bindings.get(prefix)?.includes(uri)) return name.qualified;
    for (const [ours, uris] of this.bindings) if (uris.includes(uri)) return ours ? `${ours}:${local}` : local;
    return name.qualified;
  }

  /** Like `declarations`. Classes that share their prefixes get one map, which a writer then knows at a glance. */
  classDeclarations(namespaces: Namespaces | undefined): ReadonlyMap<string, string> | undefined {
    if (typeof namespaces !== 'object' || namespaces === null) return undefined;
    if (!this.declared.has(namespaces)) this.declared.set(namespaces, this.declarations(namespaces));
    return this.declared.get(namespaces);
  }

  /** The bindings that matter for a document: each prefix with the URI that is written. */
  declarations(namespaces: Namespaces | undefined): ReadonlyMap<string, string> | undefined {
    const entries = Object.entries(namespaces ?? {}).map(
      ([prefix, uris]) => [prefix, inOrder(prefix, [uris].flat(), this.preferred)[0]] as const,
    );
    return entries.length > 0 ? new Map(entries) : undefined;
  }
}

/** `uris`, with the most preferred one first. Only the default prefix can be written for no namespace. */
function inOrder(prefix: string, uris: readonly string[], preferred: readonly string[]): readonly string[] {
  const first = preferred.find((uri) => uris.includes(uri) && (uri !== '' || prefix === ''));
  return first === undefined ? uris : [first, ...uris.filter((uri) => uri !== first)];
}

function checkBinding(prefix: string, uris: readonly unknown[]): void {
  if (prefix !== '' && (!isName(prefix) || prefix.includes(':'))) {
    const fix = "write { prefix: uri }, with '' for the default";
    throw new ModelError(`${describe(prefix)} in namespaces is not a prefix: ${fix}`);
  }
  if (uris.length === 0 || uris.some((uri) => typeof uri !== 'string') || (prefix !== '' && uris[0] === '')) {
    throw new ModelError(`the prefix ${describe(prefix)} in namespaces needs a URI, or a list of them`);
  }
}
