// Adds the attributes that SOAP wants and no model has: `mustUnderstand`, and the types of rpc/encoded values.

import { type Element, EncodingError } from '../../index.js';
import { XMLNS_NAMESPACE, XSI_NAMESPACE } from '../../keys/name.js';
import { ENCODING } from '../envelope.js';
import type { EncodedStruct, EncodedType, Operation, Service } from '../service.js';

/** What the description of a service says about the messages of one rpc/encoded operation. */
export interface EncodedTypes {
  readonly entries: EncodedStruct;
  readonly namespaces: Readonly<Record<string, string>>;
  readonly structs: Readonly<Record<string, EncodedStruct>>;
}

export function encodedTypesOf({ encoding }: Service, { encoded }: Operation): EncodedTypes | undefined {
  return encoded && { entries: encoded, namespaces: encoding?.namespaces ?? {}, structs: encoding?.types ?? {} };
}

export class Annotator {
  /** The prefixes that the document has, with `null` for one that has several meanings. */
  private readonly bindings = new Map<string, string | null>();

  constructor(
    private readonly envelope: Element,
    /** The user's, by namespace. */
    private readonly prefixes: Readonly<Record<string, string>>,
  ) {
    for (const element of [envelope, ...Array.from(envelope.getElementsByTagName('*'))]) {
      for (const { prefix, localName, value } of Array.from(element.attributes)) {
        if (prefix !== 'xmlns') continue;
        const known = this.bindings.get(localName!);
        this.bindings.set(localName!, known === undefined || known === value ? value : null);
      }
    }
  }

  /** Basic Profile R1013 allows only 0 and 1, which SOAP 1.2 reads too. */
  markHeaders(indexes: readonly number[]): void {
    const headers = childrenOf(childrenOf(this.envelope)[0]);
    for (const index of indexes) this.set(headers[index], this.envelope.namespaceURI!, 'soap', 'mustUnderstand', '1');
  }

  /** SOAP 1.1, 5.1: a value says what type it has, and an array also how many items. */
  addTypes(types: EncodedTypes): void {
    const entries = childrenOf(this.envelope).flatMap(childrenOf);
    const fault = entries.find(
      ({ localName, namespaceURI: uri }) => localName === 'Fault' && uri === this.envelope.namespaceURI,
    );
    const details = childrenOf(fault).flatMap((part) => (/^detail$/i.test(part.localName!) ? childrenOf(part) : []));
    for (const entry of [...entries, ...details]) {
      const type = own(types.entries, entry.localName!);
      if (type === undefined) continue;
      this.set(entry, this.envelope.namespaceURI!, 'soap', 'encodingStyle', ENCODING);
      if (typeof type === 'string') this.addType(entry, type, types);
      else this.addMembers(entry, type, types);
    }
  }

  private addMembers(element: Element, struct: EncodedStruct | undefined, types: EncodedTypes): void {
    for (const child of struct ? childrenOf(element) : []) {
      const type = own(struct!, child.localName!);
      if (type !== undefined) this.addType(child, type, types);
    }
  }

  private addType(element: Element, type: EncodedType, types: EncodedTypes): void {
    if (element.hasAttributeNS(XSI_NAMESPACE, 'nil')) return;
    const written = element.getAttributeNS(XSI_NAMESPACE, 'type');
    // The encoder has named a subtype.
    if (written) return this.addMembers(element, structNamed(written, element, types), types);
    if (typeof type === 'string' && type.endsWith(']')) return this.addArrayType(element, type, types);
    const name = typeof type === 'string' ? this.spell(type, types) : this.qualified(ENCODING, 'soapenc', 'Struct');
    this.set(element, XSI_NAMESPACE, 'xsi', 'type', name);
    this.addMembers(element, typeof type === 'string' ? own(types.structs, type) : type, types);
  }

  /** `xsd:int[][]` is an array of arrays, and `xsd:int[,]` is one array of two dimensions, whose rows are not sent. */
  private addArrayType(array: Element, type: string, types: EncodedTypes): void {
    const [, itemType, commas] = /^(.*)\[(,*)]$/.exec(type)!;
    let items = childrenOf(array);
    const lengths = [items.length];
    for (let rank = 0; rank < commas.length; rank++) {
      const rows = items.map(childrenOf);
      if (rows.some(({ length }) => length !== rows[0].length)) {
        throw new EncodingError(`<${array.nodeName}> is a matrix, so its rows must all have one length`);
      }
      lengths.push(rows[0]?.length ?? 0);
      items = rows.flat();
      while (array.lastChild) array.removeChild(array.lastChild);
      for (const item of items) array.appendChild(item);
    }
    this.set(array, XSI_NAMESPACE, 'xsi', 'type', this.qualified(ENCODING, 'soapenc', 'Array'));
    this.set(array, ENCODING, 'soapenc', 'arrayType', `${this.spell(itemType, types)}[${lengths.join()}]`);
    if (!itemType.endsWith(':anyType')) for (const item of items) this.addType(item, itemType, types);
  }

  /** A name from the description, with the prefix that its namespace has in this message. */
  private spell(name: string, { namespaces }: EncodedTypes): string {
    const [prefix, local] = name.split(':');
    return local === undefined ? name : this.qualified(namespaces[prefix], prefix, local);
  }

  private set(element: Element, namespace: string, wish: string, local: string, value: string): void {
    element.setAttributeNS(namespace, this.qualified(namespace, wish, local), value);
  }

  /** Declares a prefix on the Envelope, unless it means something else anywhere in the message. */
  private qualified(namespace: string, wish: string, local: string): string {
    const stem = own(this.prefixes, namespace) || wish;
    let prefix = stem;
    for (let count = 2; this.bindings.has(prefix) && this.bindings.get(prefix) !== namespace; count++) {
      prefix = stem + count;
    }
    this.bindings.set(prefix, namespace);
    if (!this.envelope.hasAttribute(`xmlns:${prefix}`)) {
      this.envelope.setAttributeNS(XMLNS_NAMESPACE, `xmlns:${prefix}`, namespace);
    }
    return `${prefix}:${local}`;
  }
}

function structNamed(
  written: string,
  element: Element,
  { namespaces, structs }: EncodedTypes,
): EncodedStruct | undefined {
  const [local, prefix = ''] = written.split(':').reverse();
  const namespace = element.lookupNamespaceURI(prefix) ?? '';
  const ownPrefix = Object.keys(namespaces).find((one) => namespaces[one] === namespace);
  return own(structs, ownPrefix ? `${ownPrefix}:${local}` : local);
}

function childrenOf(element: Element | undefined): Element[] {
  return Array.from(element?.childNodes ?? []).filter((node) => node.nodeType === node.ELEMENT_NODE) as Element[];
}

/** An element may be named `constructor`, which every object inherits. */
function own<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}
