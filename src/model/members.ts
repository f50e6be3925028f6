import { ModelError } from '../errors.js';
import type { FieldDeclaration } from './declarations.js';
import { checkOptions, defaultMaker } from './field-options.js';
import { nameOf } from './labels.js';
import type { Member } from './plan.js';
import type { Model } from './types.js';

/** What a field is whatever its place and its format. Its options are checked. */
export function memberOf(model: Model, field: FieldDeclaration): Member & { readonly property: string } {
  const { access, options } = field;
  const label = `${nameOf(model)}.${field.property}`;
  checkOptions(field, label);
  // A private field goes by its name without the `#`.
  const property = access ? field.property.slice(1) : field.property;
  if (property === '__proto__') throw new ModelError(`${label}: give the field another name, with key: '__proto__'`);
  const { optional = false, validate } = options;
  const makeDefault = defaultMaker(options);
  return { property, access, label, optional, validate, makeDefault, hasDefault: makeDefault !== undefined };
}

export function readMember({ access, property }: Member, instance: object): unknown {
  return access === undefined ? (instance as Record<string, unknown>)[property!] : access.get(instance);
}

export function writeMember({ access, property }: Member, instance: object, value: unknown): void {
  if (access === undefined) (instance as Record<string, unknown>)[property!] = value;
  else access.set(instance, value);
}
