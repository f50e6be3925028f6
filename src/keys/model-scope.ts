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
  static readonly empty: ModelScope = new ModelScope(new Map());

  /** Equal for scopes that bind alike. */
  readonly id: string;

  private constructor(private readonly bindings: ReadonlyMap<string, readonly string[]>) {
    this.id = JSON.stringify([...bindings].sort(([a], [b]) => (a < b ? -1 : 1)));
  }

  within(namespaces: Namespaces | undefined): ModelScope {
    if (namespaces === undefined) return this;
    const bindings = new Map(this.bindings);
    for (const [prefix, given] of Object.entries(namespaces)) {
      const uris = [given].flat();
      checkBinding(prefix, uris);
      bindings.set(prefix, given === '' ? UNBOUND : uris);
    }
    return new ModelScope(bindings);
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

  /** The bindings that matter for a document: each prefix with the URI that is written. */
  static declarations(namespaces: Namespaces | undefined): Map<string, string> | undefined {
    const entries = Object.entries(namespaces ?? {}).map(([prefix, uris]) => [prefix, [uris].flat()[0]] as const);
    return entries.length > 0 ? new Map(entries) : undefined;
  }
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
