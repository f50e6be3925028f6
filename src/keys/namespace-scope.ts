import { type Name, XML_NAMESPACE, XMLNS_NAMESPACE } from './name.js';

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

  private readonly id: number = scopeCount++;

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
    return bindings ? new NamespaceScope(this, bindings) : this;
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
