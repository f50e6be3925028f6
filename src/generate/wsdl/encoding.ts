// The types of an rpc/encoded service: SOAP 1.1, section 5, and WSDL 1.1, 2.2.

import type { Service } from '../../soap/index.js';
import {
  type ComplexType,
  type ElementDeclaration,
  type Globals,
  type Name,
  type Particle,
  type Schema,
  type Type,
  XS,
} from '../components.js';
import { ancestryOf } from '../fields/type-usage.js';
import { NamePool } from '../names/identifiers.js';
import { remember } from '../remember.js';
import { ENCODING } from './built-in-schemas.js';

export type Encoding = NonNullable<Service['encoding']>;
export type EncodedStruct = NonNullable<Encoding['types']>[string];
type EncodedType = EncodedStruct[string];

interface ArrayType {
  readonly item: Type;
  /** Such as `[]`, `[][]` or `[,]`. */
  readonly ranks: string;
  readonly hasNullItems: boolean;
}

const ANY_TYPE: Type = { kind: 'anyType' };
const ANY_TYPE_NAME: Name = { namespace: XS, local: 'anyType' };

/** The elements that were arrays, and now stand for their items. */
const ranksOf = new WeakMap<ElementDeclaration, string>();

/**
 * Describes the types that one client's encoded messages reach, for `xsi:type`. On the way it marks each element that
 * is an array, so that its field becomes an array of the items.
 */
export class EncodedTypes {
  private readonly prefixes = new Map<string, string>();
  private readonly structs = new Map<string, EncodedStruct>();
  /** Named types wait their turn, since a chain of them may be longer than the call stack. */
  private readonly pending = new Set<ComplexType>();
  private readonly open = new Set<Type>();
  private subtypes: Map<Type, ComplexType[]> | undefined;

  constructor(
    private readonly schema: Schema,
    private readonly globals: Globals,
  ) {}

  /** Undefined if no message was described. */
  get description(): Encoding | undefined {
    if (this.prefixes.size === 0) return undefined;
    const namespaces = Object.fromEntries(Array.from(this.prefixes, ([uri, prefix]) => [prefix, uri]));
    return { namespaces, ...(this.structs.size > 0 && { types: Object.fromEntries(this.structs) }) };
  }

  /** The types of wrappers, headers and details, by their local names. */
  describe(entries: readonly ElementDeclaration[]): EncodedStruct {
    const described = this.struct(entries);
    for (const type of this.pending) {
      remember(this.structs, this.spell(type.name!), () => this.members(type));
      for (const subtype of this.subtypesOf(type)) this.pending.add(subtype);
    }
    return described;
  }

  private struct(elements: readonly ElementDeclaration[]): EncodedStruct {
    return Object.fromEntries(
      elements.flatMap((element) => {
        const [type, ranks] = [this.typeOf(element.type), ranksOf.get(element)];
        const itemName = (): string =>
          typeof type === 'string' ? type : this.spell(type ? { namespace: ENCODING, local: 'Struct' } : ANY_TYPE_NAME);
        const described = ranks ? itemName() + ranks : type;
        return described === undefined ? [] : [[element.name.local, described]];
      }),
    );
  }

  /** Undefined where only a value can say what type it has. */
  private typeOf(type: Type): EncodedType | undefined {
    if (type.kind === 'anyType') return undefined;
    if (type.kind === 'builtIn') {
      return type.local === 'anySimpleType' ? undefined : this.spell({ namespace: XS, local: type.local });
    }
    if (type.name && type.kind === 'complex') this.pending.add(type);
    if (type.name) return this.spell(type.name);
    if (type.kind === 'complex') return type.text ? this.typeOf(type.text) : this.members(type);
    return this.typeOf(type.kind === 'restriction' ? type.base : { kind: 'builtIn', local: 'string' });
  }

  private members(type: ComplexType): EncodedStruct {
    if (this.open.has(type)) return {};
    this.open.add(type);
    try {
      const line = ancestryOf(type).reverse();
      return this.struct(line.flatMap(({ content }) => particlesIn(content)).map((one) => this.markIfArray(one)));
    } finally {
      this.open.delete(type);
    }
  }

  private markIfArray(particle: Particle): ElementDeclaration {
    const element = particle.term as ElementDeclaration;
    const found = element.array ? undefined : this.arrayOf(element.type, []);
    if (!found) return element;
    const { item, ranks, hasNullItems } = found;
    // A copy, because a global element keeps its own class.
    const marked = { ...element, type: item, array: { depth: ranks.replaceAll(']', '').length, hasNullItems } };
    ranksOf.set(marked, ranks);
    Object.assign(particle, { term: marked });
    return marked;
  }

  /** The item type is in `wsdl:arrayType`, or else is that of the array's one element. */
  private arrayOf(type: Type, outer: readonly Type[]): ArrayType | undefined {
    const line = type.kind === 'complex' ? ancestryOf(type) : [];
    if (!line.some(({ name }) => name?.namespace === ENCODING && name.local === 'Array')) return undefined;
    const declared = line.flatMap(({ attributes }) => attributes).find(({ arrayType }) => arrayType);
    const element = line.flatMap(({ content }) => particlesIn(content))[0]?.term as ElementDeclaration | undefined;
    const named = declared && this.globals.type(declared.arrayType!.item, declared.place);
    const item = named ?? element?.type ?? ANY_TYPE;
    const ranks = declared?.arrayType!.ranks.replace(/[^[\],]/g, '') || '[]';
    // An array of itself has no innermost item.
    if (item === type || outer.includes(item)) return { item: ANY_TYPE, ranks, hasNullItems: false };
    const inner = this.arrayOf(item, [...outer, type]);
    return inner ? { ...inner, ranks: inner.ranks + ranks } : { item, ranks, hasNullItems: !!element?.isNillable };
  }

  private subtypesOf(type: ComplexType): ComplexType[] {
    if (!this.subtypes) {
      this.subtypes = new Map();
      for (const other of [...this.schema.types, ...this.schema.importedTypes]) {
        if (other.kind === 'complex' && other.base) remember(this.subtypes, other.base, () => []).push(other);
      }
    }
    return this.subtypes.get(type) ?? [];
  }

  private spell({ namespace, local }: Name): string {
    if (namespace === '') return local;
    const prefix = remember(this.prefixes, namespace, () => {
      const wish = { [XS]: 'xsd', [ENCODING]: 'soapenc' }[namespace] ?? this.schema.prefixes.get(namespace) ?? 'ns';
      const isForeign = namespace !== XS && namespace !== ENCODING && /^(xsd|soapenc)$/.test(wish);
      return new NamePool([...this.prefixes.values()]).take([isForeign ? 'ns' : wish]);
    });
    return `${prefix}:${local}`;
  }
}

/** The particles that are elements, at any depth. */
function particlesIn(particle: Particle | undefined): Particle[] {
  if (!particle || particle.term.kind === 'any') return [];
  return particle.term.kind === 'element' ? [particle] : particle.term.particles.flatMap(particlesIn);
}
