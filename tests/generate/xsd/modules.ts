import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import * as library from 'xml-codable';
import { generate, type GenerateOptions } from 'xml-codable/generate';
import * as xs from 'xml-codable/xs';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** A schema whose body starts on line 2. */
export function schema(body, attributes = '') {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
}

/** Generates from the first file, or from `inputs`. Messages name the files without their folder. */
export async function generateFrom(files, { inputs, ...options }: GenerateOptions & { inputs?: string[] } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'xsd-'));
  const shorten = (message) => message.replace(/[^\s"]*xsd-\w{6}[/\\]/g, '');
  try {
    for (const [name, text] of Object.entries<string>(files)) writeFileSync(join(folder, name), text);
    const paths = (inputs ?? Object.keys(files).slice(0, 1)).map((name) => join(folder, name));
    const { source, warnings } = await generate(paths, options);
    return { source, warnings: warnings.map(shorten) };
  } catch (error) {
    error.message = shorten(error.message);
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The exports of a generated module. */
export function run(source) {
  const { code } = transformSync(source, { loader: 'ts', target: 'es2022', format: 'cjs' });
  const module = { exports: Object.create(null) };
  new Function('module', 'require', code)(module, (name) => (name === 'xml-codable' ? library : xs));
  return module.exports;
}

/** Takes the body of one schema, or whole files. */
export async function modelOf(input, options: Parameters<typeof generateFrom>[1] = {}) {
  const generated = await generateFrom(typeof input === 'string' ? { 'main.xsd': schema(input) } : input, options);
  const exports = run(generated.source);
  const decode = (xml) => new library.XMLDecoder().decode(exports.AnyRoot, xml) as { value };
  const encode = (value) => new library.XMLEncoder().encode(value, { type: exports.AnyRoot });
  return { ...generated, exports, read: (xml) => decode(xml).value, rewrite: (xml) => encode(decode(xml)) };
}
