// Which class an element's `xsi:type`, or its discriminator, selects.

import type { Matching } from '../keys/key.js';
import { Name } from '../keys/name.js';
import { impliedTypeName } from '../model/subtypes.js';
import type { Model } from '../model/types.js';
import type { Subtype, SubtypesPlan } from './plan.js';

/** `type` is the name in `xsi:type`, or the text of a discriminator. */
export function findSubtype({ byName }: SubtypesPlan, type: Name | string, matching: Matching): Subtype | undefined {
  if (typeof type === 'string') return byName.get(type)?.[0];
  const namesakes = byName.get(type.local.toLowerCase()) ?? [];
  const exact = namesakes.find(({ key }) => key!.matches(type, matching));
  // A model that binds no namespace for its types has only their local names to go by.
  return exact ?? namesakes.find(({ key }) => !key!.uris && key!.name.local === type.local);
}

/** Whether the local name in an `xsi:type` says no more than that the element has its declared class. */
export function isOwnTypeName(declared: Model, local: string): boolean {
  const typeName = impliedTypeName(declared);
  if (typeName !== undefined) return Name.written(typeName).local === local;
  // A class with no `typeName` has only its own name to go by, or its base's: `Part` or `Part2` for `partType`.
  const stem = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]|(type)?\d*$/gu, '');
  for (let model = declared; model.prototype; model = Object.getPrototypeOf(model) as Model) {
    if (stem(model.name) === stem(local)) return true;
  }
  return false;
}
