// What the decorators record about a class. It lives on the class under a registered symbol, so that the ES module
// and CommonJS builds see each other's models.

import 'reflect-metadata/lite';
import { ModelError } from '../errors.js';
import type loadXmldom from '../load-xmldom.cjs';
import type { FieldOptions, TypeOptions } from './options/options.js';
import type { Model } from './types.js';
import type { Validator } from './validation.js';

export type Placement =
  'element' | 'attribute' | 'both' | 'text' | 'choice' | 'inline' | 'innerXML' | 'anyElement' | 'anyAttribute';

/** The arguments of a field decorator. */
export interface FieldSpec {
  readonly placement: Placement;
  /** Whether a type was passed. If not, `type` is `String`; if so, it may be undefined, after a circular import. */
  readonly isTyped: boolean;
  readonly type: unknown;
  readonly options: FieldOptions;
  /** Only `XMLAnyElement` brings it, so a bundle that decodes without that has no xmldom. */
  readonly loadXmldom?: typeof loadXmldom | undefined;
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
export interface ClassDeclaration extends Omit<
  TypeOptions,
  'validate' | 'subtypes' | 'typeName' | 'content' | 'rules'
> {
  readonly fields: readonly FieldDeclaration[];
  readonly root: string | undefined;
  readonly validators: readonly Validator<unknown>[];
  readonly hasSubtypes: boolean;
  readonly isDecorated: boolean;
}

const DECLARATION = Symbol.for('xml-codable.declaration');

// Compilers give standard decorators their `context.metadata` only if this exists, and Node 20 lacks it.
(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

const KNOWN = Symbol.for('xml-codable.knownDeclarations');

/** What `declarationOf` has worked out. Any decorator, of either build, may change that, and so clears it. */
const shared = globalThis as { [KNOWN]?: WeakMap<Model, ClassDeclaration> | undefined };

/** The record on `holder`, which is a class or the metadata object of one, for a decorator to add to. */
export function ownDeclaration(holder: object): OwnDeclaration {
  if (shared[KNOWN] !== undefined) shared[KNOWN] = undefined;
  if (!Object.hasOwn(holder, DECLARATION)) Object.defineProperty(holder, DECLARATION, { value: { fields: [] } });
  return recordOn(holder)!;
}

function recordOn(holder: object | undefined): OwnDeclaration | undefined {
  return holder && Object.hasOwn(holder, DECLARATION)
    ? (holder as { [DECLARATION]: OwnDeclaration })[DECLARATION]
    : undefined;
}

export function reflectedType(prototype: object, property: string): unknown {
  const reflection = Reflect as unknown as { getOwnMetadata(key: string, target: object, property: string): unknown };
  return reflection.getOwnMetadata('design:type', prototype, property);
}

export function declarationOf(model: Model): ClassDeclaration {
  const known = (shared[KNOWN] ??= new WeakMap());
  let declaration = known.get(model);
  if (!declaration) known.set(model, (declaration = gather(model)));
  return declaration;
}

function gather(model: Model): ClassDeclaration {
  const chain = declarationChain(model);
  const fields = new Map<unknown, FieldDeclaration>();
  for (const own of chain) {
    checkDistinct(own, model);
    // A field that a subclass declares again keeps its place.
    for (const field of own.fields) fields.set(field.access ?? field.property, field);
  }
  const options = optionsChain(model);
  return {
    fields: [...fields.values()],
    root: chain.findLast((own) => own.root !== undefined)?.root,
    namespaces: namespacesOf(model),
    keyStrategy: options.findLast((own) => own.keyStrategy)?.keyStrategy,
    discriminator: options.findLast((own) => own.discriminator)?.discriminator,
    ordered: options.findLast((own) => own.ordered !== undefined)?.ordered,
    construct: options.findLast((own) => own.construct)?.construct,
    abstract: ownOptions(model)?.abstract,
    validators: options.flatMap((own) => own.validate ?? []),
    hasSubtypes: options.some((own) => own.subtypes),
    isDecorated: chain.length > 0,
  };
}

/** A class and its ancestors, ancestors first. */
function lineOf(model: Model): Model[] {
  const line: Model[] = [];
  for (let type: Model | null = model; type; type = Object.getPrototypeOf(type) as Model | null) line.unshift(type);
  return line;
}

/** What each class of a line declares, ancestors first. */
function declarationChain(model: Model): OwnDeclaration[] {
  const chain: OwnDeclaration[] = [];
  for (const type of lineOf(model)) {
    const metadata = Object.getOwnPropertyDescriptor(type, Symbol.metadata)?.value as object | undefined;
    for (const own of [recordOn(metadata), recordOn(type)]) if (own) chain.push(own);
  }
  return chain;
}

/** The `@XMLType` options of a class, without those of its ancestors. */
export function ownOptions(model: Model): TypeOptions | undefined {
  return recordOn(model)?.options;
}

/** The nearest class of a line that has `@XMLRoot`. */
export function rootOwner(model: Model): Model | undefined {
  return lineOf(model).findLast((type) => recordOn(type)?.root !== undefined);
}

/** The `@XMLType` options of a class and of its ancestors, ancestors first. */
export function optionsChain(model: Model): TypeOptions[] {
  return lineOf(model)
    .map(ownOptions)
    .filter((options) => options !== undefined);
}

/** Classes that share one object of prefixes get that very object, by which scopes are cached. */
export function namespacesOf(model: Model): TypeOptions['namespaces'] {
  const all: NonNullable<TypeOptions['namespaces']>[] = [];
  for (let type: Model | null = model; type; type = Object.getPrototypeOf(type) as Model | null) {
    const namespaces = ownOptions(type)?.namespaces;
    if (namespaces) all.unshift(namespaces);
  }
  return all.every((own) => own === all[0]) ? all[0] : Object.fromEntries(all.flatMap((own) => Object.entries(own)));
}

function checkDistinct({ fields }: OwnDeclaration, model: Model): void {
  const seen = new Set<string>();
  const repeat = fields.find(({ property }) => seen.size === seen.add(property).size);
  if (!repeat) return;
  const label = `${model.name}.${repeat.property}`;
  throw new ModelError(`${label} has two XML decorators: for both places, use @XMLElementAndAttribute`);
}

export function isCodedByHand(model: Model): boolean {
  return 'decodeXML' in model || 'encodeXML' in (model.prototype as object);
}

/** The key that `@XMLRoot` gave a class, for putting its element inside another, such as an envelope. */
export function rootKeyOf(model: Model): string | undefined {
  return declarationOf(model).root;
}
