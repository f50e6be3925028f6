// What `xs.element`, `xs.attribute` and `xs.schema` are told of one declaration.

import {
  type AttributeUse,
  type ComplexType,
  type ElementDeclaration,
  type IdentityConstraint,
  keyOf,
  type Schema,
  type SimpleType,
  type Type,
} from '../components.js';
import type { ClassModel, FieldModel, Module, Scalar } from '../fields/module.js';
import type { Scalars } from '../fields/scalars.js';
import { pascalCase } from '../names/identifiers.js';
import type { Names } from '../names/names.js';
import { remember } from '../remember.js';
import type { ModuleScope } from '../write/describe.js';
import { array, call, type Expression, literal, type Options, reference, thunk, xs } from '../write/description.js';
import type { Notation } from './notation.js';
import { blockOf, type Usage } from './usage.js';

const TRUE = literal(true);

const serials = new WeakMap<object, number>();
let serialCount = 0;

/** Equal for declarations of one name that validate alike. */
export function essenceOf(element: ElementDeclaration): string {
  const { type, isNillable, default: fallback, fixed, constraints, hole } = element;
  const serialOf = (one: object): number => serials.get(one) ?? (serials.set(one, ++serialCount), serialCount);
  const values = [serialOf(type), !!isNillable, fallback?.text, fixed?.text, blockOf(element.block), hole?.problem];
  return JSON.stringify([...values, constraints?.map(serialOf)]);
}

export class Declarations {
  readonly names: Names;
  /** Whether a lax attribute wildcard differs from one that skips. */
  readonly laxMatters: boolean;
  /** The complex types that have no class and that some rule refers to, bases first. */
  readonly classless = new Map<ComplexType, { name: string; model: ClassModel }>();
  /** The global elements that a content model names, and no field or rule declares. */
  readonly referred = new Set<ElementDeclaration>();
  private readonly globals: ReadonlySet<ElementDeclaration>;
  private readonly essences = new Map<string, Set<string>>();
  private readonly constraintNames = new Map<IdentityConstraint, string>();
  private readonly takenConstraintNames = new Set<string>();

  constructor(
    schema: Schema,
    private readonly module: Module & { readonly scalars: Scalars },
    private readonly usage: Usage,
    private readonly scope: ModuleScope,
  ) {
    this.names = scope.names;
    this.laxMatters = !!schema.attributes?.length || usage.keyAttributes.size > 0;
    this.globals = new Set([...schema.roots, ...(schema.importedElements ?? [])]);
    for (const element of usage.elements) {
      remember(this.essences, keyOf(element.name), () => new Set()).add(essenceOf(element));
    }
  }

  /** Whether an element may need a rule, though it has a field. */
  isNotable(element: ElementDeclaration): boolean {
    const isSole = this.essences.get(keyOf(element.name))?.size === 1;
    return (
      !isSole ||
      !!(element.isNillable || element.fixed || element.hole) ||
      this.blockIn(element) !== undefined ||
      this.keysIn(element).length > 0
    );
  }

  /** What a child's field leaves unsaid. `signature` tells whether an inherited rule says the same, and is empty for nothing. */
  child(
    element: ElementDeclaration,
    field: FieldModel | undefined,
    notation: Notation,
  ): { facts: () => Options; signature: string } {
    if (!field && this.globals.has(element) && !this.usage.isPartial) {
      this.referred.add(element);
      return { facts: () => ({}), signature: '' };
    }
    const other = field?.element;
    const hasType =
      other?.type === element.type &&
      !('defaults' in other && other.defaults) &&
      other.fixed?.text === element.fixed?.text &&
      other.default?.text === element.default?.text;
    const isNillable = hasType && !!field!.isNullable;
    const isSaid =
      hasType &&
      isNillable === mayBeNil(element) &&
      !element.hole &&
      !(element.fixed && isMixedContent(element.type)) &&
      this.blockIn(element) === undefined &&
      this.keysIn(element).length === 0;
    const facts = (): Options => this.element(element, notation, { hasType, isNillable });
    return { facts, signature: isSaid ? '' : `${essenceOf(element)} ${hasType} ${isNillable}` };
  }

  /** The options of an element, less what is known: that its class has its default, or its field its type. */
  element(
    element: ElementDeclaration,
    notation: Notation,
    known: { hasType?: boolean; isNillable?: boolean } = {},
  ): Options {
    const { type, fixed, hole, isAbstract } = element;
    if (hole) return { unchecked: literal(hole.problem) };
    if (isAbstract) return { abstract: TRUE };
    const isSimple = type.kind !== 'complex' && type.kind !== 'anyType';
    const text =
      type.kind === 'complex' && type.text && !known.hasType && (fixed ?? element.default) ? type.text : undefined;
    const block = this.blockIn(element);
    const keys = this.keysIn(element).map((constraint) => this.constraint(constraint, notation));
    return {
      type: !known.hasType && (isSimple ? this.simpleType(type, element) : this.complexType(type)),
      text:
        fixed && isMixedContent(type)
          ? this.simpleType({ kind: 'builtIn', local: 'string' }, element)
          : text && this.simpleType(text, element),
      nillable: mayBeNil(element) !== !!known.isNillable && literal(mayBeNil(element)),
      block: block !== undefined && literal(block),
      keys: keys.length > 0 && array(keys),
    };
  }

