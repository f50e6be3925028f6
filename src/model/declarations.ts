// What the decorators record about a class. It lives on the class under a registered symbol, so that the ES module
// and CommonJS builds see each other's models.

import 'reflect-metadata/lite';
import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import type { FieldOptions, TypeOptions } from './options.js';
import type { Model } from './types.js';
import type { Validator } from './validation.js';

export type Placement =
  'element' | 'attribute' | 'both' | 'text' | 'choice' | 'inline' | 'innerXML' | 'anyElement' | 'anyAttribute';

/** The arguments of a field decorator. */
export interface FieldSpec {
  readonly placement: Placement;
  /** Whether a type was passed. It may still be undefined, after a circular import. */
  readonly isTyped: boolean;
  readonly type: unknown;
  readonly options: FieldOptions;
}

export interface Access {
  get(instance: object): unknown;
  set(instance: object, value: unknown): void;
}

export interface FieldDeclaration extends FieldSpec {
  readonly property: string;
  /** Whether `type` is the compiler's `design:type`, which may say too little. */
  readonly isReflected: boolean;
  /** For a `#private` field. */
  readonly access: Access | undefined;
  /** For an accessor under standard decorators: how many decorators were made before its own. */
  readonly accessorSerial?: number | undefined;
}

interface OwnDeclaration {
  readonly fields: FieldDeclaration[];
  root?: string;
  options?: TypeOptions;
}

/** All that a class and its ancestors declare. */
export interface ClassDeclaration extends Omit<TypeOptions, 'validate' | 'subtypes'> {
  readonly fields: readonly FieldDeclaration[];
  readonly root: string | undefined;
  readonly validators: readonly Validator<unknown>[];
  readonly subtypes: readonly NonNullable<TypeOptions['subtypes']>[];
  readonly isDecorated: boolean;
}

const DECLARATION = Symbol.for('xml-codable.declaration');

// Compilers give standard decorators their `context.metadata` only if this exists, and Node 20 lacks it.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** The record on `holder`, which is a class or the metadata object of one. */
export function ownDeclaration(holder: object): OwnDeclaration {
  if (!Object.hasOwn(holder, DECLARATION)) Object.defineProperty(holder, DECLARATION, { value: { fields: [] } });
  return Reflect.get(holder, DECLARATION) as OwnDeclaration;
}

export function reflectedType(prototype: object, property: string): unknown {
  const reflection = Reflect as unknown as { getOwnMetadata(key: string, target: object, property: string): unknown };
  return reflection.getOwnMetadata('design:type', prototype, property);
}

export function declarationOf(model: Model): ClassDeclaration {
  const chain: OwnDeclaration[] = [];
  for (let type: object | null = model; type; type = Object.getPrototypeOf(type) as object | null) {
    const metadata = Object.getOwnPropertyDescriptor(type, Symbol.metadata)?.value as object | undefined;
    for (const holder of [type, metadata]) {
      if (holder && Object.hasOwn(holder, DECLARATION)) chain.unshift(ownDeclaration(holder));
    }
  }
  for (const own of chain) checkDistinct(own, model);
  // A field that a subclass declares again keeps its place.
  const fields = new Map(chain.flatMap((own) => own.fields).map((field) => [field.access ?? field.property, field]));
  const options = chain.map((own) => own.options ?? {});
  const namespaces = options.flatMap((own) => Object.entries(own.namespaces ?? {}));
  return {
    fields: [...fields.values()],
    root: chain.findLast((own) => own.root !== undefined)?.root,
    namespaces: namespaces.length > 0 ? Object.fromEntries(namespaces) : undefined,
    keyStrategy: options.findLast((own) => own.keyStrategy)?.keyStrategy,
    discriminator: options.findLast((own) => own.discriminator)?.discriminator,
    validators: options.flatMap((own) => own.validate ?? []),
    subtypes: options.flatMap((own) => own.subtypes ?? []),
    isDecorated: chain.length > 0,
  };
}

function checkDistinct({ fields }: OwnDeclaration, model: Model): void {
  const seen = new Set<string>();
  const repeat = fields.find(({ property }) => seen.size === seen.add(property).size);
  if (!repeat) return;
  const label = `${model.name}.${repeat.property}`;
  throw new ModelError(`${label} has two XML decorators: for both places, use @XMLElementAndAttribute`);
}

/** The subtypes that may stand where `model` is declared, by name. */
export function subtypesOf(model: Model): Map<string, Model> {
  const ownList = Object.hasOwn(model, DECLARATION) ? ownDeclaration(model).options?.subtypes : undefined;
  const found = new Map<string, Model>();
  const lists = new Set(declarationOf(model).subtypes);
  for (const list of lists) {
    for (const [name, subtype] of Object.entries(list())) {
      // An ancestor's list names siblings too, but in the class's own list a stranger is a mistake.
      if (subtype !== model && !(subtype?.prototype instanceof model)) {
        if (list !== ownList) continue;
        throw new ModelError(`${model.name}: the subtype ${describe(name)} is not a class that extends it`);
      }
      if ((found.get(name) ?? subtype) !== subtype) {
        throw new ModelError(`${model.name}: two subtypes are named ${describe(name)}`);
      }
      found.set(name, subtype);
      for (const further of declarationOf(subtype).subtypes) lists.add(further);
    }
  }
  return found;
}

export function isCodedByHand(model: Model): boolean {
  return 'decodeXML' in model || 'encodeXML' in (model.prototype as object);
}
