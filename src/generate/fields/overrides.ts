// Declaring an inherited field again, within TypeScript's rule that a subclass may only narrow a property.

import { type Field, isDefinition, type ValueType } from './module.js';
import { fits } from './value-types.js';

/** The field in the place of `inherited`, or nothing if it would say the same. */
export function overriding(inherited: Field, field: Field): Field[] {
  const { isList } = inherited;
  const min = Math.max(field.min, inherited.min);
  const max = isList ? Math.min(field.max, inherited.max) : 1;
  const isSame =
    !inherited.isRemoved &&
    min === inherited.min &&
    max === inherited.max &&
    !field.isNullable === !inherited.isNullable &&
    isSameType(field.type, inherited.type);
  return isSame ? [] : [{ ...field, isList, min, max, overrides: inherited, isWider: !fits(field, inherited) }];
}

export function removing(inherited: Field): Field[] {
  if (inherited.isRemoved || inherited.min > 0) return [];
  return [{ ...inherited, documentation: undefined, overrides: inherited, isWider: false, isRemoved: true }];
}

export function disabling(inherited: Field): Field {
  const flags = { isWider: false, isRemoved: false, isDisabled: true };
  return { ...inherited, ...flags, documentation: undefined, overrides: inherited, max: 0 };
}

export function isSameType(a: ValueType | undefined, b: ValueType | undefined): boolean {
  if (a === b) return true;
  if (!a || !b || isDefinition(a) || isDefinition(b) || !('type' in a && 'type' in b)) return false;
  const own = (type: object): string =>
    JSON.stringify({ ...type, type: null }, (_, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value));
  return own(a) === own(b) && isSameType(a.type, b.type);
}
