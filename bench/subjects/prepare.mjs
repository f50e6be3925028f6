// Writes what the measuring processes read, so that none of them makes a document or runs a compiler.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { generate } from 'xml-codable/generate';
import { BASELINE, codersOf, inputFile, OURS } from './contestants.mjs';
import { files } from './transit-schema.mjs';
import { schema } from './wide-schema.mjs';
import { workloads } from './workloads.mjs';

async function tsc(source, options) {
  const { default: ts } = await import('typescript');
  const compilerOptions = { target: 'es2022', module: 'es2022', ...options };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}

/** Each lowers decorators and fields in its own way, which sets what `new Model()` costs. */
export const compilers = {
  tsc,
  legacy: (source) => tsc(source, { experimentalDecorators: true, emitDecoratorMetadata: true }),
  async esbuild(source) {
    const { transform } = await import('esbuild');
    return (await transform(source, { loader: 'ts', target: 'es2022' })).code;
  },
};

async function writeModels(folder, compiler, baseline) {
  for (const [name, text] of Object.entries({ 'wide.xsd': schema, ...files })) writeFileSync(join(folder, name), text);
  const generated = async (name) => compilers[compiler]((await generate([join(folder, name)])).source);
  const modules = {
    models: await compilers[compiler](readFileSync(new URL('models.ts', import.meta.url), 'utf8')),
    wide: await generated('wide.xsd'),
    transit: await generated('transit.xsd'),
    index: "export * from 'xml-codable';",
  };
  const toBaseline = (_, entry = '') => `from '${pathToFileURL(join(resolve(baseline), 'esm', entry, 'index.js'))}'`;
  for (const build of baseline ? [OURS, BASELINE] : [OURS]) {
    mkdirSync(join(folder, build));
    for (const [name, code] of Object.entries(modules)) {
      const text = build === OURS ? code : code.replace(/from ['"]xml-codable(\/\w+)?['"]/g, toBaseline);
      writeFileSync(join(folder, build, `${name}.js`), text);
    }
  }
}

/** Returns a folder of compiled models and documents. It is in the checkout, where 'xml-codable' resolves. */
export async function prepare({ names, documents, scale, compiler = 'tsc', baseline }) {
  const folder = mkdtempSync(fileURLToPath(new URL('../../.build-bench-', import.meta.url)));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  process.on('SIGINT', () => process.exit(130));
  await writeModels(folder, compiler, baseline);
  for (const workload of documents) {
    const xml = workloads[workload](scale);
    writeFileSync(inputFile(OURS, folder, workload), xml);
    if (!names.includes('JSON')) continue;
    const { decode } = await codersOf(OURS, folder, workload);
    writeFileSync(inputFile('JSON', folder, workload), JSON.stringify(decode(xml)));
  }
  return folder;
}
