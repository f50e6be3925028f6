import type { Globals, Schema } from './components.js';
import { decideFields } from './fields/decide.js';
import { createLoader } from './load/loader.js';
import { chooseNames } from './names/names.js';
import { checkArguments, type GenerateOptions } from './options.js';
import { GenerateError, located, type Progress, type Report } from './report.js';
import { collectDocuments } from './resolve/documents.js';
import { resolve } from './resolve/resolve.js';
import { inferSchema } from './samples/infer.js';
import type { Services } from './services.js';
import type { Input } from './sources.js';
import { writeModule } from './write/write.js';
import { withBuiltInSchemas } from './wsdl/built-in-schemas.js';
import { readServices } from './wsdl/services.js';

/** The module, and what the command says about it. */
export interface Outcome {
  readonly source: string;
  readonly warnings: string[];
  readonly classCount: number;
  /** The classes that have `@XMLRoot`, in the order of the inputs. */
  readonly rootClasses: readonly string[];
  /** The SOAP clients that have a method. */
  readonly clientClasses: readonly string[];
}

/** Load, resolve, decide each class's fields, name, write. */
export async function runStages(
  locations: readonly string[],
  options: GenerateOptions,
  progress: (progress: Progress) => void = () => {},
): Promise<Outcome> {
  checkArguments(locations, options);
  const warnings = new Set<string>();
  const report: Report = { warn: (problem, place) => warnings.add(located(problem, place)), progress };
  try {
    const { schema, globals, services } = await readInputs(locations, options, report);
    const clients = services?.bind(globals);
    const module = decideFields(schema, clients?.elements ?? [], options, report);
    const names = chooseNames(module, schema.prefixes, clients?.reservedNames ?? []);
    progress({ stage: 'write' });
    const sources = locations.map((location) => /([^/\\?#]*)\/?([?#].*)?$/s.exec(location)![1]);
    return {
      source: writeModule(module, names, clients, { sources, hasDecorators: options.decorators ?? true }),
      warnings: [...warnings],
      classCount: names.definitions.filter(({ kind }) => kind === 'class').length,
      rootClasses: [...module.classOfElement.values()].map((model) => names.of(model)),
      clientClasses: clients?.callable ?? [],
    };
  } catch (error) {
    if (!(error instanceof RangeError && /call stack/.test(error.message))) throw error;
    const problem = 'groups or derivations nest too deeply for the call stack: raise it with node --stack-size';
    throw new GenerateError(problem, { file: locations[0] }, { cause: error });
  }
}

async function readInputs(
  locations: readonly string[],
  options: GenerateOptions,
  report: Report,
): Promise<{ schema: Schema; globals: Globals; services: Services | undefined }> {
  const loader = await createLoader(options, report);
  const inputs: Input[] = [];
  for (const location of locations) inputs.push(await loader.input(location));
  const filesOf = (kind: 'schema' | 'wsdl') => inputs.flatMap((input) => (input.kind === kind ? [input.file] : []));
  const services = filesOf('wsdl').length > 0 ? await readServices(filesOf('wsdl'), loader, report) : undefined;
  const sources = [...filesOf('schema').map((file) => ({ file, element: file.root })), ...(services?.schemas ?? [])];
  const documents = await collectDocuments(sources, withBuiltInSchemas(loader, services !== undefined), report);
  report.progress({ stage: 'resolve' });
  const { schema, globals } = resolve(documents, report);

  const samples = inputs.flatMap((input) => (input.kind === 'sample' ? [input.sample] : []));
  return { schema: samples.length > 0 ? merge(schema, await inferSchema(samples, report)) : schema, globals, services };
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
