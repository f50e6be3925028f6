import { describe } from '../describe.js';
import { declarationOf } from './declarations.js';
import { isPlainObject } from './plain-objects.js';
import type { Model } from './types.js';

/**
 * Why `value` can't be written as a `model`, if it can't. Any object with the right fields may stand in for an
 * instance, unless its own class has fields that would be lost. `name` is the model's, and `label` the value's.
 */
export function standInProblem(model: Model, name: string, value: object, label: string): string | undefined {
  if (isPlainObject(value)) return undefined;
  const actual = classOf(value);
  const { fields, isDecorated } = declarationOf(actual);
  if (value instanceof model) {
    const unmodelled = isDecorated ? undefined : changedProperty(actual, value);
    if (unmodelled) return `${name} has no XML decorators, so its property ${describe(unmodelled)} would be lost`;
    if (fields.length <= declarationOf(model).fields.length) return undefined;
    return `${label} is a ${actual.name}, whose own fields would be lost: list it in the subtypes of ${name}`;
  }
  const isBuiltIn = Object.prototype.toString.call(value) !== '[object Object]';
  if (!isDecorated && !isBuiltIn) return undefined;
  return `expected an instance of ${name} for ${label}, found ${describe(value)}`;
}

/** A class needs no decorators to stand for an empty element, but then an instance must be as good as new. */
function changedProperty(model: Model, instance: object): string | undefined {
  const entries = Object.entries(instance);
  if (entries.length === 0) return undefined;
  let fresh: object;
  try {
    fresh = new (model as new () => object)();
  } catch {
    return entries[0][0];
  }
  const isChanged = (key: string, value: unknown): boolean =>
    Object(value) === value ? Reflect.get(fresh, key) === undefined : !Object.is(value, Reflect.get(fresh, key));
  return entries.find(([key, value]) => isChanged(key, value))?.[0];
}

export function classOf(instance: object): Model {
  return (Object.getPrototypeOf(instance) as object).constructor as Model;
}
