// Asks class-transformer which properties of a class are in the JSON, and under which keys. Its metadata is private,
// so it is given a probe to convert, and we note what it reads and where it would write. No `@Transform` runs.

import { classToClassFromExist, classToPlainFromExist, type ClassTransformOptions } from 'class-transformer';
import type { Model } from '../../model/types.js';
import { exposureOf, type ExposureOptions } from '../options.js';

export type Direction = 'toPlain' | 'fromPlain';

/** The JSON key of each of `properties` that is not excluded, and of each other property that has `@Expose`. */
export function exposedKeys(
  model: Model,
  properties: readonly string[],
  direction: Direction,
  options: ExposureOptions,
): Map<string, string> {
  const keys = new Map<string, string>();
  let lastRead = '';
  // Each value of the probe is the probe, so the circular check skips it. As an Array it is spared a discriminator.
  const blank = Object.fromEntries(properties.map((property) => [property, undefined]));
  const probe: object = new Proxy(Object.setPrototypeOf(blank, Array.prototype) as object, {
    get(_, property: string | symbol): unknown {
      // A `@Type` function sees the probe too, and may use one of its values as a key.
      if (typeof property === 'symbol') return property === Symbol.toPrimitive ? () => '' : undefined;
      lastRead = property;
      return property === 'constructor' ? model : probe;
    },
  });
  // Before it writes a key, it looks for a read-only member of that name. Finding one, it moves on.
  const prototype = new Proxy(
    {},
    {
      getOwnPropertyDescriptor(_, key: string): PropertyDescriptor {
        keys.set(lastRead, key);
        return { configurable: true };
      },
    },
  );
  // Class to class has the rules of plain to class, without its fault: that ignores `groups` on a renamed property.
  const convert: (from: object, into: object, options: ClassTransformOptions) => unknown =
    direction === 'toPlain' ? classToPlainFromExist : classToClassFromExist;
  convert(probe, { constructor: { prototype } }, { ...exposureOf(options), enableCircularCheck: true });
  // It never touches this name, so no decorator can apply to it.
  if (properties.includes('constructor')) keys.set('constructor', 'constructor');
  return keys;
}
