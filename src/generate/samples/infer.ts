import type { Schema } from '../components.js';
import { GenerateError, type Report } from '../report.js';
import type { Sample } from '../sources.js';

export async function inferSchema(_samples: readonly Sample[], _report: Report): Promise<Schema> {
  throw new GenerateError("samples can't be read yet");
}
