import { describe } from '../describe.js';
import { ModelError, XMLError } from '../errors.js';
import { nearMiss } from '../keys/near-miss.js';
import { Builder, INITIAL } from './build.js';
import { declarationOf, type FieldDeclaration } from './declarations.js';
import type { Init } from './init.js';
import { nameOf } from './labels.js';
import { memberOf, readMember } from './members.js';
import { isPlainObject, setEntry } from './plain-objects.js';
import { type ChoiceType, hasPayload, resolveType, typeOfField } from './resolve.js';
import { classOf } from './stand-in.js';
import { copiedSubtype, isAbstract, subtypesOf } from './subtypes.js';
import type { Model } from './types.js';
import { findByTag, tagsOfType } from './union-tags.js';

/**
 * Makes an instance from a literal. Nested literals become instances, a missing list is `[]`, and defaults and fixed
 * values are filled in. Where a class is a text with only optional attributes, `'R-1'` stands for `{ value: 'R-1' }`.
 */
export function create<M extends Model>(model: M, init: Init<InstanceType<M>>): InstanceType<M> {
  if (typeof model !== 'function' || !model.prototype) {
    throw new ModelError(`create needs a class, not ${describe(model)}: of a choice, create the class of the case`);
  }
  if ((init as object) instanceof model) return init as InstanceType<M>;
  const literal = wrapBareValue(model, init) ?? init;
  if (typeof literal !== 'object' || literal === null || Array.isArray(literal)) {
    throw new XMLError(`create needs an object with the fields of ${nameOf(model)}, not ${describe(init)}`);
  }
  return instanceFrom(model, literal) as InstanceType<M>;
}

type RecipeField = ReturnType<typeof memberOf> & { readonly declaration: FieldDeclaration };

/** What `create` knows of a class. */
interface Recipe {
  readonly builder: Builder;
  readonly fields: readonly RecipeField[];
  readonly properties: ReadonlySet<string>;
  readonly hasConstruct: boolean;
  /** The field that a bare value goes to, if the class is a text with only optional attributes. */
  readonly text: RecipeField | undefined;
}

const recipes = new WeakMap<Model, Recipe>();

function recipeOf(model: Model): Recipe {
  let recipe = recipes.get(model);
  if (recipe) return recipe;
  const { fields: declarations, construct } = declarationOf(model);
  const fields = declarations.map((declaration) => ({ ...memberOf(model, declaration), declaration }));
  const isOptionalAttribute = ({
    declaration: { placement },
    optional,
    hasDefault,
    isComputed,
  }: RecipeField): boolean =>
    placement === 'anyAttribute' || (placement === 'attribute' && (optional || hasDefault || isComputed));
  const others = fields.filter((field) => !isOptionalAttribute(field));
  recipe = {
    builder: new Builder(model),
    fields,
    properties: new Set(fields.map(({ property }) => property)),
    hasConstruct: construct !== undefined,
    text: others.length === 1 && others[0].declaration.placement === 'text' ? others[0] : undefined,
  };
  recipes.set(model, recipe);
  return recipe;
}

function instanceFrom(model: Model, init: object): object {
  if (isAbstract(model)) {
    const names = [...new Set(subtypesOf(model).values())].map(nameOf).join(', ');
    throw new XMLError(`${nameOf(model)} is abstract: create one of its subtypes (${names})`);
  }
  const { builder, fields, properties, hasConstruct } = recipeOf(model);
  return builder.build({
    membersOf: () => fields,
    valueOf(field, target) {
      const { declaration, label, optional, makeDefault } = field;
      const given = givenValue(init, field);
      const value = given === undefined ? makeDefault?.() : valueFrom(typeOfField(declaration, label), given, label);
      if (value !== undefined) return value;
      const hasInitial = !hasConstruct && readMember(field, target) !== undefined;
      return (optional || hasInitial ? undefined : impliedField(declaration, label)) ?? INITIAL;
    },
    failed(thrown) {
      throw thrown;
    },
    extend(target) {
      for (const [key, value] of Object.entries(init)) {
        if (properties.has(key) || value === undefined) continue;
        if (!(key in target)) checkExtraKey(model, init, key);
        if (key in target && key !== '__proto__') Reflect.set(target, key, value);
        else setEntry(target, key, value);
      }
    },
  }) as object;
}

