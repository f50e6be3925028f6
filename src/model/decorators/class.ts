import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { type FieldSpec, ownDeclaration } from '../declarations.js';
import type { SchemaRule, TypeOptions } from '../options/options.js';
import type { FieldValue, InstanceOf, Model } from '../types.js';
import { isValidator } from '../validation.js';
import { declareField } from './field.js';
import type { FieldsFit } from './mistakes.js';

/** A decorator for a class whose instances are `T`, under standard and legacy decorators alike. */
export type ModelDecorator<T = unknown> = (
  model: { readonly prototype: T },
  context?: { readonly kind: 'class' },
) => void;

/** What `typeof` must say of each option, and how to put that to a person. */
const TYPE_OPTIONS: Readonly<Record<keyof TypeOptions, readonly [string, string] | undefined>> = {
  namespaces: undefined,
  keyStrategy: undefined,
  subtypes: ['function', 'a function, as in subtypes: () => ({ circle: Circle })'],
  discriminator: undefined,
  validate: undefined,
  typeName: ['string', 'a string'],
  abstract: ['boolean', 'true or false'],
  ordered: ['boolean', 'true or false'],
  dataOnly: ['boolean', 'true or false'],
  content: ['string', "a string, as in content: 'id, line+'"],
  rules: undefined,
  construct: ['function', 'a function, as in construct: ({ x }) => new Point(x)'],
};

/** Names the root element of this class: it is written by default, and checked when reading. */
export function XMLRoot(key: string): ModelDecorator {
  if (typeof key !== 'string') throw new ModelError(`@XMLRoot needs the name of an element, not ${describe(key)}`);
  return (model) => {
    ownDeclaration(model).root = key;
  };
}

/** Gives a class its namespaces, key strategy, subtypes, constructor or validation. */
// An unannotated `validate` can't see the class that is about to be decorated.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function XMLType<T = any, Fields = T>(options: TypeOptions<T, Fields>): ModelDecorator<T> {
  if (typeof options !== 'object' || options === null) throw new ModelError('@XMLType needs an object of options');
  for (const [option, value] of Object.entries(options)) {
    if (!Object.hasOwn(TYPE_OPTIONS, option)) {
      throw new ModelError(
        `@XMLType has no option ${describe(option)}: it has ${Object.keys(TYPE_OPTIONS).join(', ')}`,
      );
    }
    const [kind, wanted] = TYPE_OPTIONS[option as keyof TypeOptions] ?? [];
    if (kind && value !== undefined && typeof value !== kind) throw new ModelError(`${option} must be ${wanted}`);
  }
  if (options.validate !== undefined && !isValidator(options.validate)) {
    throw new ModelError('validate must be a function or a Standard Schema');
  }
  const { rules = [] } = options;
  if (!Array.isArray(rules) || !rules.every((rule?: SchemaRule) => rule?.xmlRule)) {
    throw new ModelError("rules must be an array of rules from xml-codable/xs, as in [xs.key('id', 'item', '@id')]");
  }
  return (model) => {
    const own = ownDeclaration(model);
    own.options = { ...own.options, ...(options as TypeOptions) };
  };
}

/** Applies decorators without decorator syntax, as in plain JavaScript. It returns the class. */
export function defineModel<M extends Model, F = unknown, Instance = unknown>(
  model: M & Model<Instance>,
  fields: F & Readonly<Record<string, FieldValue<unknown>>> & NoInfer<FieldsFit<F, Instance>>,
  ...decorators: readonly ModelDecorator<InstanceOf<M>>[]
): M {
  if (typeof model !== 'function') throw new ModelError(`defineModel needs a class, not ${describe(model)}`);
  for (const [property, field] of Object.entries<FieldValue<unknown>>(fields ?? {})) {
    if (!field?.xmlField) {
      const label = `${model.name}.${property}`;
      throw new ModelError(`${label}: expected a decorator such as XMLElement(String), found ${describe(field)}`);
    }
    declareField(model, property, field.xmlField as FieldSpec, {});
  }
  for (const decorate of decorators) decorate(model);
  return model;
}
