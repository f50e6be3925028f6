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
import { subtypesOf } from './subtypes.js';
import type { Model } from './types.js';
import { tagsOfType } from './union-tags.js';

/** Makes an instance from a literal. Nested literals become instances, a missing list is `[]`, and defaults apply. */
export function create<M extends Model>(model: M, init: Init<InstanceType<M>>): InstanceType<M> {
  if (typeof model !== 'function' || !model.prototype) {
    throw new ModelError(`create needs a class, not ${describe(model)}: of a choice, create the class of the case`);
  }
  if (typeof init !== 'object' || init === null || Array.isArray(init)) {
    throw new XMLError(`create needs an object with the fields of ${nameOf(model)}, not ${describe(init)}`);
  }
  return ((init as object) instanceof model ? init : instanceFrom(model, init)) as InstanceType<M>;
}

function instanceFrom(model: Model, init: object): object {
  const { fields, construct, abstract } = declarationOf(model);
  if (abstract) {
    const names = [...new Set(subtypesOf(model).values())].map(nameOf).join(', ');
    throw new XMLError(`${nameOf(model)} is abstract: create one of its subtypes (${names})`);
  }
  const members = fields.map((field) => ({ ...memberOf(model, field), field }));
  return new Builder(model).build({
    membersOf: () => members,
    valueOf(member, target) {
      const { field, property, label, optional, makeDefault } = member;
      // A field may be named `toString`, which every object inherits.
      const isInherited = !Object.hasOwn(init, property) && property in Object.prototype;
      const given: unknown = isInherited ? undefined : Reflect.get(init, property);
      const value = given === undefined ? makeDefault?.() : valueFrom(typeOfField(field, label), given, label);
      if (value !== undefined) return value;
      const hasInitial = !construct && readMember(member, target) !== undefined;
      return (optional || hasInitial ? undefined : emptyField(field, label)) ?? INITIAL;
    },
    failed(thrown) {
      throw thrown;
    },
    extend(target) {
      const properties = new Set(members.map(({ property }) => property));
      for (const [key, value] of Object.entries(init)) {
        if (properties.has(key) || value === undefined) continue;
        const meant = key in target ? undefined : nearMiss(key, properties);
        if (meant) throw new XMLError(`${nameOf(model)} has no field ${describe(key)}: did you mean ${meant}?`);
        if (key in target && key !== '__proto__') Reflect.set(target, key, value);
        else setEntry(target, key, value);
      }
    },
  }) as object;
}

/** A value of the wrong kind is left as it is, for the encoder to refuse with its place. */
function valueFrom(type: unknown, init: unknown, label: string): unknown {
  const resolved = resolveType(type, label);
  switch (resolved.xmlType) {
    case 'class':
      return isPlainObject(init) ? instanceFrom(resolved.model, init) : init;
    case 'list':
      return Array.isArray(init) ? init.map((item) => valueFrom(resolved.type, item, label)) : init;
    case 'nullable':
      return valueFrom(resolved.type, init, label);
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
  return { ...init, value: init.value === undefined ? emptyValue(type, label) : valueFrom(type, init.value, label) };
}

/** A literal has no class to select a case of a union by, so only one case may be able to take it. */
function memberFrom({ cases }: ChoiceType, init: unknown, label: string): unknown {
  if (!isPlainObject(init) && !Array.isArray(init)) return init;
  const having = (isTag: (tag: unknown) => boolean): unknown[] =>
    Object.values(cases).filter((type) => tagsOfType(type, label).some(isTag));
  const [own] = having((tag) => tag === (Array.isArray(init) ? Array.prototype : 'plain'));
  if (own !== undefined || Array.isArray(init)) return own === undefined ? init : valueFrom(own, init, label);
  const classes = having((tag) => typeof tag === 'object' && declarationOf(tag!.constructor as Model).isDecorated);
  if (classes.length === 1) return valueFrom(classes[0], init, label);
  throw new XMLError(`${label}: a union tells its cases by class, so pass an instance, made with create`);
}

function emptyField(field: FieldDeclaration, label: string): unknown {
  if (field.placement === 'anyElement') return [];
  return field.placement === 'anyAttribute' ? {} : emptyValue(typeOfField(field, label), label);
}

/** Undefined for a type that has no empty value. */
function emptyValue(type: unknown, label: string): unknown {
  const resolved = resolveType(type, label);
  switch (resolved.xmlType) {
    case 'list':
    case 'tokens':
      return [];
    case 'simple':
      return tagsOfType(type, label).includes(Array.prototype) ? [] : undefined;
    case 'dictionary':
      return {};
    case 'flag':
      return false;
    case 'nullable':
      return emptyValue(resolved.type, label);
    case 'field':
      return emptyValue(resolved.spec.type, label);
    default:
      return undefined;
  }
}
