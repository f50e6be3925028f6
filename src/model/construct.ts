import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { nameOf } from './labels.js';
import type { TypeOptions } from './options/options.js';
import type { Model } from './types.js';

export type Construct = NonNullable<TypeOptions['construct']>;

/** The instance that a class's `construct` makes of `fields`. What that throws is left to the caller. */
export function constructed(model: Model, construct: Construct, fields: object): object {
  const instance = construct(fields);
  if (instance instanceof model) return instance;
  const name = nameOf(model);
  throw new ModelError(`construct gave ${describe(instance)} for ${name}: give ${name} a construct that makes one`);
}
