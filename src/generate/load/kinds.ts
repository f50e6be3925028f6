// Tells a schema, a WSDL and a sample apart by the root element.

import { readEvents } from '../../query/index.js';
import { WSDL, XS } from '../components.js';
import { GenerateError, type Report } from '../report.js';
import type { Input } from '../sources.js';

const OTHER_LANGUAGES = new Map([
  ['http://relaxng.org/ns/structure/1.0', 'RELAX NG'],
  ['http://purl.oclc.org/dsdl/schematron', 'Schematron'],
]);

/** A root element's name as written, and its namespace. */
export interface Root {
  readonly name: string;
  readonly namespace: string | null | undefined;
}

const localOf = ({ name }: Root): string => name.slice(name.indexOf(':') + 1);

/** Reads no further than the root's start tag. */
export async function rootOf(chunks: AsyncIterable<Uint8Array>, encoding: string | undefined): Promise<Root> {
  for await (const event of readEvents(chunks, { encoding })) if (event.kind === 'start') return event;
  throw new Error('the reader let a document with no root pass');
}

export function kindOf(root: Root): Input['kind'] {
  if (root.namespace === XS && localOf(root) === 'schema') return 'schema';
  return root.namespace === WSDL && localOf(root) === 'definitions' ? 'wsdl' : 'sample';
}

/** Any XML can be a sample, so a file that was meant as something else would give a useless model in silence. */
export function checkSample(root: Root, file: string, report: Report): void {
  const namespace = root.namespace ?? '';
  const local = localOf(root);
  const isNamedAsSchema = /[.?](xsd|wsdl|singleWsdl)(=[^/]*)?$/i.test(file);
  const refuse = (problem: string): never => {
    throw new GenerateError(problem, { file });
  };
  const where = namespace ? `the namespace ${namespace}` : 'no namespace';

  if (namespace === 'http://www.w3.org/ns/wsdl') refuse('WSDL 2.0 is not read: ask the service for its WSDL 1.1');
  if (namespace === XS) refuse(`the root is <${root.name}>: put it inside a schema element`);
  if (
    local === 'schema' &&
    (/XMLSchema\W*$/i.test(namespace) || (!namespace && (isNamedAsSchema || local !== root.name)))
  ) {
    refuse(`<${root.name}> is in ${where}: an XML Schema must be in ${XS}`);
  }
  if (local === 'definitions' && isNamedAsSchema) refuse(`<${root.name}> is in ${where}: a WSDL must be in ${WSDL}`);
  if (local.toLowerCase() === 'html' && isNamedAsSchema) refuse('this is an HTML page: get the file itself');

  const language = OTHER_LANGUAGES.get(namespace);
  if (language) report.warn(`this is ${language}, not XML Schema, so it is taken as a sample document`, { file });
  else if (isNamedAsSchema) report.warn(`the root is <${root.name}>, so this is taken as a sample document`, { file });
}
