// What a module declares, before anything has a name. It is plain data, with cycles.

import { type ComplexType, type ElementDeclaration, keyOf, type Name } from '../components.js';
import { ANY } from '../layout/items.js';
import type { TypeMapping } from '../options.js';

export interface Module {
  /** What is declared whether or not anything refers to it. The roots come first. */
  readonly definitions: readonly Definition[];
  /** The cases of `AnyRoot`. */
  readonly roots: readonly FieldModel[];
  readonly classOfElement: ReadonlyMap<ElementDeclaration, ClassModel>;
  readonly classOfType: ReadonlyMap<ComplexType, ClassModel>;
  /** The class of `xs:anyType`, if anything uses it. */
  readonly anyTypeClass: ClassModel | undefined;
}

export type Definition = ClassModel | ChoiceModel | ScalarModel;

/** Where a definition comes from, which decides its name. In a clash, the earlier rank keeps the plain name. */
export interface Origin {
  readonly rank: 'root' | 'global' | 'local';
  /** Words in any case. */
  readonly words: string;
  readonly namespace?: string | undefined;
  /** For what is local: the class that holds it. */
  readonly owner?: ClassModel | undefined;
  /** Whether the words say too little without the owner's name. */
  readonly needsOwner?: boolean;
}

interface Defined {
  origin: Origin;
  documentation?: string | undefined;
}

export interface ClassModel extends Defined {
  readonly kind: 'class';
  base?: ClassModel | undefined;
  root?: Name | undefined;
  typeName?: Name | undefined;
  subtypes: ClassModel[];
  isAbstract?: boolean | undefined;
  isOrdered?: boolean;
  /** A group lies in its host's element, and takes its namespaces. */
  isGroup?: boolean;
  /** Its own, and those that it declares again. */
  readonly fields: FieldModel[];
}

export interface ChoiceModel extends Defined {
  readonly kind: 'choice';
  readonly cases: readonly FieldModel[];
}

export interface ScalarModel extends Defined {
  readonly kind: 'scalar';
  readonly type: Scalar;
}

/** What can be written as a literal. */
export type Value = string | number | bigint | boolean | Date | Uint8Array | Name | readonly Value[];

/** Each is a call of `xml-codable/xs`, or of `tokens`. */
export type Scalar =
  | ScalarModel
  | {
      readonly kind: 'builtIn';
      readonly local: string;
      readonly isGuess?: boolean;
      readonly examples?: readonly string[];
    }
  | { readonly kind: 'restrict'; readonly type: Scalar; readonly facets: Readonly<Record<string, Value>> }
  | { readonly kind: 'tokens'; readonly type: Scalar }
  | { readonly kind: 'union'; readonly members: readonly Scalar[] }
  | { readonly kind: 'readAs'; readonly type: Scalar; readonly as: TypeMapping }
  | { readonly kind: 'withDefault'; readonly type: Scalar; readonly text: Value };

export type ValueType = ClassModel | ChoiceModel | Scalar;

/** A field of a class, or a case of a choice. */
export interface FieldModel {
  readonly role: 'element' | 'attribute' | 'text' | 'choice' | 'inline' | 'anyElement' | 'anyAttribute';
  /** Of an element or an attribute. */
  readonly name?: Name | undefined;
  /** For an element: the declaration whose type the field has. */
  readonly element?: ElementDeclaration | undefined;
  /** Words for the property, the best first. */
  readonly nameCandidates: readonly string[];
  /** Of one item, for a list. What is kept as it is has none. */
  readonly type?: ValueType | undefined;
  readonly isNullable?: boolean | undefined;
  readonly isList?: boolean;
  /** For a SOAP-encoded array. */
  readonly array?: ElementDeclaration['array'];
  readonly min: number;
  readonly max: number;
  /** What `create` fills in. */
  readonly default?: Value | undefined;
  readonly documentation?: string | undefined;
  /** The inherited field whose property and place it takes. */
  readonly overrides?: FieldModel | undefined;
  /** A restriction does not allow it. Only the compiler is told. */
  readonly isRemoved?: boolean;
  /** A restriction does not allow it, and an extension reads its name in another field. The decoder is told too. */
  readonly isDisabled?: boolean;
  /** For a wildcard that is a case: how many of the list's first elements it takes, whatever their names. */
  readonly leading?: number | undefined;
  /** Its values don't fit the inherited property, which must therefore hold them too. */
  readonly isWider?: boolean;
}

export function isDefinition(type: ValueType): type is Definition {
  return type.kind === 'class' || type.kind === 'choice' || type.kind === 'scalar';
}

/** The definitions that the code for a type names. */
export function definitionsIn(type: ValueType | undefined): Definition[] {
  if (!type || type.kind === 'builtIn') return [];
  if (isDefinition(type)) return [type];
  return type.kind === 'union' ? type.members.flatMap(definitionsIn) : definitionsIn(type.type);
}

/** The own fields of a class, or the cases of a choice. */
export function fieldsOf(definition: Definition): readonly FieldModel[] {
  return definition.kind === 'class' ? definition.fields : definition.kind === 'choice' ? definition.cases : [];
}

/** The field that first declared the property. */
export function originalField(field: FieldModel): FieldModel {
  return field.overrides ? originalField(field.overrides) : field;
}

/** The fields of a class with those that it inherits, in the order in which they are written. */
export function allFields(model: ClassModel | undefined): FieldModel[] {
  const line: ClassModel[] = [];
  for (let at = model; at; at = at.base) line.push(at);
  const fields = line.reverse().flatMap((member) => member.fields);
  return [...new Map(fields.map((field) => [originalField(field), field])).values()];
}

// Many classes may share one large choice.
const readersOfType = new WeakMap<object, readonly FieldModel[]>();
const namesOfReaders = new WeakMap<readonly FieldModel[], readonly string[]>();

/** The fields that read elements: this one, or those inside its choice or group. */
export function readersOf(field: FieldModel): readonly FieldModel[] {
  const { role, type } = field;
  if (role === 'element' || role === 'anyElement') return [field];
  if (type?.kind !== 'choice' && type?.kind !== 'class') return [];
  if (!readersOfType.has(type)) readersOfType.set(type, fieldsOf(type).flatMap(readersOf));
  return readersOfType.get(type)!;
}

/** The names of the elements that a field reads, with `ANY` for a wildcard. */
export function namesOf(field: FieldModel): readonly string[] {
  const readers = readersOf(field);
  if (!namesOfReaders.has(readers)) {
    namesOfReaders.set(
      readers,
      readers.map(({ name }) => (name ? keyOf(name) : ANY)),
    );
  }
  return namesOfReaders.get(readers)!;
}

/** Runs of text are always the first case. */
export function isMixed({ type }: FieldModel): boolean {
  return type?.kind === 'choice' && type.cases[0]?.role === 'text';
}
