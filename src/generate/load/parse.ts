// Reads a schema, a WSDL or a catalog into a DOM, and puts the file's name on what goes wrong.

import { type Element, LimitError, XMLError, XMLSyntaxError } from '../../index.js';
import { parseDocument } from '../../query/index.js';
import { GenerateError, Unreadable } from '../report.js';

const NO_SUCH_OPTION = 'Only a decoder has that option. For the generator, correct the file.';

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** Reads a whole file, and gives its root element. */
export async function parse(chunks: Chunks, file: string, encoding?: string): Promise<Element> {
  const parts: Uint8Array[] = [];
  for await (const chunk of chunks) parts.push(chunk);
  const bytes = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  try {
    return parseDocument(bytes, { encoding }).documentElement!;
  } catch (thrown) {
    throw inFile(thrown, file);
  }
}

/** What went wrong while a file was read, as an error that names the file. */
export function inFile(cause: unknown, file: string): unknown {
  if (cause instanceof Unreadable) return new GenerateError(`can't be read: ${cause.message}`, { file }, { cause });
  if (!(cause instanceof XMLError) || cause instanceof GenerateError) return cause;
  const line = cause instanceof XMLSyntaxError || cause instanceof LimitError ? cause.line : undefined;
  const problem = cause instanceof XMLSyntaxError ? `not well-formed XML: ${cause.message}` : cause.message;
  const remedy = /\blenient\b|\(limits\./.test(cause.message.split('\n')[0]) ? `\n${NO_SUCH_OPTION}` : '';
  return new GenerateError(problem + remedy, { file, line }, { cause });
}
