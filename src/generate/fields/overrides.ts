// Declaring an inherited field again, within TypeScript's rule that a subclass may only narrow a property.

import { type ClassModel, type FieldModel, isDefinition, type ValueType } from './module.js';
import { type Atom, atomsOf } from './value-types.js';

/** The field in the place of `inherited`, or nothing if it would say the same. */
export function overriding(inherited: FieldModel, field: FieldModel): FieldModel[] {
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

/** The field as `never`, for one that a restriction does not allow. Nothing if it is required, or removed already. */
export function removing(inherited: FieldModel): FieldModel[] {
  if (inherited.isRemoved || inherited.min > 0) return [];
  return [{ ...inherited, documentation: undefined, overrides: inherited, isWider: false, isRemoved: true }];
}

/** The field with `maxItems: 0`, so that the decoder passes over it. */
export function disabling(inherited: FieldModel): FieldModel {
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

/** Whether `wide`'s property can hold each of `narrow`'s items. */
function fits(narrow: FieldModel, wide: FieldModel): boolean {
  const [ours, theirs] = [narrow.type, wide.type];
  if (narrow.isNullable && !wide.isNullable) return false;
  if (ours === theirs) return true;
  if (!ours || !theirs) return false;
  if (ours.kind === 'choice' || theirs.kind === 'choice') {
    if (ours.kind !== 'choice' || theirs.kind !== 'choice') return false;
    return ours.cases.every((one) => one.overrides && fits(one, one.overrides));
  }
  if (ours.kind === 'class') return theirs.kind === 'class' && isSubclass(ours, theirs);
  return theirs.kind !== 'class' && atomsFit(atomsOf(ours), atomsOf(theirs));
}

function isSubclass(model: ClassModel | undefined, base: ClassModel): boolean {
  return !!model && (model === base || isSubclass(model.base, base));
}

function atomsFit(narrow: readonly Atom[], wide: readonly Atom[]): boolean {
  const literals = new Set(wide.flatMap((atom) => (atom.kind === 'literal' ? [atom.value] : [])));
  const others = wide.filter(({ kind }) => kind !== 'literal');
  return narrow.every((atom) => {
    if (atom.kind === 'array') return others.some((other) => other.kind === 'array' && atomsFit(atom.of, other.of));
    if (atom.kind === 'literal' && literals.has(atom.value)) return true;
    return others.some((other) => other.kind === 'plain' && other.name === atom.name);
  });
}
