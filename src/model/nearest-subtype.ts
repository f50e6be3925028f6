import type { Model } from './types.js';

/** Of `subtypes`, the one whose class is nearest to that of `value`. */
export function nearestSubtype<T extends { readonly model: Model }>(
  subtypes: readonly T[],
  value: unknown,
): T | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  for (let prototype: unknown = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const subtype = subtypes.find(({ model }) => model.prototype === prototype);
    if (subtype) return subtype;
  }
  return undefined;
}
