// A schema with its references resolved, after the components of XML Schema Part 1. It is plain data, with cycles, and
// a component's identity is its object. Schemas, samples and WSDLs all come to this form.

import type { Place } from './report.js';

export const XS = 'http://www.w3.org/2001/XMLSchema';
export const XSI = 'http://www.w3.org/2001/XMLSchema-instance';
export const WSDL = 'http://schemas.xmlsoap.org/wsdl/';
export const XML = 'http://www.w3.org/XML/1998/namespace';

/** `namespace` is `''` for none. */
export interface Name {
  readonly namespace: string;
  readonly local: string;
}

/** A name as a key of a map. */
export function keyOf({ namespace, local }: Name): string {
  return `{${namespace}}${local}`;
}

export interface Component {
  readonly place: Place;
  readonly documentation?: string | undefined;
}

export type Type = SimpleType | ComplexType | AnyType;

export interface AnyType {
  readonly kind: 'anyType';
}

export type SimpleType = BuiltInType | Restriction | ListType | UnionType;

/** `local` is a name in `xml-codable/xs`, or `anySimpleType`. */
export interface BuiltInType {
  readonly kind: 'builtIn';
  readonly local: string;
  /** It was inferred from samples, so its lexical space is no rule. */
  readonly isGuess?: boolean;
}

interface TypeDefinition extends Component {
  /** An anonymous type has none, and is named for its element or attribute. */
  readonly name?: Name | undefined;
  /** For an anonymous type, the global element or attribute that declares it. */
  readonly declaredBy?: Name | undefined;
  /** For an anonymous simple type, the named group that holds its element or attribute. */
  readonly declaredIn?: Name | undefined;
  /** `redefine` gave its name to a type that derives from it. */
  readonly isRedefined?: boolean;
}

export interface Restriction extends TypeDefinition {
  readonly kind: 'restriction';
  readonly base: SimpleType;
  readonly facets: readonly Facet[];
}

export interface ListType extends TypeDefinition {
  readonly kind: 'list';
  readonly item: SimpleType;
}

export interface UnionType extends TypeDefinition {
  readonly kind: 'union';
  readonly members: readonly SimpleType[];
}

/** A value as the schema spells it, and what it would mean there as a QName. */
export interface Literal {
  readonly text: string;
  readonly asName?: Name | undefined;
}

export interface Facet {
  readonly name: string;
  readonly value: Literal;
}

/** It holds what the type itself declares. What it inherits is in `base`. */
export interface ComplexType extends TypeDefinition {
  readonly kind: 'complex';
  readonly base?: Type | undefined;
  readonly derivation?: 'extension' | 'restriction' | undefined;
  readonly isAbstract?: boolean;
  readonly isMixed?: boolean;
  /** The type of simple content, inherited or not. */
  readonly text?: SimpleType | undefined;
  readonly content?: Particle | undefined;
  readonly attributes: readonly AttributeUse[];
  readonly prohibited?: readonly Name[];
  readonly hasAnyAttribute?: boolean;
}

export interface Particle {
  readonly min: number;
  /** `Infinity` for unbounded. */
  readonly max: number;
  readonly term: ElementDeclaration | ModelGroup | Wildcard;
  /** That of a reference, which says more than the declaration's. */
  readonly documentation?: string | undefined;
}

export interface ModelGroup extends Component {
  readonly kind: 'sequence' | 'choice' | 'all';
  /** That of the `xs:group` that defines it. */
  readonly name?: Name | undefined;
  readonly particles: readonly Particle[];
}

export interface Wildcard extends Component {
  readonly kind: 'any';
  /** It allows these namespaces, or with `isNegated` all but these. */
  readonly namespaces: readonly string[];
  readonly isNegated: boolean;
}

interface Declaration extends Component {
  readonly name: Name;
  readonly default?: Literal | undefined;
  readonly fixed?: Literal | undefined;
}

export interface ElementDeclaration extends Declaration {
  readonly kind: 'element';
  readonly type: Type;
  readonly isNillable?: boolean;
  readonly isAbstract?: boolean;
  /** The elements that name this one as their substitution group. */
  readonly substitutes?: readonly ElementDeclaration[];
}

export interface AttributeUse extends Declaration {
  readonly type: SimpleType;
  readonly isRequired: boolean;
}

/** What a module is made from. */
export interface Schema {
  /** The elements that may be a document's root. */
  readonly roots: readonly ElementDeclaration[];
  /** The other global elements, which `roots` can name. */
  readonly importedElements?: readonly ElementDeclaration[];
  /** The named types that are written even if no root reaches them. */
  readonly types: readonly Type[];
  /** The named types that are written if they are reached, or if `xsi:type` can select them. */
  readonly importedTypes: readonly Type[];
  /** The prefix that the inputs use for each namespace. It is a wish: a clash or a gap is settled later. */
  readonly prefixes: ReadonlyMap<string, string>;
}

/** The global components by name, the built-in types too. An unknown name is a `GenerateError` at `place`. */
export interface Globals {
  element(name: Name, place: Place): ElementDeclaration;
  type(name: Name, place: Place): Type;
}