/** A field may be named `toString`, which every object inherits. */
function givenValue(init: object, { property }: RecipeField): unknown {
  return !Object.hasOwn(init, property) && property in Object.prototype ? undefined : Reflect.get(init, property);
}

/** A key that is no field is never written. So it is refused if it looks like an attempt to give one. */
function checkExtraKey(model: Model, init: object, key: string): void {
  const { fields, properties } = recipeOf(model);
  const copy = copiedSubtype(model, init, `the literal for ${nameOf(model)}`);
  if (copy) throw new XMLError(copy.message);
  const absent = fields.filter((field) => givenValue(init, field) === undefined);
  const meant = nearMiss(key, properties) ?? absent.map((field) => spellingFor(key, field)).find(Boolean);
  if (meant) throw new XMLError(`${nameOf(model)} has no field ${describe(key)}: did you mean ${meant}?`);
}

/** How to give `field`, if `key` is a slip in its short name, or is its name in the XML, or is one of its cases. */
function spellingFor(key: string, { property, declaration, label }: RecipeField): string | undefined {
  const xmlName = declaration.options.key;
  const names = xmlName === undefined ? [property] : [property, xmlName, xmlName.slice(xmlName.indexOf(':') + 1)];
  // `nearMiss` lets short words pass. That is right for `x` and `y`, and not for `id` and `idd`, so these are padded.
  const isNear = (name: string): boolean =>
    name === key || (Math.max(name.length, key.length) > 2 && nearMiss(`xx${key}`, [`xx${name}`]) !== undefined);
  if (names.some(isNear)) return property;
  if (declaration.placement !== 'choice') return undefined;
  const outer = resolveType(typeOfField(declaration, label), label);
  const choice = outer.xmlType === 'list' ? resolveType(outer.type, label) : outer;
  if (choice.xmlType !== 'choice' || !Object.hasOwn(choice.cases, key)) return undefined;
  const item = choice.isTagged ? `{ kind: ${describe(key)}, value }` : '…';
  return `${property}: ${outer === choice ? item : `[${item}]`}`;
}

/** The literal that a bare value stands for. Undefined if the class takes none, or if `init` is meant as the whole. */
function wrapBareValue(model: Model, init: unknown): object | undefined {
  const text = init === undefined || init instanceof model ? undefined : recipeOf(model).text;
  if (text === undefined) return undefined;
  const { property, declaration, label } = text;
  const type = typeOfField(declaration, label);
  const { xmlType } = resolveType(type, label);
  if (init === null) return xmlType === 'nullable' ? { [property]: init } : undefined;
  if (isPlainObject(init)) {
    // A QName is a plain object too.
    const isName =
      xmlType === 'simple' && 'local' in init && !(property in init) && tagsOfType(type, label).includes('plain');
    return isName ? { [property]: init } : undefined;
  }
  if (typeof init !== 'object') return { [property]: init };
  // An instance of another class may stand in for this one, if it has the field. The user's own scalar may have it too.
  const isWhole = declarationOf(classOf(init)).isDecorated || (property in init && xmlType !== 'scalar');
  return isWhole ? undefined : { [property]: init };
}

/** A value of the wrong kind is left as it is, for the encoder to refuse with its place. */
function valueFrom(type: unknown, init: unknown, label: string): unknown {
  const resolved = resolveType(type, label);
  switch (resolved.xmlType) {
    case 'class': {
      const literal = wrapBareValue(resolved.model, init) ?? init;
      return isPlainObject(literal) ? instanceFrom(resolved.model, literal) : init;
    }
    case 'list':
      return Array.isArray(init) ? init.map((item) => valueFrom(resolved.type, item, label)) : init;
    case 'nullable':
      return init === null ? init : valueFrom(resolved.type, init, label);
    case 'field':
      return valueFrom(resolved.spec.type, init, label);
    case 'dictionary':
      if (!isPlainObject(init)) return init;
      return Object.fromEntries(
        Object.entries(init).map(([key, item]) => [key, valueFrom(resolved.type, item, label)]),
      );
    case 'choice':
      return resolved.isTagged ? caseFrom(resolved, init, label) : memberFrom(resolved, init, label);
    default:
      return init;
  }
}

