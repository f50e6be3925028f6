import type { Model } from '../index.js';
import { loadOwnScalars } from './load/own-scalars.js';
import { checkArguments, type GenerateInput, type GenerateOptions, type LoadOptions } from './options.js';
import { reportTo } from './report.js';
import { generateModule, runStages } from './stages.js';
import { buildModule } from './write/build.js';
import { messageClasses } from './write/print-module.js';

export type { GenerateInput, GenerateOptions, LoadOptions, MappedType } from './options.js';
export { GenerateError } from './report.js';

/**
 * Writes models for XML Schemas, WSDLs and sample documents, each given as a path, a URL or `{ name, text }`. On the
 * network, one file may take 30 s, 50 MB and 10 redirects, and one run 1,000 files and 200 MB.
 *
 * Content that nests more than 32 deep, or holds more than 64 copies of a group, is one list. A nil element keeps its
 * attributes if its type is abstract, or if the name of one starts with `nil`, `null`, `missing` or `absent`.
 *
 * Names that would clash are told apart:
 * - a type and a root element, or a name that the module needs: `OrderType`, `DateType`; for an element, `DateElement`
 * - types in two namespaces: `CacLocationType`, `CbcLocationType`
 * - anonymous types, by their owners: `CartItem`, `ListItem`
 * - an attribute and an element: `idAttribute`; with a prefix, `xmlLang`
 * - `Id` and `id`: `Id` keeps its capital
 * - a field and a member of every object: `constructorElement`
 */
export async function generate(
  inputs: readonly GenerateInput[],
  options: GenerateOptions = {},
): Promise<{
  /** One TypeScript module. */
  source: string;
  /** What was approximated or skipped, each as `file:line: problem`. */
  warnings: string[];
}> {
  checkArguments('generate', inputs, options);
  const { source, warnings } = await generateModule(inputs, options);
  return { source, warnings };
}

/**
 * Gives what the module from `generate` would export, for a program that meets its schema or WSDL only when it runs.
 * No source text is made or evaluated, so the exports have no TypeScript types.
 */
export async function loadModels(
  inputs: readonly GenerateInput[],
  options: LoadOptions = {},
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
): Promise<Record<string, any>> {
  checkArguments('loadModels', inputs, options);
  const { types, modules } = await loadOwnScalars(options.types);
  const report = reportTo(options.onWarning ?? console.warn);
  const described = await runStages(inputs, { ...options, types }, report);
  const exports = buildModule(described.declarations, modules);
  return { ...exports, ...described.clients?.load(messageClasses(described, (name) => exports[name] as Model)) };
}
