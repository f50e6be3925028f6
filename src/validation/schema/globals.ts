// A schema's global elements, attributes and named types, which wildcards and `xsi:type` look up by name.

import { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import { ownOptions } from '../../model/declarations.js';
import type { CodableType, Model } from '../../model/types.js';
import {
  type AttributeUse,
  type ElementDeclaration,
  GLOBALS,
  type Globals,
  type TypeDefinition,
  XS_NAMESPACE,
} from '../declarations.js';
import {
  anyAttribute,
  type AttributeOptions,
  complexType,
  declareAttribute,
  declareElement,
  type ElementOptions,
  text,
} from './rules.js';

/** How a complex type takes part in `xsi:type`. */
export interface TypeEntry {
  readonly type: CodableType;
  /** `'extension'` by default. It matters only where a derivation is blocked. */
  readonly derivation?: 'extension' | 'restriction';
  /** The derivations that may not stand for this type. */
  readonly block?: ElementOptions['block'];
}

/** The global names of one namespace. Each is a type, or an object that says more. */
export interface NamespaceEntry {
  readonly elements?: Readonly<Record<string, CodableType | ElementOptions>>;
  readonly attributes?: Readonly<Record<string, CodableType | AttributeOptions>>;
  readonly types?: Readonly<Record<string, CodableType | TypeEntry>>;
}

/** What `xs.schema` takes besides the names. */
export interface SchemaOptions {
  /** The complex types that have no name. */
  readonly anonymous?: readonly (CodableType | TypeEntry)[];
  /** The class of `xs:anyType`. */
  readonly anyType?: Model;
  /** What every element blocks, unless its rule says otherwise. */
  readonly block?: ElementOptions['block'];
  /** Whether the schema has more global names than these, so that a strict wildcard must let unknown ones pass. */
  readonly partial?: boolean;
}

/** What `xml-codable/xs` knows of simple types. */
export interface SimpleTypes {
  builtIn(local: string): Type;
  relation(type: Type, declared: Type): 'same' | 'derived' | undefined;
}

/** The class of a complex type, or a simple type. */
type Type = unknown;

/** SOAP's encoding has a name of its own for each built-in type. */
const BUILT_IN_NAMESPACES = [XS_NAMESPACE, 'http://schemas.xmlsoap.org/soap/encoding/'];

export class SchemaTable implements Globals {
  readonly isPartial: boolean;
  private readonly anyType: Model;
  private readonly complexTypes = new Map<Type, TypeEntry>();
  /** By the context that they were compiled in. */
  private readonly compiled = new WeakMap<object, Map<unknown, unknown>>();

  constructor(
    private readonly namespaces: Readonly<Record<string, NamespaceEntry>>,
    private readonly options: SchemaOptions,
    private readonly simpleTypes: SimpleTypes,
  ) {
    const rules = [anyAttribute('##any, lax'), text({ mixed: true })];
    this.isPartial = options.partial ?? false;
    this.anyType = options.anyType ?? complexType({ content: 'any(##any, lax)*', rules });
  }

  attach(): void {
    const entries = Object.values(this.namespaces);
    const types = [
      this.anyType,
      ...(this.options.anonymous ?? []),
      ...entries.flatMap(({ types = {} }) => Object.values(types)),
    ];
    const elements = entries.flatMap(({ elements = {} }) => Object.values(elements));
    for (const entry of types.map(expanded<TypeEntry>)) {
      if (isClass(entry.type)) this.complexTypes.set(entry.type, entry);
    }
    for (const model of [...this.complexTypes.keys(), ...elements.map((one) => expanded<ElementOptions>(one).type)]) {
      if (isClass(model)) Object.defineProperty(model, GLOBALS, { value: this, configurable: true });
    }
  }

  element(name: Name, user: TypeDefinition): ElementDeclaration | undefined {
    const entry = this.find('elements', name.uri, name.local);
    const declare = () => declareElement({ type: this.anyType, ...expanded<ElementOptions>(entry!) }, user, undefined);
    return entry && this.compile(entry, user, declare);
  }

  attribute(name: Name, user: TypeDefinition): AttributeUse | undefined {
    const entry = this.find('attributes', name.prefix && name.uri, name.local);
    return entry && declareAttribute(expanded(entry), user, { key: new Key(name, undefined) });
  }

  anyElement(user: TypeDefinition): ElementDeclaration {
    const declare = () => ({ ...user.elementOf(this.anyType), isNillable: undefined, block: '' });
    return this.compile(this, user, declare);
  }

  subtype(name: Name, element: ElementDeclaration, user: TypeDefinition): TypeDefinition | string | undefined {
    const entry = this.find('types', name.uri, name.local);
    const builtIn = name.local === 'anyType' ? this.anyType : this.simpleTypes.builtIn(name.local);
    const type: Type = entry
      ? expanded<TypeEntry>(entry).type
      : BUILT_IN_NAMESPACES.includes(name.uri!)
        ? builtIn
        : undefined;
    const own = element.type!;
    const declared = this.complexTypeOf(own.model) ?? own.text?.type;
    if (type === undefined) return this.isPartial && declared === this.anyType ? own : undefined;
    if (isClass(type) && ownOptions(type)?.abstract) return 'is abstract';
    if (type === declared) return own;
    const steps = declared ? this.derivation(type, declared, user) : undefined;
    if (!steps) return 'does not derive from the declared type';
    const blocks = [element.block ?? this.options.block, this.complexTypes.get(declared)?.block];
    const blocked = steps.find((step) => blocks.includes(step) || blocks.includes('#all'));
    return blocked ? `is derived by ${blocked}, and that is blocked here` : user.typeOf(type);
  }

  /** The steps from `base` to `type`. Undefined if there is no way. */
  private derivation(type: Type, base: Type, user: TypeDefinition): ('extension' | 'restriction')[] | undefined {
    if (type === base) return [];
    if (type === this.anyType) return undefined;
    const entry = this.complexTypes.get(type);
    if (!entry) {
      const relation = base === this.anyType ? 'derived' : !isClass(base) && this.simpleTypes.relation(type, base);
      return relation === 'same' ? [] : relation ? ['restriction'] : undefined;
    }
    const above = this.complexTypeOf(Object.getPrototypeOf(type)) ?? user.typeOf(type)!.text?.type;
    const rest = this.derivation(above ?? this.anyType, base, user);
    return rest && [...rest, above ? (entry.derivation ?? 'extension') : 'restriction'];
  }

  /** The class of a type, from that of an element or from a user's subclass. */
  private complexTypeOf(model: unknown): Type {
    while (model && !this.complexTypes.has(model)) model = Object.getPrototypeOf(model);
    return model ?? undefined;
  }

  private find<K extends keyof NamespaceEntry>(kind: K, uri: string | undefined, local: string) {
    const names = uri !== undefined && Object.hasOwn(this.namespaces, uri) ? this.namespaces[uri][kind] : undefined;
    return names && Object.hasOwn(names, local) ? names[local] : undefined;
  }

  private compile<T>(entry: unknown, { context }: TypeDefinition, make: () => T): T {
    const known = this.compiled.get(context) ?? new Map<unknown, unknown>();
    if (!known.has(entry)) this.compiled.set(context, known.set(entry, make()));
    return known.get(entry) as T;
  }
}

/** An entry as an object, where it is just a type. */
export function expanded<T>(entry: object): T {
  return (typeof entry === 'function' || 'xmlType' in entry ? { type: entry } : entry) as T;
}

const SCALARS: readonly unknown[] = [String, Number, Boolean, BigInt, Date, Uint8Array, URL];

function isClass(type: unknown): type is Model {
  return typeof type === 'function' && !SCALARS.includes(type);
}
