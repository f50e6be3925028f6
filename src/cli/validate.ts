// `xml-codable validate`: checks each document as it is read, and prints each violation as it is found.

import { FileSystem } from '../generate/load/files.js';
import { reportTo, Unreadable } from '../generate/report.js';
import { runStages } from '../generate/stages.js';
import { buildModule } from '../generate/write/build.js';
import { type CodableType, DecodingError, LimitError, validateStream, XMLSyntaxError } from '../index.js';
import type { ValidateRequest } from './arguments.js';
import { counted, oneLine, print, say, showProgress, showStage } from './terminal.js';

/** A violation, or the reason why a document could not be checked to its end. */
interface Problem {
  readonly code: string;
  readonly problem: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

const MEGABYTE = 1_000_000;

/** Tells whether all documents are valid. It throws only if the schema is bad, or the output can't be written. */
export async function runValidate({ schemas, documents, options, json }: ValidateRequest): Promise<boolean> {
  const report = reportTo((warning) => say(`warning: ${warning}`), { progress: showStage });
  const { declarations } = await runStages(schemas, { ...options, isForValidation: true }, report);
  const root = buildModule(declarations, new Map()).AnyRoot as CodableType | undefined;
  if (!root) throw new Error(`${schemas.join(', ')}: no global element is declared, so no document can be valid`);

  const files = await FileSystem.open();
  let [problems, failed] = [0, 0];
  for (const [index, file] of documents.entries()) {
    const before = problems;
    const name = file === '-' ? 'standard input' : file;
    const label = `Checking ${name}${documents.length > 1 ? ` (${index + 1} of ${documents.length})` : ''}`;
    for await (const found of problemsIn(root, read(file, files, label))) {
      const { line, column, problem } = found;
      const place = line === undefined ? name : `${name}:${line}:${column}`;
      const separator = problems++ === 0 ? '[\n' : ',\n';
      await print(
        json ? `${separator}  ${JSON.stringify({ file, ...found })}` : `${oneLine(`${place}: ${problem}`)}\n`,
      );
    }
    if (problems > before) failed++;
  }
  if (json) await print(problems > 0 ? '\n]\n' : '[]\n');
  say(summary(documents.length, failed, problems));
  return failed === 0;
}

async function* problemsIn(root: CodableType, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Problem> {
  try {
    for await (const violation of validateStream(root, chunks)) yield violation.toJSON();
  } catch (thrown) {
    yield problemOf(thrown);
  }
}

function problemOf(thrown: unknown): Problem {
  if (thrown instanceof DecodingError) return thrown.toJSON();
  if (thrown instanceof Unreadable) return { code: 'unreadable', problem: `can't be read: ${thrown.message}` };
  if (!(thrown instanceof XMLSyntaxError || thrown instanceof LimitError)) throw thrown;
  const { line, column, message } = thrown;
  // The further lines repeat the place, and the command has none of the decoder's options.
  const reason = message.split('\n')[0].replace(/ \(limits\.\w+\)$/, '');
  return thrown instanceof LimitError
    ? { code: 'limit', problem: `not checked to its end: ${reason}`, line, column }
    : { code: 'syntax', problem: `not well-formed XML: ${reason}`, line, column };
}

async function* read(path: string, files: FileSystem, label: string): AsyncIterable<Uint8Array> {
  const url = files.urlOf(path);
  if (url.protocol !== 'file:') throw new Unreadable('a document must be a local file, or - for standard input');
  const { size, open } = await files.find(url);
  let [bytes, due] = [0, MEGABYTE];
  showProgress(label);
  for await (const chunk of open()) {
    bytes += chunk.length;
    if (bytes >= due) {
      showProgress(`${label}, ${Math.round(bytes / MEGABYTE)}${size ? ` of ${Math.round(size / MEGABYTE)}` : ''} MB`);
      due += MEGABYTE;
    }
    yield chunk;
  }
}

function summary(documents: number, failed: number, problems: number): string {
  if (failed === 0) {
    return documents === 1 ? 'The document is valid.' : `All ${counted(documents, 'document')} are valid.`;
  }
  const where = documents === 1 ? '' : ` in ${failed.toLocaleString('en')} of ${counted(documents, 'document')}`;
  return `Found ${counted(problems, 'problem')}${where}.`;
}
