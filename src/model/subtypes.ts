import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { optionsChain, ownOptions, rootOwner } from './declarations.js';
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
    for (const [key, subtype] of Object.entries(listed)) {
      // An ancestor's list names siblings too, but in the class's own list a stranger is a mistake.
      if (subtype !== model && !(subtype?.prototype instanceof named)) {
        if (list !== ownList) continue;
        const which = isArray ? `at index ${key}` : describe(key);
        throw new ModelError(`${model.name}: the subtype ${which} is not a class that extends it`);
      }
      for (const further of listsOf(subtype)) lists.add(further);
      if (isArray && subtype === model) continue;
      const name = isArray ? nameInList(subtype) : key;
      if (name === undefined) continue;
      if ((found.get(name) ?? subtype) !== subtype) {
        throw new ModelError(`${model.name}: two subtypes are named ${describe(name)}`);
      }
      found.set(name, subtype);
    }
  }
  return found;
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
