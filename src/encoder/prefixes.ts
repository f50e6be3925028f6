// Prefixes that values need, such as an `xsi:type` or a QName, and not the names of elements and attributes.

import type { KeyedBox } from '../boxes/elements.js';
import type { ModelScope } from '../keys/model-scope.js';
import { Name } from '../keys/name.js';
import { Mismatch, type Site } from '../scalars/codec.js';

/** The site of the texts in one element, on which it declares the prefixes that they ask for. */
export class ElementSite implements Site {
  /** The attributes that the element has kept from a document, and may be given later. */
  kept: Readonly<Record<string, unknown>> | undefined = undefined;
  private readonly bindings = new Map<string, string>();

  constructor(
    readonly userInfo: unknown,
    private readonly scope: ModelScope,
    /** Undefined where the start tag may have been written already. */
    private readonly box: KeyedBox | undefined,
  ) {}

  namespaceOf(prefix: string): string | undefined {
    return this.bindings.get(prefix) ?? this.scope.uriOf(prefix) ?? (prefix === '' ? '' : undefined);
  }

  prefixFor(namespace: string): string {
    // The default prefix is left free, since the next text may need it for no namespace.
    return this.declare(namespace, this.scope.prefixOf(namespace));
  }

  /** Declares a prefix for `uri`: `wanted`, unless that means something else on this element. */
  declare(uri: string, wanted: string | undefined): string {
    const { box, bindings } = this;
    if (wanted === 'xml') return wanted;
    if (!box) throw new Mismatch('text between elements can declare no prefix: give the value an element');
    if (uri === '' && box.name.prefix === '' && box.name.uri) {
      // Only the default prefix can stand for no namespace, so the element gives it up.
      const { uri: own, local } = box.name;
      box.name = Name.written(`${this.declare(own, this.scope.prefixOf(own))}:${local}`).in(own);
    }
    const prefix = uri === '' ? '' : wanted !== undefined && this.isFree(wanted, uri) ? wanted : this.spare(uri);
    bindings.set(prefix, uri);
    return prefix;
  }

  /** Puts the declarations on the element. They win over any that it has kept from a document. */
  finish(): void {
    const { box, bindings } = this;
    if (!box || bindings.size === 0) return;
    box.declarations = new Map([...(box.declarations ?? []), ...bindings]);
    box.attributes = box.attributes.filter(
      ({ name: { declares }, value }) => declares === undefined || (bindings.get(declares) ?? value) === value,
    );
  }

  private spare(uri: string): string {
    for (let count = 1; ; count++) {
      const prefix = `ns${count}`;
      if ((this.scope.uriOf(prefix) ?? uri) === uri && this.isFree(prefix, uri)) return prefix;
    }
  }

  private isFree(prefix: string, uri: string): boolean {
    const { name, attributes, declarations } = this.box!;
    const isTaken = (other: Name): boolean => other.prefix === prefix && (other.uri ?? uri) !== uri;
    return (
      (this.bindings.get(prefix) ?? declarations?.get(prefix) ?? uri) === uri &&
      (this.kept?.[`xmlns:${prefix}`] ?? uri) === uri &&
      !isTaken(name) &&
      !attributes.some(({ name, value }) => (name.declares === prefix ? value !== uri : prefix !== '' && isTaken(name)))
    );
  }
}
