import type { CodableType } from '../index.js';
import { GenerateError } from './report.js';

/** A schema, a WSDL or a sample: its path or URL, or its text under the name by which other inputs refer to it. */
export type GenerateInput = string | { readonly name: string; readonly text: string };

/** The types that a simple type can be mapped to by name. */
export type MappedType = 'String' | 'Number' | 'Int' | 'BigInt' | 'Date';

/** One of those, or a scalar of the user's own, as `./money.js#money`. */
export type TypeMapping = MappedType | `${string}#${string}`;

/** The options of `generate`. */
export interface GenerateOptions {
  /** Keep only what these global elements can reach. */
  roots?: readonly string[] | undefined;
  /**
   * Maps a built-in type such as `xs:decimal`, or one named type, element or attribute, to another type. With
   * `'./money.js#money'`, the module imports your scalar `money` from `./money.js`.
   */
  types?: Readonly<Record<string, TypeMapping>> | undefined;
  /** Local files that stand in for URLs or namespaces. */
  map?: Readonly<Record<string, string>> | undefined;
  /** The path of an OASIS XML catalog. */
  catalog?: string | undefined;
  /** Lets a local schema refer to one on the network. */
  fetch?: boolean | undefined;
  /** With `false`, the module calls `defineModel`, and needs no compiler but type stripping. */
  decorators?: boolean | undefined;
  /** New names for generated ones: `{ Faktura: 'Invoice', 'Fa.p131': 'netAt23' }`. */
  names?: Readonly<Record<string, string>> | undefined;
  /** For samples: the order of children doesn't matter, so each is a plain field. */
  unordered?: boolean | undefined;
  /** For a WSDL: keep only these operations, and what they can reach. */
  operations?: readonly string[] | undefined;
}

/** The options of `loadModels`. */
export interface LoadOptions extends Omit<GenerateOptions, 'types'> {
  /** As for `generate`, but a path starts from the working folder, and a scalar may also be given as it is. */
  types?: Readonly<Record<string, TypeMapping | CodableType>> | undefined;
  /** Gets what was approximated or skipped, as `file:line: problem`. The default is `console.warn`. */
  onWarning?: ((warning: string) => void) | undefined;
}

export const MAPPED_TYPES: readonly string[] = ['String', 'Number', 'Int', 'BigInt', 'Date'] satisfies MappedType[];

export const nameOf = (input: GenerateInput): string => (typeof input === 'string' ? input : input.name);

/** The two parts of `./money.js#money`. Undefined for any other text. */
export function ownScalarOf(mapping: string): { from: string; name: string } | undefined {
  const [, from, name] = /^(.+)#([\p{ID_Start}_$][\p{ID_Continue}$]*)$/u.exec(mapping) ?? [];
  return from === undefined ? undefined : { from, name };
}

const isString = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value);
const isTable = (value: unknown): boolean => isObject(value) && isStrings(Object.values(value));
const isInput = (value: Partial<GenerateInput> | undefined): boolean =>
  typeof value === 'string' || (isString(value?.name) && value?.name !== '' && isString(value?.text));

type Expectation = [test: (value: unknown) => boolean, what: string];

const GENERATE = new Map<string, Expectation>([
  ['roots', [isStrings, 'an array of names']],
  ['types', [isTable, "an object of strings, such as { 'xs:decimal': 'Number', net: './money.js#money' }"]],
  ['map', [isTable, 'an object of URLs and paths']],
  ['catalog', [isString, 'a path']],
  ['fetch', [isBoolean, 'true or false']],
  ['decorators', [isBoolean, 'true or false']],
  ['names', [isTable, "an object, such as { Faktura: 'Invoice' }"]],
  ['unordered', [isBoolean, 'true or false']],
  ['operations', [isStrings, 'an array of names']],
]);

const LOAD = new Map(GENERATE)
  .set('types', [isObject, "an object, such as { 'xs:decimal': 'Number' }"])
  .set('onWarning', [(value) => typeof value === 'function', 'a function']);

/** For callers that no compiler has checked. */
export function checkArguments(
  caller: 'generate' | 'loadModels',
  inputs: readonly GenerateInput[],
  options: object,
): void {
  if (!Array.isArray(inputs) || inputs.length === 0 || !inputs.every(isInput)) {
    const example = `as in ${caller}(['order.xsd']), or of objects { name, text } that hold two strings`;
    throw new GenerateError(`${caller} needs an array of paths or URLs, ${example}`);
  }
  if (inputs.some((input) => typeof input === 'string' && /^\s*<[^]*>/.test(input))) {
    throw new GenerateError(`a string is a path or a URL: give XML as ${caller}([{ name: 'a.xsd', text }])`);
  }
  const expected = caller === 'generate' ? GENERATE : LOAD;
  for (const [name, value] of Object.entries(options)) {
    const [test, what] = expected.get(name) ?? [];
    if (!test) throw new GenerateError(`${caller} has no option "${name}": it has ${[...expected.keys()].join(', ')}`);
    if (value !== undefined && !test(value)) throw new GenerateError(`the option ${name} must be ${what}`);
  }
}
