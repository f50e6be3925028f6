// Runs the `@Transform` functions of one property. Left to itself, class-transformer also copies the value, which
// loses bytes, URLs, DOM elements and keys such as `constructor`. So it gets a private subclass that stops the copy.

import {
  type ClassTransformOptions,
  Exclude,
  instanceToPlain,
  plainToClassFromExist,
  Transform,
  Type,
} from 'class-transformer';
import type { Model } from '../model/types.js';
import type { ExposureOptions } from './options.js';

/** The subclass of a model, and the properties that it guards so far. */
const guards = new WeakMap<Model, { readonly subclass: Model; readonly properties: Set<string> }>();

/** A type without properties: there is nothing to copy into an existing value. */
class Opaque {}
Exclude()(Opaque);

/** What the transforms make of `value`, which is `instance[property]`. Without any, that same value. */
export function transformToPlain(
  model: Model,
  instance: object,
  property: string,
  value: unknown,
  options: ExposureOptions,
): unknown {
  if (property === 'constructor' || typeof value === 'function') return value;
  const view = viewOf(instance, guarded(model, property), property, value, value);
  return (instanceToPlain(view, onlyTransforms(options))[property] as () => unknown)();
}

/** What the transforms make of `value`, which is the JSON of `property` in `plain`. Without any, that same value. */
export function transformFromPlain(
  model: Model,
  plain: object,
  property: string,
  value: unknown,
  options: ExposureOptions,
): unknown {
  if (property === 'constructor') return value;
  // An empty object is merged into the existing value, which thus reaches the transforms whole.
  const first = typeof value === 'object' && value ? {} : value;
  const view = viewOf(plain, guarded(model, property), property, first, value);
  const existing = { constructor: {}, [property]: value };
  return (plainToClassFromExist(existing, view, onlyTransforms(options))[property] as () => unknown)();
}

/** For a property that has no XML type: class-transformer converts it alone, by its `@Type` and its transforms. */
export function convertFromPlain(
  model: Model,
  plain: object,
  property: string,
  value: unknown,
  options: ExposureOptions,
): unknown {
  const existing = { constructor: {}, [property]: undefined };
  const view = viewOf(plain, model, property, value, value);
  return plainToClassFromExist(existing, view, onlyTransforms(options))[property];
}

function onlyTransforms({ groups, version }: ExposureOptions): ClassTransformOptions {
  return { groups: groups as string[] | undefined, version, ignoreDecorators: true };
}

function guarded(model: Model, property: string): Model {
  let guard = guards.get(model);
  if (!guard) {
    guard = { subclass: class extends (model as new () => object) {}, properties: new Set() };
    guards.set(model, guard);
  }
  const { subclass, properties } = guard;
  if (!properties.has(property)) {
    properties.add(property);
    Type(() => Opaque)(subclass.prototype as object, property);
    // A subclass's transform runs last.
    Transform(seal)(subclass.prototype as object, property);
  }
  return subclass;
}

/** A function is the one container that class-transformer never looks into. */
function seal({ value }: { value: unknown }): () => unknown {
  return () => value;
}

/**
 * To class-transformer, which looks first, an instance of `type` whose one property is `first`. To the transforms,
 * which get it as `obj`, it is `object`.
 */
function viewOf(object: object, type: Model, property: string, first: unknown, value: unknown): object {
  return new Proxy({}, new View(object, type, property, first, value));
}

class View implements ProxyHandler<object> {
  private isListed = false;
  private isRead = false;

  constructor(
    private readonly object: object,
    private readonly type: Model,
    private readonly property: string,
    private readonly first: unknown,
    private readonly value: unknown,
  ) {}

  get(_: object, key: string | symbol): unknown {
    if (!this.isListed) return key === 'constructor' ? this.type : undefined;
    if (key === this.property) {
      const value = this.isRead ? this.value : this.first;
      this.isRead = true;
      return value;
    }
    const member: unknown = Reflect.get(this.object, key);
    // A method may use private fields, which a proxy lacks.
    return typeof member === 'function' && key !== 'constructor' ? member.bind(this.object) : member;
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.object;
  }

  ownKeys(): (string | symbol)[] {
    if (this.isListed) return Object.keys(this.object);
    this.isListed = true;
    return [this.property];
  }

  getOwnPropertyDescriptor(_: object, key: string | symbol): PropertyDescriptor | undefined {
    const own = this.isRead ? Object.getOwnPropertyDescriptor(this.object, key) : { enumerable: true };
    return own && { ...own, configurable: true };
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.object) as object | null;
  }
}
