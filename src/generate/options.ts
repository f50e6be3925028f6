import { GenerateError } from './report.js';

/** What a simple type can be mapped to. */
export type MappedType = 'String' | 'Number' | 'Int' | 'BigInt' | 'Date';

/** The options of `generate`. */
export interface GenerateOptions {
  /** Keep only what these global elements can reach. */
  roots?: readonly string[] | undefined;
  /** Maps a built-in type such as `xs:decimal`, or one named type, element or attribute, to another type. */
  types?: Readonly<Record<string, MappedType>> | undefined;
  /** Local files that stand in for URLs or namespaces. */
  map?: Readonly<Record<string, string>> | undefined;
  /** The path of an OASIS XML catalog. */
  catalog?: string | undefined;
  /** Lets a local schema refer to one on the network. */
  fetch?: boolean | undefined;
  /** With `false`, the module calls `defineModel`, and needs no compiler but type stripping. */
  decorators?: boolean | undefined;
}

const isString = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every(isString);
const isTable = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && !(Symbol.iterator in value) && isStrings(Object.values(value));

const EXPECTED = new Map<string, [test: (value: unknown) => boolean, what: string]>([
  ['roots', [isStrings, 'an array of names']],
  ['types', [isTable, "an object, such as { 'xs:decimal': 'Number' }"]],
  ['map', [isTable, 'an object of URLs and paths']],
  ['catalog', [isString, 'a path']],
  ['fetch', [isBoolean, 'true or false']],
  ['decorators', [isBoolean, 'true or false']],
]);

/** For callers that no compiler has checked. */
export function checkArguments(inputs: readonly string[], options: GenerateOptions): void {
  if (!isStrings(inputs) || inputs.length === 0) {
    throw new GenerateError("generate needs an array of paths or URLs, as in generate(['order.xsd'])");
  }
  for (const [name, value] of Object.entries(options)) {
    const [test, what] = EXPECTED.get(name) ?? [];
    if (!test) throw new GenerateError(`generate has no option "${name}": it has ${[...EXPECTED.keys()].join(', ')}`);
    if (value !== undefined && !test(value)) throw new GenerateError(`the option ${name} must be ${what}`);
  }
}
