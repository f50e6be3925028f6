import { ModelError } from '../errors.js';
import type { Access, FieldDeclaration } from './declarations.js';
import { checkOptions, defaultMaker } from './field-options.js';
import { nameOf } from './labels.js';
import type { Model } from './types.js';
import type { Validator } from './validation.js';

/** What a field is, whatever its place and its format. */
export interface Member {
  /** Undefined in a record without a class. */
  readonly property: string | undefined;
  readonly access: Access | undefined;
  /** How messages name it, such as `Book.price`. */
  readonly label: string;
  readonly optional: boolean;
  readonly hasDefault: boolean;
  readonly makeDefault: (() => unknown) | undefined;
  readonly validate: Validator<unknown> | undefined;
}

/** The member for a declared field, whose options are checked. */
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
