// A schema with its references resolved, after the components of XML Schema Part 1. It is plain data, with cycles, and
// a component's identity is its object. Schemas, samples and WSDLs all come to this form.

import type { GenerateError, SourceLocation } from './report.js';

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
  readonly place: SourceLocation;
  readonly documentation?: string | undefined;
}

/** A reference to something that no schema defines. A document that reaches one can be read, but not called valid. */
export interface Hole {
  /** Such as `unknown type "Adress" in no namespace`. */
  readonly problem: string;
  /** Where the reference stands. */
  readonly place: SourceLocation;
}

export type Derivation = 'extension' | 'restriction';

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
  /** For a guess, if the option `types` is given: one text of each form that the samples had. */
  readonly examples?: readonly string[];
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
  /** The namespace of each prefix in it, for a list of QNames. The prefix `''` is the default. */
  readonly bindings?: ReadonlyMap<string, string> | undefined;
}

export interface Facet {
  readonly name: string;
  readonly value: Literal;
}

/** It holds what the type itself declares. What it inherits is in `base`. */
export interface ComplexType extends TypeDefinition {
  readonly kind: 'complex';
  /** A type with no base restricts `anyType`. */
  readonly base?: Type | undefined;
  readonly derivation?: Derivation | undefined;
  /** A type that is derived in one of these ways can't stand for this one. `blockDefault` and `#all` are applied. */
  readonly block?: readonly Derivation[];
  readonly isAbstract?: boolean;
  /** Whether a sample shows a nil element with an `xsi:type`, which `null` would lose. */
  readonly hasTypedNil?: boolean;
  readonly isMixed?: boolean;
  /** The type of simple content, inherited or not. */
  readonly text?: SimpleType | undefined;
  /** As written. An extension's follows that of its base, and a restriction's replaces it. */
  readonly content?: Particle | undefined;
  readonly attributes: readonly AttributeUse[];
  readonly prohibited?: readonly Name[];
  /** Whether the type itself declares an attribute wildcard, or a sample needs one. */
  readonly hasAnyAttribute?: boolean;
  /** The attribute wildcard in force: its own and its groups' intersected, and for an extension united with the base's. */
  readonly anyAttribute?: Wildcard | undefined;
  /** A group or an attribute group that it needs is missing, here or in a base. Wildcards stand in. */
  readonly hole?: Hole | undefined;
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
  readonly processContents: 'strict' | 'lax' | 'skip';
  /** It stands in for a missing group, or for an element of a missing schema. */
  readonly hole?: Hole | undefined;
}

interface Declaration extends Component {
  readonly name: Name;
  readonly default?: Literal | undefined;
  readonly fixed?: Literal | undefined;
  /** The declaration or its type is missing. Then `type` is `anyType`, or `anySimpleType` for an attribute. */
  readonly hole?: Hole | undefined;
}

export interface ElementDeclaration extends Declaration {
  readonly kind: 'element';
  readonly type: Type;
  readonly isNillable?: boolean;
  readonly isAbstract?: boolean;
  /** What may not replace this element or its type. `blockDefault` and `#all` are applied. */
  readonly block?: readonly (Derivation | 'substitution')[];
  /** The elements that name this one as their substitution group, blocked or not. See `substitutionGroupOf`. */
  readonly substitutes?: readonly ElementDeclaration[];
  readonly constraints?: readonly IdentityConstraint[];
  /** The words for the name of its class as a root, if those are not its own name. */
  readonly words?: string | undefined;
  /** The element is a SOAP-encoded array, nested `depth` times, and `type` is that of its innermost items. */
  readonly array?: { readonly depth: number; readonly hasNullItems: boolean } | undefined;
}

export interface IdentityConstraint extends Component {
  readonly kind: 'unique' | 'key' | 'keyref';
  readonly name: Name;
  /** The alternatives of `a | b`. */
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
  /** The key of a `keyref`. If it is undefined, a warning has said that the `keyref` is not checked. */
  readonly refer?: IdentityConstraint;
}

/** An XPath such as `.//a/b/@c`, with its prefixes resolved. `.` has no steps. */
export interface Path {
  /** Whether it starts with `.//`. */
  readonly isDescendant: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute?: NameTest | undefined;
}

/** `*` has neither part, and `p:*` only a namespace. */
export interface NameTest {
  readonly namespace?: string | undefined;
  readonly local?: string | undefined;
}

export interface AttributeUse extends Declaration {
  readonly type: SimpleType;
  readonly isRequired: boolean;
  /** From `wsdl:arrayType="xs:int[][,]"`, where `ranks` is `[][,]`. */
  readonly arrayType?: { readonly item: Name; readonly ranks: string } | undefined;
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
  /** The global attributes of all schemas, which an attribute wildcard validates against. */
  readonly attributes?: readonly AttributeUse[];
  /** The first missing import or hole. It was only a warning, and is thrown if it leaves no root. */
  readonly firstMissing?: GenerateError | undefined;
  /** The prefix that the inputs use for each namespace. It is a wish: a clash or a gap is settled later. */
  readonly prefixes: ReadonlyMap<string, string>;
}

/** The global components by name, the built-in types too. A name that is unknown, or whose type is, is a `GenerateError`. */
export interface Globals {
  element(name: Name, place: SourceLocation): ElementDeclaration;
  type(name: Name, place: SourceLocation): Type;
}

/**
 * The head and its substitutes at any remove, abstract ones too. Only the head's `block="substitution"` counts, and
 * not that of a member in between (Part 1, 3.3.6). Whether a member's type is blocked is left to validation.
 */
export function substitutionGroupOf(head: ElementDeclaration): ElementDeclaration[] {
  const members = [head];
  if (head.block?.includes('substitution')) return members;
  for (const { substitutes = [] } of members) for (const member of substitutes) members.push(member);
  return members;
}
