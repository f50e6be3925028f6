// What a module declares, as data. `print-module.ts` turns it into TypeScript, and `build.ts` into live classes.

import type { ClassModel, FieldModel, Value } from '../fields/module.js';

export const MAIN = 'xml-codable';
export const XS_ENTRY = 'xml-codable/xs';

export type Expression =
  | { readonly kind: 'literal'; readonly value: Value }
  /** A class or a constant of the module. */
  | { readonly kind: 'reference'; readonly name: string }
  | { readonly kind: 'global'; readonly name: 'String' | 'Number' | 'BigInt' | 'Date' }
  | { readonly kind: 'import'; readonly name: string; readonly from: string; readonly as?: string }
  | { readonly kind: 'call'; readonly callee: Expression; readonly parameters: readonly Expression[] }
  /** `() => result`, for a class that is declared further down. */
  | { readonly kind: 'thunk'; readonly result: Expression }
  /** A string that may be broken at its spaces. */
  | { readonly kind: 'words'; readonly text: string }
  /** If `isFilled`, a long one has as many items on a line as fit. */
  | { readonly kind: 'array'; readonly items: readonly Expression[]; readonly isFilled?: boolean }
  | { readonly kind: 'object'; readonly properties: readonly Property[]; readonly isFilled?: boolean };

export interface Property {
  /** Without a key, the value is spread: `...namespaces`. */
  readonly key?: string;
  readonly value: Expression;
  readonly documentation?: string | undefined;
}

export type Declaration = ConstantDeclaration | ClassDeclaration | Statement;

/** An expression that runs for its effect. */
export interface Statement {
  readonly kind: 'statement';
  readonly value: Expression;
  /** One line above it. */
  readonly comment?: string | undefined;
}

export interface ConstantDeclaration {
  readonly kind: 'constant';
  readonly name: string;
  readonly value: Expression;
  readonly isExported: boolean;
  /** Whether a TypeScript type of the same name is exported too. */
  readonly hasType?: boolean;
  /** One line above it, which is no doc comment. */
  readonly comment?: string | undefined;
  readonly documentation?: string | undefined;
}

export interface ClassDeclaration {
  readonly kind: 'class';
  readonly name: string;
  readonly base: string | undefined;
  readonly decorators: readonly Expression[];
  readonly fields: readonly FieldDeclaration[];
  /** It only gives its base another name, as most of UBL's classes do. */
  readonly isAlias: boolean;
  /** Only for TypeScript's types and the doc comments. */
  readonly model: ClassModel;
}

export interface FieldDeclaration {
  readonly name: string;
  readonly decorator: Expression;
  /** The property's initial value. */
  readonly initial: Value | undefined;
  readonly field: FieldModel;
}

export const literal = (value: Value): Expression => ({ kind: 'literal', value });
export const reference = (name: string): Expression => ({ kind: 'reference', name });
export const thunk = (result: Expression): Expression => ({ kind: 'thunk', result });
export const words = (text: string): Expression => ({ kind: 'words', text });
export const array = (items: readonly Expression[], isFilled = false): Expression => ({
  kind: 'array',
  items,
  isFilled,
});
export const object = (properties: readonly Property[], isFilled = false): Expression => ({
  kind: 'object',
  properties,
  isFilled,
});

/** An export of the main entry. */
export const library = (name: string): Expression => ({ kind: 'import', name, from: MAIN });

/** An export of `xml-codable/xs`. */
export const xs = (name: string): Expression => ({ kind: 'import', name, from: XS_ENTRY });

/** Parameters that are undefined are left out. */
export function call(callee: Expression, ...parameters: (Expression | undefined)[]): Expression {
  return { kind: 'call', callee, parameters: parameters.filter((parameter) => parameter !== undefined) };
}

export type Options = Readonly<Record<string, Expression | undefined | false>>;

/** An object of the entries that have a value, or undefined if none has. */
export function options(entries: Options): Expression | undefined {
  const properties = Object.entries(entries).flatMap(([key, value]) => (value ? [{ key, value }] : []));
  return properties.length > 0 ? object(properties) : undefined;
}
