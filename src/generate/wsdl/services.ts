import { GenerateError, type Report } from '../report.js';
import type { Services } from '../services.js';
import type { Loader, SourceFile } from '../sources.js';

export async function readServices(_files: readonly SourceFile[], _loader: Loader, _report: Report): Promise<Services> {
  throw new GenerateError("a WSDL can't be read yet");
}
