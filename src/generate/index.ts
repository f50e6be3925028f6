import type { GenerateOptions } from './options.js';
import { runStages } from './stages.js';

export type { GenerateOptions, MappedType } from './options.js';
export { GenerateError } from './report.js';

/** Writes models for XML Schemas, WSDLs and sample documents, given as paths or URLs. */
export async function generate(
  inputs: readonly string[],
  options: GenerateOptions = {},
): Promise<{
  /** One TypeScript module. */
  source: string;
  /** What was approximated or skipped, each as `file:line: problem`. */
  warnings: string[];
}> {
  const { source, warnings } = await runStages(inputs, options);
  return { source, warnings };
}
