// The one set of prefixes that all classes share.

import { type Name, XML, XSI } from '../components.js';
import { type Definition, fieldsOf } from '../fields/module.js';
import { NamePool } from './identifiers.js';

export class Prefixes {
  /** What `namespaces` in the module binds. The default is `''`, and may be bound to no namespace. */
  readonly bindings = new Map<string, string>();
  private readonly prefixes = new Map([
    [XML, 'xml'],
    [XSI, 'xsi'],
  ]);
  private readonly pool = new NamePool(['xml', 'xmlns', 'xsi', '__proto__']);
  private readonly defaultNamespace: string | undefined;

  constructor(
    definitions: readonly Definition[],
    mainRoot: Name | undefined,
    private readonly nameCandidates: ReadonlyMap<string, string>,
  ) {
    const fields = definitions.flatMap(fieldsOf);
    const classes = definitions.filter((one) => one.kind === 'class');
    const namespacesOf = (role: string): string[] =>
      fields.flatMap((field) => (field.role === role ? field.name!.namespace : []));
    const inner = [...namespacesOf('element'), ...classes.flatMap(({ typeName }) => typeName?.namespace ?? [])];
    const roots = classes.flatMap(({ root }) => root?.namespace ?? []);
    const main = mainRoot?.namespace ?? inner[0];
    this.defaultNamespace = [...inner, ...roots].includes('') ? '' : inner.includes(main) ? main : undefined;

    if (this.defaultNamespace !== undefined) this.bindings.set('', this.defaultNamespace);
    // A root that is alone in its namespace makes that the default, as UBL's documents do.
    const elements = this.defaultNamespace === undefined ? inner : [...roots, ...inner];
    const prefixed = [...elements.filter((uri) => uri !== this.defaultNamespace), ...namespacesOf('attribute')];
    for (const uri of new Set(prefixed)) {
      if (uri !== '' && uri !== XML && uri !== XSI) this.bindings.set(this.of(uri), uri);
    }
  }

  /** A prefix for the namespace, whether or not the module binds it. */
  of(namespace: string): string {
    if (!this.prefixes.has(namespace)) {
      const candidates = [this.nameCandidates.get(namespace), lastWord(namespace)].filter((word) => word !== undefined);
      const usable = candidates.filter((word) => !/^(tns|xml.*)$/i.test(word));
      this.prefixes.set(namespace, this.pool.take(usable.length > 0 ? usable : ['ns']));
    }
    return this.prefixes.get(namespace)!;
  }

  /** Whether a root class must bind the default namespace itself. */
  needsOwnDefault({ namespace }: Name): boolean {
    return this.defaultNamespace === undefined && this.bindings.get(this.of(namespace)) !== namespace;
  }

  /** For an element or a type. */
  key(name: Name): string {
    const isBare = name.namespace === this.defaultNamespace || this.needsOwnDefault(name);
    return isBare ? name.local : `${this.of(name.namespace)}:${name.local}`;
  }

  attributeKey({ namespace, local }: Name): string {
    return namespace === '' ? local : `${this.of(namespace)}:${local}`;
  }
}

/** `http://example.com/shop/2024` gives `shop`. */
function lastWord(namespace: string): string | undefined {
  const words = namespace.toLowerCase().match(/[a-z]{2,}/g) ?? [];
  return words.findLast((word) => !/^(https?|urn|www|com|org|net|xsd|wsdl|xml.*|schemas?|ns)$/.test(word));
}