  attribute(use: AttributeUse, needsType: boolean): Options {
    const { name, type, isRequired, fixed, hole } = use;
    const fallback = isRequired ? undefined : (fixed ?? use.default);
    const isKey = this.usage.keyAttributes.has(name.local) || this.usage.keyAttributes.has('*');
    return {
      type: needsType && this.simpleType(type, { place: use.place, fixed }, false),
      // The field of a fixed attribute has a default, so it reads a document that lacks the attribute.
      required: isRequired && (needsType || !!fixed) && TRUE,
      default: fallback && isKey && literal(fallback.text),
      unchecked: hole && literal(hole.problem),
    };
  }

  /** The constraints of the one element that has this type. They read best on its class. */
  keysOfType(type: ComplexType, notation: Notation): Expression[] {
    return checked(this.usage.soleElementOf(type)).map((constraint) => this.constraint(constraint, notation));
  }

  simpleType(
    type: SimpleType,
    owner?: Pick<ElementDeclaration, 'place' | 'fixed' | 'default'>,
    isElement = true,
  ): Expression {
    const { scalars } = this.module;
    let scalar: Scalar = scalars.of(type);
    if (owner?.fixed) scalar = scalars.fixedTo(scalar, owner.fixed, owner.place);
    const fallback = isElement && (owner?.fixed ?? owner?.default);
    return this.scope.typeOf(fallback ? scalars.withDefault(scalar, fallback, owner!.place) : scalar);
  }

  /** A class, or a type that only validation knows. Those are declared last, so it may be a function that gives one. Undefined for `xs:anyType`, if that has no class. */
  complexType(type: Exclude<Type, SimpleType>): Expression | undefined {
    const model = type.kind === 'complex' ? this.module.classOfType.get(type) : this.module.anyTypeClass;
    if (model) return this.scope.typeOf(model);
    if (type.kind === 'anyType') return undefined;
    return thunk(reference(this.classlessOf(type).name));
  }

  /** A class that stands in for the type, so that it inherits as any other does. */
  private classlessOf(type: ComplexType): { name: string; model: ClassModel } {
    return remember(this.classless, type, () => {
      const { classOfType, anyTypeClass } = this.module;
      const words = `${(type.name ?? type.declaredBy)?.local.replace(/type$/i, '') ?? 'local'} type`;
      const above = type.base;
      const base =
        above?.kind === 'complex'
          ? (classOfType.get(above) ?? this.classlessOf(above).model)
          : above?.kind === 'anyType' && !type.text
            ? anyTypeClass
            : undefined;
      const model: ClassModel = { kind: 'class', origin: { rank: 'local', words }, base, subtypes: [], fields: [] };
      return { name: this.names.takeLocal(pascalCase(words)), model };
    });
  }

  private keysIn(element: ElementDeclaration): IdentityConstraint[] {
    return this.usage.soleElementOf(element.type) === element ? [] : checked(element);
  }

  /** Undefined where the schema's usual block says the same, or no type could be blocked. */
  private blockIn({ block, type }: ElementDeclaration): string | undefined {
    const own = blockOf(block);
    return own === this.usage.usualBlock || (type.kind === 'complex' && !this.usage.bases.has(type)) ? undefined : own;
  }

  private constraint(constraint: IdentityConstraint, notation: Notation): Expression {
    const { kind, selector, fields, refer } = constraint;
    const names = [constraint, ...(refer ? [refer] : [])].map((one) => this.nameOf(one));
    return call(xs(kind), ...[...names, ...[selector, ...fields].map((paths) => notation.paths(paths))].map(literal));
  }

  /** Its local name, unless a constraint in another namespace has that. */
  private nameOf(constraint: IdentityConstraint): string {
    return remember(this.constraintNames, constraint, () => {
      const { name } = constraint;
      const isTaken = this.takenConstraintNames.has(name.local);
      this.takenConstraintNames.add(name.local);
      return isTaken ? keyOf(name) : name.local;
    });
  }
}

/** A keyref whose key is missing has had its warning. */
function checked(element: ElementDeclaration | undefined): IdentityConstraint[] {
  return element?.constraints?.filter(({ kind, refer }) => kind !== 'keyref' || refer) ?? [];
}

/** An element with a fixed value can't be nil (Part 1, 3.3.4). */
function mayBeNil({ isNillable, fixed }: ElementDeclaration): boolean {
  return !!isNillable && !fixed;
}

function isMixedContent(type: Type): boolean {
  return type.kind === 'anyType' || (type.kind === 'complex' && !type.text);
}
