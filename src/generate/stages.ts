import type { Schema } from './components.js';
import { createLoader } from './load/loader.js';
import type { GenerateOptions } from './options.js';
import { GenerateError, located, type Progress, type Report } from './report.js';
import { inferSchema } from './samples/infer.js';
import type { Input } from './sources.js';
import { readServices } from './wsdl/services.js';

/** The module, and what the command says about it. */
export interface Outcome {
  readonly source: string;
  readonly warnings: string[];
  readonly classCount: number;
  /** The classes that have `@XMLRoot`, in the order of the inputs. */
  readonly rootClasses: readonly string[];
}

/** Load, resolve, decide each class's fields, name, write. */
export async function runStages(
  locations: readonly string[],
  options: GenerateOptions,
  progress: (progress: Progress) => void = () => {},
): Promise<Outcome> {
  const warnings = new Set<string>();
  const report: Report = { warn: (problem, place) => warnings.add(located(problem, place)), progress };

  const loader = await createLoader(options, report);
  const inputs: Input[] = [];
  for (const location of locations) inputs.push(await loader.input(location));
  const wsdls = inputs.flatMap((input) => (input.kind === 'wsdl' ? [input.file] : []));
  const samples = inputs.flatMap((input) => (input.kind === 'sample' ? [input.sample] : []));
  if (wsdls.length > 0) await readServices(wsdls, loader, report);
  const inferred: Schema | undefined = samples.length > 0 ? await inferSchema(samples, report) : undefined;
  throw new GenerateError(`models can't be written yet for ${inferred?.roots.length ?? 0} roots`);
}
