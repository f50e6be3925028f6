import { detach, type Name, XML_NAMESPACE, XMLNS_NAMESPACE } from './name.js';

const MAX_REMEMBERED = 64;
const MAX_RECENT = 16;

let scopeCount = 0;

/** The prefixes that are bound at one place in a document. The empty prefix is the default namespace. */
export class NamespaceScope {
  /** Around markup that will be put somewhere else: even the default namespace is not known yet. */
  static readonly unknown: NamespaceScope = new NamespaceScope(
    undefined,
    new Map([
      ['xml', XML_NAMESPACE],
      ['xmlns', XMLNS_NAMESPACE],
    ]),
  );

  /** Around a document. */
  static readonly root: NamespaceScope = new NamespaceScope(NamespaceScope.unknown, new Map([['', '']]));

  /** For a writer: the last declarations that were found to be all in force here. */
  satisfied: ReadonlyMap<string, string> | undefined = undefined;
  private readonly id: number = scopeCount++;
  /** The last scopes that were made inside this one. Documents repeat themselves, and names remember their scope. */
  private recent: NamespaceScope[] | undefined = undefined;

  constructor(
    readonly parent: NamespaceScope | undefined,
    readonly bindings: ReadonlyMap<string, string>,
  ) {}

  /** The scope inside an element that has these attributes. */
  within(attributes: readonly { readonly name: Name; readonly value: string }[]): NamespaceScope {
    let bindings: Map<string, string> | undefined;
    for (const { name, value } of attributes) {
      if (name.declares !== undefined) (bindings ??= new Map()).set(name.declares, value);
    }
    return bindings ? this.binding(bindings) : this;
  }

  /** The scope inside this one that has these bindings. */
  binding(bindings: ReadonlyMap<string, string>): NamespaceScope {
    const recent = (this.recent ??= []);
    for (const scope of recent) if (areEqual(scope.bindings, bindings)) return scope;
    const isOrdinary = bindings.size <= MAX_REMEMBERED && [...bindings.values()].every((uri) => uri.length < 256);
    if (!isOrdinary) return new NamespaceScope(this, bindings);
    const scope = new NamespaceScope(this, new Map([...bindings].map(([prefix, uri]) => [prefix, detach(uri)])));
    // Several inside every scope would multiply with the depth.
    const isNearRoot = this === NamespaceScope.root || this.parent === NamespaceScope.root;
    if (recent.unshift(scope) > (isNearRoot ? MAX_RECENT : 1)) recent.pop();
    return scope;
  }

  /** Like `binding`, but it is this scope if the bindings change nothing. */
  overlaid(bindings: ReadonlyMap<string, string>): NamespaceScope {
    for (const [prefix, uri] of bindings) if (this.uriOf(prefix) !== uri) return this.binding(bindings);
    return this;
  }

  /** Undefined for a prefix that is not bound. */
  uriOf(prefix: string): string | undefined {
    let uri = this.bindings.get(prefix);
    for (let scope = this.parent; scope && uri === undefined; scope = scope.parent) uri = scope.bindings.get(prefix);
    return uri === '' && prefix !== '' ? undefined : uri;
  }

  /** Gives an element's name, or a prefixed attribute's, its namespace. */
  resolve(written: Name): Name {
    if (written.resolvedIn !== this.id) {
      written.resolved = written.in(this.uriOf(written.prefix));
      written.resolvedIn = this.id;
    }
    return written.resolved;
  }
}

function areEqual(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>): boolean {
  if (a.size !== b.size) return false;
  for (const [prefix, uri] of b) if (a.get(prefix) !== uri) return false;
  return true;
}