function caseFrom({ cases }: ChoiceType, init: unknown, label: string): unknown {
  if (!isPlainObject(init) || typeof init.kind !== 'string' || !Object.hasOwn(cases, init.kind)) return init;
  const type = cases[init.kind];
  if (!hasPayload(type, label)) return init;
  const slip = init.value === undefined ? Object.keys(init).find((key) => nearMiss(key, ['value'])) : undefined;
  if (slip) throw new XMLError(`${label}: a case has no field ${describe(slip)}: did you mean value?`);
  return { ...init, value: init.value === undefined ? impliedValue(type, label) : valueFrom(type, init.value, label) };
}

/** A literal has no class to select a case of a union by, so only one case may be able to take it. */
function memberFrom({ cases }: ChoiceType, init: unknown, label: string): unknown {
  if (!isPlainObject(init) && !Array.isArray(init)) return bareMemberFrom(Object.values(cases), init, label);
  const having = (isTag: (tag: unknown) => boolean): unknown[] =>
    Object.values(cases).filter((type) => tagsOfType(type, label).some(isTag));
  const [own] = having((tag) => tag === (Array.isArray(init) ? Array.prototype : 'plain'));
  if (own !== undefined || Array.isArray(init)) return own === undefined ? init : valueFrom(own, init, label);
  const classes = having((tag) => typeof tag === 'object' && declarationOf(tag!.constructor as Model).isDecorated);
  if (classes.length === 1) return valueFrom(classes[0], init, label);
  throw new XMLError(`${label}: a union tells its cases by class, so pass an instance, made with create`);
}

/** A value that no case of a union takes as it is goes to the one class that takes bare values, if there is just one. */
function bareMemberFrom(types: readonly unknown[], init: unknown, label: string): unknown {
  const takers = types.filter((type) => {
    const model = type === null ? undefined : classIn(type, label);
    return model !== undefined && wrapBareValue(model, init) !== undefined;
  });
  if (takers.length !== 1) return init;
  const tags = new Map(types.flatMap((type) => tagsOfType(type, label)).map((tag) => [tag, true]));
  return findByTag(tags, init) ? init : valueFrom(takers[0], init, label);
}

function classIn(type: unknown, label: string): Model | undefined {
  const resolved = resolveType(type, label);
  if (resolved.xmlType === 'field') return resolved.spec.type === null ? undefined : classIn(resolved.spec.type, label);
  return resolved.xmlType === 'class' ? resolved.model : undefined;
}

function impliedField(field: FieldDeclaration, label: string): unknown {
  if (field.placement === 'anyElement') return [];
  return field.placement === 'anyAttribute' ? {} : impliedValue(typeOfField(field, label), label);
}

/** The value that need not be given, because it is empty or the only one. Undefined for a type that has none. */
function impliedValue(type: unknown, label: string): unknown {
  const resolved = resolveType(type, label);
  switch (resolved.xmlType) {
    case 'list':
    case 'tokens':
      return [];
    case 'simple': {
      const tags = tagsOfType(type, label);
      const only = resolved.onlyMember;
      if (tags.includes(Array.prototype)) return [];
      if (tags.includes(typeof only)) return only;
      return typeof only === 'string' && tags.includes('bigint') ? BigInt(only) : undefined;
    }
    case 'enum':
      return resolved.values.length === 1 && !resolved.open ? resolved.values[0] : undefined;
    case 'class': {
      const { text } = recipeOf(resolved.model);
      const type = text && resolveType(typeOfField(text.declaration, label), label);
      const isFixed = type?.xmlType === 'simple' && type.onlyMember !== undefined && !isAbstract(resolved.model);
      return isFixed ? instanceFrom(resolved.model, {}) : undefined;
    }
    case 'dictionary':
      return {};
    case 'flag':
      return false;
    case 'nullable':
      return impliedValue(resolved.type, label);
    case 'field':
      return impliedValue(resolved.spec.type, label);
    default:
      return undefined;
  }
}
