import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import type { Name } from '../keys/name.js';
import { declarationOf, optionsChain, ownOptions, rootOwner } from './declarations.js';
import { isPlainObject } from './plain-objects.js';
import type { Model } from './types.js';

/** The subtypes that may stand where `model` is declared, by name. A `typeName` of its own is not among them. */
export function subtypesOf(model: Model): Map<string, Model> {
  const ownList = ownOptions(model)?.subtypes;
  const found = new Map<string, Model>();
  const listsOf = (type: Model): NonNullable<typeof ownList>[] =>
    optionsChain(type).flatMap((own) => own.subtypes ?? []);
  const lists = new Set(listsOf(model));
  const named = namesakeOf(model);
  for (const list of lists) {
    const listed = list();
    const isArray = Array.isArray(listed);
    for (const [key, subtype] of isArray ? (listed as Model[]).entries() : Object.entries(listed)) {
      // An ancestor's list names siblings too, but in the class's own list a stranger is a mistake.
      if (subtype !== model && !(subtype?.prototype instanceof named)) {
        if (list !== ownList) continue;
        const which = isArray ? `at index ${key}` : describe(key);
        throw new ModelError(`${model.name}: the subtype ${which} is not a class that extends it`);
      }
      for (const further of listsOf(subtype)) lists.add(further);
      if (isArray && subtype === model) continue;
      const name = isArray ? nameInList(subtype) : (key as string);
      if (name === undefined) continue;
      if ((found.get(name) ?? subtype) !== subtype) {
        throw new ModelError(`${model.name}: two subtypes are named ${describe(name)}`);
      }
      found.set(name, subtype);
    }
  }
  return found;
}

/** For each class, the fields that only its subtypes have, and the subtypes that have each. */
const subtypeFields = new WeakMap<Model, ReadonlyMap<string, readonly Model[]>>();

/**
 * `{ ...circle }` has the fields of a `Circle` and not its class, so as a `Shape` it would lose them. For such a plain
 * object, this gives what to say, and the subtype with the fewest fields that has the most of them.
 */
export function copiedSubtype(
  model: Model,
  value: unknown,
  label: string,
): { message: string; subtype: Model } | undefined {
  if (!isPlainObject(value)) return undefined;
  const owners = subtypeFields.get(model) ?? findSubtypeFields(model);
  const fields =
    owners.size === 0 ? [] : Object.keys(value).filter((key) => owners.has(key) && value[key] !== undefined);
  if (fields.length === 0) return undefined;
  const fit = (type: Model): number => fields.filter((field) => owners.get(field)!.includes(type)).length;
  const subtype = owners.get(fields[0])!.reduce((best, type) => (fit(type) > fit(best) ? type : best));
  const cause = `${label} has the field ${describe(fields[0])} of the subtype ${subtype.name}, but no class`;
  return { subtype, message: `${cause}, as after { ...value }: make it with create(${subtype.name}, …)` };
}

function findSubtypeFields(model: Model): ReadonlyMap<string, readonly Model[]> {
  const fieldsOf = (type: Model): string[] => declarationOf(type).fields.map(({ property }) => property);
  const own = new Set(fieldsOf(model));
  const subtypes = [...new Set(subtypesOf(model).values())].filter((type) => !isAbstract(type));
  const owners = new Map<string, Model[]>();
  for (const [type, fields] of subtypes
    .map((type) => [type, fieldsOf(type)] as const)
    .sort((a, b) => a[1].length - b[1].length)) {
    for (const field of fields) if (!own.has(field)) owners.set(field, [...(owners.get(field) ?? []), type]);
  }
  subtypeFields.set(model, owners);
  return owners;
}

/** A class that repeats its base's `typeName` stands for the same type, so it has the same subtypes. */
function namesakeOf(model: Model): Model {
  const name = ownOptions(model)?.typeName;
  const base = Object.getPrototypeOf(model) as Model;
  return name !== undefined && name === ownOptions(base)?.typeName ? namesakeOf(base) : model;
}

/** A class with no name can still lead to others that have one. */
function nameInList(subtype: Model): string | undefined {
  const { typeName, subtypes } = ownOptions(subtype) ?? {};
  if (typeName !== undefined || subtypes) return typeName;
  throw new ModelError(`${subtype.name} is in a list of subtypes, so it needs @XMLType({ typeName })`);
}

/** The element that an instance was the root of, and the class that was declared for it. */
export interface DecodedRoot {
  readonly model: Model;
  readonly name: Name;
}

const ROOTS = Symbol.for('xml-codable.roots');

/** It is global, since one build may decode what the other encodes. */
function decodedRoots(): WeakMap<object, DecodedRoot> {
  return ((globalThis as { [ROOTS]?: WeakMap<object, DecodedRoot> })[ROOTS] ??= new WeakMap());
}

/** `<top xsi:type="Real">` gives a `Real`, whose class does not say that it was a `<top>`. The decoder notes it here. */
export function rememberRoot(value: unknown, root: DecodedRoot): void {
  if (typeof value === 'object' && value !== null) decodedRoots().set(value, root);
}

export function decodedRootOf(value: unknown): DecodedRoot | undefined {
  return decodedRoots().get(value as object);
}

/** The class to write a root as: its own, or if it is a named subtype, the base whose `@XMLRoot` it inherits. */
export function rootModel(model: Model): Model {
  const name = ownOptions(model)?.typeName;
  const owner = name === undefined ? undefined : rootOwner(model);
  return owner && owner !== model && subtypesOf(owner).get(name!) === model ? owner : model;
}

/** The name by which an element may say that it is just the declared class. */
export function impliedTypeName(model: Model): string | undefined {
  return optionsChain(model).findLast((own) => own.typeName !== undefined)?.typeName;
}

export function isAbstract(model: Model): boolean {
  return ownOptions(model)?.abstract === true;
}
