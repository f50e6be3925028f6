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
import type { Model } from '../../model/types.js';
import type { ExposureOptions } from '../options.js';
import { Subclasses } from './subclasses.js';
import { viewOf } from './view.js';

const guards = new Subclasses();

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

function onlyTransforms({ groups, version }: ExposureOptions): ClassTransformOptions {
  return { groups: groups as string[] | undefined, version, ignoreDecorators: true };
}

function guarded(model: Model, property: string): Model {
  return guards.of(model, property, ({ prototype }) => {
    Type(() => Opaque)(prototype as object, property);
    // A subclass's transform runs last.
    Transform(seal)(prototype as object, property);
  });
}

/** A function is the one container that class-transformer never looks into. */
function seal({ value }: { value: unknown }): () => unknown {
  return () => value;
}
