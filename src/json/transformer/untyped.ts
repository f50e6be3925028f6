// A property that has `@Expose` and no XML decorator. Only class-transformer knows its `@Type`, in metadata that it
// keeps private, so we watch what it does with stand-ins.

import {
  classToPlainFromExist,
  type ClassTransformOptions,
  Exclude,
  Expose,
  plainToClassFromExist,
} from 'class-transformer';
import { isPlainObject } from '../../model/plain-objects.js';
import { classOf } from '../../model/stand-in.js';
import type { Model } from '../../model/types.js';
import { exposureOf, type ExposureOptions } from '../options.js';
import { Subclasses } from './subclasses.js';
import { viewOf } from './view.js';

/** For each model, a subclass that reads its untyped properties from keys that no JSON has. */
const readers = new Subclasses(Exclude());

/** What class-transformer makes of `value`, the JSON of `property` in `plain`, with all decorators at any depth. */
export function convertFromPlain(
  model: Model,
  plain: object,
  property: string,
  value: unknown,
  options: ExposureOptions,
): unknown {
  const key = `\0${property}`;
  // It deletes a discriminator from each value that it sees, and sees the other exposed properties too.
  const copy = (member: unknown): unknown => (isPlainObject(member) ? { ...member } : member);
  const source = Object.fromEntries(Object.entries(plain).map(([name, member]) => [name, copy(member)]));
  // It would take this key for the class, and then find no decorator.
  Reflect.deleteProperty(source, 'constructor');
  Object.defineProperty(source, key, { value: Array.isArray(value) ? value.map(copy) : copy(value) });
  const result: Record<string, unknown> = {
    constructor: readers.of(model, property, ({ prototype }) => Expose({ name: key })(prototype as object, property)),
    [property]: undefined,
    [key]: undefined,
  };
  // It skips a property whose present value is a function.
  const existing = new Proxy(result, { get: (own, name: string) => (Object.hasOwn(own, name) ? own[name] : copy) });
  plainToClassFromExist(existing, source, exposureOf(options));
  return result[property];
}

/** An untyped property of one instance. */
export interface Holder {
  readonly model: Model;
  readonly instance: object;
  readonly property: string;
}

const BARE: ClassTransformOptions = { ignoreDecorators: true };

/** The class that `@Type` gives to `item`, which the property holds. To tell, class-transformer makes an instance. */
export function declaredClass({ model, instance, property }: Holder, item: object): Model | undefined {
  // It converts each entry of a Map to the type, and sets it in the existing Map before any transform runs.
  const entries = Object.assign(new Map([['', undefined]]), { '': {} });
  const value = new Proxy(entries, {
    get: (map, key) => (key === 'keys' ? () => map.keys() : Reflect.get(key in map ? map : item, key)),
    has: (_, key) => key in item,
  });
  const made = watch<object>((report) => {
    const existing = {
      constructor: {},
      [property]: Object.assign(new Map(), { set: (_: string, one: object) => report(one) }),
    };
    plainToClassFromExist(existing, viewOf(instance, model, property, value, value), BARE);
  });
  return Object.prototype.toString.call(made) === '[object Object]' && !isPlainObject(made)
    ? classOf(made!)
    : undefined;
}

/** The entry by which the `discriminator` of `@Type` names the class of `item`, if it does. */
export function discriminatorOf(
  { model, instance, property }: Holder,
  item: object,
): Record<string, string> | undefined {
  try {
    return watch((report: (entry?: Record<string, string>) => never) => {
      const value = new Proxy(
        { constructor: classOf(item) },
        { set: (_, key: string, name: string) => report({ [key]: name }) },
      );
      // It looks at the prototype of its result next, and only then runs the transforms.
      const prototype = new Proxy({}, { getOwnPropertyDescriptor: () => report() });
      classToPlainFromExist(viewOf(instance, model, property, value, value), { constructor: { prototype } }, BARE);
    });
  } catch (thrown) {
    // That is how it fails for a class that the discriminator does not list.
    if (thrown instanceof TypeError) return undefined;
    throw thrown;
  }
}

/** Runs `convert` only until it reports. */
function watch<T>(convert: (report: (seen?: T) => never) => void): T | undefined {
  const stop: { seen?: T } = {};
  try {
    convert((seen) => {
      throw Object.assign(stop, { seen });
    });
  } catch (thrown) {
    if (thrown !== stop) throw thrown;
  }
  return stop.seen;
}
