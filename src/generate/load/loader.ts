import type { GenerateOptions } from '../options.js';
import { GenerateError, type Report } from '../report.js';
import type { Loader } from '../sources.js';

export async function createLoader(_options: GenerateOptions, _report: Report): Promise<Loader> {
  throw new GenerateError("files can't be loaded yet");
}
