// Load, resolve, decide each class's fields, name, describe. The description is then printed, or built.

import type { Globals, Schema } from './components.js';
import { decideFields } from './fields/decide.js';
import { createLoader } from './load/loader.js';
import { chooseNames } from './names/names.js';
import { Renames } from './names/renames.js';
import { type GenerateInput, type GenerateOptions, nameOf } from './options.js';
import { GenerateError, type Report, reportTo } from './report.js';
import { collectDocuments } from './resolve/documents.js';
import { resolve } from './resolve/resolve.js';
import { SchemaRules } from './rules/rules.js';
import { inferSchema } from './samples/infer.js';
import type { Services } from './services.js';
import type { Input } from './sources.js';
import { describeModule, type ModuleScope } from './write/describe.js';
import { type DescribedModule, printModule } from './write/print-module.js';
import { withBuiltInSchemas } from './wsdl/built-in-schemas.js';
import { readServices } from './wsdl/services.js';

/** The module, and what the command says about it. */
export interface Outcome {
  readonly source: string;
  readonly warnings: string[];
  readonly hints: readonly string[];
  /** The name of the choice among all roots. */
  readonly anyRoot: string;
  readonly classCount: number;
  /** The classes that have `@XMLRoot`, in the order of the inputs. */
  readonly rootClasses: readonly string[];
  /** The SOAP clients that have a method. Undefined if no input is a WSDL. */
  readonly clientClasses: readonly string[] | undefined;
}

interface StageOptions extends GenerateOptions {
  /** Every global element may be a root, the imported ones too, and no input may be a sample. */
  readonly isForValidation?: boolean;
}

export async function generateModule(
  inputs: readonly GenerateInput[],
  options: GenerateOptions,
  progress: Report['progress'] = () => {},
): Promise<Outcome> {
  const warnings: string[] = [];
  const hints: string[] = [];
  const report = reportTo((warning) => warnings.push(warning), { hint: (hint) => hints.push(hint), progress });
  const described = await runStages(inputs, options, report);
  const { module, names, clients } = described;
  const sources = inputs.map((input) => /([^/\\?#]*)\/?([?#].*)?$/s.exec(nameOf(input))![1]);
  try {
    return {
      source: printModule(described, { sources, hasDecorators: options.decorators ?? true }),
      warnings,
      hints,
      anyRoot: names.anyRoot,
      classCount: names.definitions.filter(({ kind }) => kind === 'class').length,
      rootClasses: [...module.classOfElement.values()].map((model) => names.of(model)),
      clientClasses: clients?.callable,
    };
  } catch (error) {
    throw explained(error, inputs);
  }
}

export async function runStages(
  inputs: readonly GenerateInput[],
  options: StageOptions,
  report: Report,
): Promise<DescribedModule> {
  const renames = new Renames(options.names);
  try {
    const { schema, globals, services, hasSchema } = await readInputs(inputs, options, report);
    const clients = services?.bind(schema, globals, renames);
    const module = decideFields(pruned(schema, options), clients?.elements ?? [], options, report);
    const names = chooseNames(module, schema.prefixes, clients?.reservedNames ?? [], renames);
    renames.checkAllUsed();
    report.progress({ stage: 'write' });
    const isPartial = !!(options.roots?.length || options.operations?.length);
    const rulesIn = (scope: ModuleScope) => new SchemaRules(schema, module, { isPartial, hasSchema }, scope, report);
    return { declarations: describeModule(module, names, rulesIn), module, names, clients };
  } catch (error) {
    throw explained(error, inputs);
  }
}

/** Under `operations`, only the messages and what `roots` names are written, with all that they reach. */
function pruned(schema: Schema, { operations = [], roots = [] }: GenerateOptions): Schema {
  if (operations.length === 0 || roots.length > 0) return schema;
  return {
    ...schema,
    roots: [],
    importedElements: [],
    types: [],
    importedTypes: [...schema.types, ...schema.importedTypes],
  };
}

function explained(error: unknown, inputs: readonly GenerateInput[]): unknown {
  if (!(error instanceof RangeError && /call stack/.test(error.message))) return error;
  const problem = 'groups or derivations nest too deeply for the call stack: raise it with node --stack-size';
  return new GenerateError(problem, { file: nameOf(inputs[0]) }, { cause: error });
}

async function readInputs(
  given: readonly GenerateInput[],
  options: StageOptions,
  report: Report,
): Promise<{ schema: Schema; globals: Globals; services: Services | undefined; hasSchema: boolean }> {
  const loader = await createLoader(given, options, report);
  const inputs: Input[] = [];
  for (const input of given) inputs.push(await loader.input(nameOf(input)));
  const filesOf = (kind: 'schema' | 'wsdl') => inputs.flatMap((input) => (input.kind === kind ? [input.file] : []));
  const { operations = [] } = options;
  const wsdls = filesOf('wsdl');
  if (operations.length > 0 && wsdls.length === 0) {
    throw new GenerateError('--operation is for a WSDL, and no input is one');
  }
  const services = wsdls.length > 0 ? await readServices(wsdls, loader, report, operations) : undefined;
  const sources = [...filesOf('schema').map((file) => ({ file, element: file.root })), ...(services?.schemas ?? [])];
  const documents = await collectDocuments(sources, withBuiltInSchemas(loader, services !== undefined), report);
  report.progress({ stage: 'resolve' });
  const { schema, globals } = resolve(documents, report);

  const samples = inputs.flatMap((input) => (input.kind === 'sample' ? [input.sample] : []));
  if (options.unordered && samples.length === 0) {
    report.warn('--unordered is ignored: it is for sample documents, and no input is one');
  }
  if (options.isForValidation) {
    if (samples.length > 0) throw new GenerateError('this is no XML Schema or WSDL', { file: samples[0].name });
    const roots = [...schema.roots, ...(schema.importedElements ?? [])];
    return { schema: { ...schema, roots, importedElements: [] }, globals, services, hasSchema: true };
  }
  return {
    schema: samples.length > 0 ? merge(schema, await inferSchema(samples, options, report)) : schema,
    globals,
    services,
    hasSchema: sources.length > 0,
  };
}

function merge(a: Schema, b: Schema): Schema {
  return {
    ...a,
    roots: [...a.roots, ...b.roots],
    types: [...a.types, ...b.types],
    importedTypes: [...a.importedTypes, ...b.importedTypes],
    prefixes: new Map([...b.prefixes, ...a.prefixes]),
  };
}
