import { ModelError } from '../errors.js';
import { isBytes, isDate } from '../scalars/platform.js';
import { type Access, declarationOf, type FieldDeclaration } from './declarations.js';
import { nameOf } from './labels.js';
import { checkOptions } from './options/field-checks.js';
import type { FieldOptions } from './options/options.js';
import { isPlainObject } from './plain-objects.js';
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
  readonly minItems: number;
  readonly maxItems: number;
  /** A getter with no setter: it is written, and what is read for it is dropped. */
  readonly isComputed: boolean;
}

/** The member for a declared field, whose options are checked. */
export function memberOf(model: Model, field: FieldDeclaration): Member & { readonly property: string } {
  const { access, options } = field;
  const label = `${nameOf(model)}.${field.property}`;
  checkOptions(field, label);
  // A private field goes by its name without the `#`.
  const property = access ? field.property.slice(1) : field.property;
  if (property === '__proto__') throw new ModelError(`${label}: give the field another name, with key: '__proto__'`);
  const { optional = false, validate, minItems = 0, maxItems = Infinity } = options;
  const makeDefault = defaultMaker(options);
  const hasDefault = makeDefault !== undefined;
  // A class that is made by `construct` shows the fields that it was given through getters.
  const isComputed = !access && isGetterOnly(model, property) && !declarationOf(model).construct;
  return { property, access, label, optional, validate, makeDefault, hasDefault, minItems, maxItems, isComputed };
}

function isGetterOnly(model: Model, property: string): boolean {
  const descriptor = inheritedDescriptor(model, property);
  return descriptor?.get !== undefined && descriptor.set === undefined;
}

/** The accessor or the method of this name that instances inherit, if there is one. */
export function inheritedDescriptor(model: Model, property: string): PropertyDescriptor | undefined {
  if (!(property in (model.prototype as object))) return undefined;
  for (let holder: unknown = model.prototype; holder; holder = Object.getPrototypeOf(holder)) {
    const descriptor = Object.getOwnPropertyDescriptor(holder, property);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** Which of its bounds a list of `count` items breaks, if any. */
export function countProblem(
  { label, minItems = 0, maxItems = Infinity }: Pick<Member, 'label'> & Partial<Pick<Member, 'minItems' | 'maxItems'>>,
  count: number,
): string | undefined {
  if (count >= minItems && count <= maxItems) return undefined;
  const [side, bound, option] = count < minItems ? ['least', minItems, 'minItems'] : ['most', maxItems, 'maxItems'];
  return `expected at ${side} ${bound} item${bound === 1 ? '' : 's'} for ${label} (${option}), found ${count}`;
}

export function readMember({ access, property }: Member, instance: object): unknown {
  return access === undefined ? (instance as Record<string, unknown>)[property!] : access.get(instance);
}

export function writeMember({ access, property }: Member, instance: object, value: unknown): void {
  if (access === undefined) (instance as Record<string, unknown>)[property!] = value;
  else access.set(instance, value);
}

function defaultMaker({ default: value }: FieldOptions): (() => unknown) | undefined {
  if (value === undefined) return undefined;
  return typeof value === 'function' ? (value as () => unknown) : () => copy(value);
}

/** So that changing one decoded value never changes another. An instance of a class can't be copied, and is shared. */
function copy(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copy);
  if (isPlainObject(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)]));
  if (isDate(value)) return new Date(value);
  if (value instanceof URL) return new URL(value);
  return isBytes(value) ? Uint8Array.from(value) : value;
}
