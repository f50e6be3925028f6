import { describe } from '../describe.js';
import { ModelError } from '../errors.js';
import { isBytes, isDateClass } from '../scalars/platform.js';
import { declarationOf, type FieldDeclaration, type FieldSpec } from './declarations.js';
import { isPlainObject } from './plain-objects.js';
import type { Descriptor, Model } from './types.js';

/** A type as the user wrote it, with late functions called, and sorted by kind. */
export type Resolved =
  | Descriptor
  | { readonly xmlType: 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'data' | 'url' }
  | { readonly xmlType: 'list'; readonly type: unknown }
  | { readonly xmlType: 'class'; readonly model: Model }
  | { readonly xmlType: 'field'; readonly spec: FieldSpec };

export type ChoiceType = Extract<Resolved, { xmlType: 'choice' }>;

export type ScalarType = Exclude<
  Resolved,
  { xmlType: 'list' | 'tokens' | 'dictionary' | 'nullable' | 'choice' | 'class' | 'field' }
>;

/** Each type resolves to one object, which is what plans are cached by. */
const resolved = new WeakMap<object, Resolved>([
  [String, { xmlType: 'string' }],
  [Number, { xmlType: 'number' }],
  [Boolean, { xmlType: 'boolean' }],
  [BigInt, { xmlType: 'bigint' }],
  [Date, { xmlType: 'date' }],
  [Uint8Array, { xmlType: 'data' }],
  [URL, { xmlType: 'url' }],
]);
const lists = new WeakMap<object, Resolved>();

const UNSUPPORTED: readonly (readonly [{ prototype: unknown }, string])[] = [
  [Array, 'write a list as [String]'],
  [Set, 'write a list as [String]'],
  [Map, 'use dictionary(type)'],
  [Uint8Array, 'use Uint8Array itself'],
  [ArrayBuffer, 'use Uint8Array'],
  ...[Date, URL, RegExp, Symbol, Promise, Function].map((type) => [type, 'use scalar({ decode, encode })'] as const),
];

/** `label` names the place for an error. */
export function resolveType(type: unknown, label: string): Resolved {
  if (Array.isArray(type)) return resolveList(type, label);
  if (typeof type === 'object' && type !== null && 'xmlType' in type) return type as Descriptor;
  if (typeof type !== 'function') {
    const hint = type === undefined ? ': if it is declared later or imported in a cycle, write () => Type' : '';
    throw new ModelError(`${label}: expected a type, found ${describe(type)}${hint}`);
  }
  let result = resolved.get(type);
  if (!result) resolved.set(type, (result = resolveFunction(type as Model, label)));
  return result;
}

function resolveList(list: readonly unknown[], label: string): Resolved {
  if (list.length !== 1) {
    throw new ModelError(`${label}: a list has one type, as in [String]; for several, use a choice`);
  }
  const [type] = list;
  if (Object(type) !== type) resolveType(type, label);
  let result = lists.get(type as object);
  if (!result) lists.set(type as object, (result = { xmlType: 'list', type }));
  return result;
}

function resolveFunction(type: Model, label: string): Resolved {
  if ('xmlField' in type) return { xmlType: 'field', spec: type.xmlField as FieldSpec };
  if (isDateClass(type)) return { xmlType: 'date' };
  const prototype = type.prototype as object | undefined;
  if (prototype === undefined || isLateFunction(type)) return resolveType((type as unknown as () => unknown)(), label);
  const isOrExtends = (base: { prototype: unknown }): boolean =>
    base.prototype === prototype || Object.prototype.isPrototypeOf.call(base.prototype, prototype);
  const advice =
    type === Object ? 'use a class, or dictionary(type)' : UNSUPPORTED.find(([base]) => isOrExtends(base))?.[1];
  if (advice) throw new ModelError(`${label}: ${type.name} can't be coded: ${advice}`);
  return { xmlType: 'class', model: type };
}

/** `function () { return Type; }`, which is also what a compiler for ES5 makes of an arrow. */
function isLateFunction(type: Model): boolean {
  const isClassSyntax = !Object.getOwnPropertyDescriptor(type, 'prototype')?.writable;
  return !isClassSyntax && type.name === '' && !('decodeXML' in type) && !declarationOf(type).isDecorated;
}

/** A field's type, where it is the compiler's guess, must say enough. */
export function typeOfField({ type, isReflected, placement }: FieldDeclaration, label: string): unknown {
  const needsType = placement !== 'innerXML' && placement !== 'anyElement' && placement !== 'anyAttribute';
  if (!isReflected) return type;
  if (!needsType) return String;
  if (type !== undefined && type !== Object && type !== Array && type !== Function) return type;
  const cause =
    type === undefined
      ? 'the compiler emitted no design:type (esbuild never does, and tsc needs emitDecoratorMetadata)'
      : `its design:type is only ${(type as Model).name}`;
  const example = type === Array ? '[String]' : 'String';
  const fix = `Pass the type to its decorator, as in @XMLElement(${example})`;
  throw new ModelError(`${label} has no known type: ${cause}. ${fix}`);
}

/** The type of a value that carries its class. Undefined for one that doesn't, such as a plain object. */
export function typeOfValue(value: unknown): unknown {
  if (value === undefined || value === null || typeof value === 'function' || typeof value === 'symbol') {
    return undefined;
  }
  if (Array.isArray(value)) {
    const item = value.length === 0 ? String : typeOfValue(value[0]);
    return item && [item];
  }
  if (isBytes(value)) return Uint8Array;
  if (isPlainObject(value)) return undefined;
  const { constructor } = Object.getPrototypeOf(value) as object;
  return isDateClass(constructor) ? Date : constructor;
}

/** Whether a case is other than `null` or `XMLElement(null, options)`. */
export function hasPayload(caseType: unknown, label: string): boolean {
  if (caseType === null) return false;
  const resolved = resolveType(caseType, label);
  return resolved.xmlType !== 'field' || resolved.spec.type !== null;
}
