// The settings come from docs/toolchains.md, so what is checked is what users are told.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { transformSync } from '@swc/core';
import { codeBlocksOf } from '../code-blocks.mjs';
import { Consumer } from '../consumer.mjs';

const blocks = codeBlocksOf(readFileSync(new URL('../../docs/toolchains.md', import.meta.url), 'utf8'));
const documented = (heading) => blocks.filter((block) => block.heading === heading).map((block) => block.code);
const byKind = ([standard, legacy]) => ({ standard: JSON.parse(standard), legacy: JSON.parse(legacy) });
const tsconfigs = byKind(documented('tsc'));
const swcrcs = byKind(documented('SWC'));
const [vitestConfig] = documented('Vitest');

const consumer = new Consumer();
consumer.installPacked('typescript', '@types/node', 'esbuild', 'tsx', 'vitest');

function project(tool, kind, type = 'module') {
  const folder = `${tool}-${kind}-${type}`;
  consumer.copy(new URL('project', import.meta.url), folder);
  consumer.write(`${folder}/package.json`, { type });
  consumer.write(`${folder}/tsconfig.json`, tsconfigs[kind]);
  return folder;
}

for (const kind of ['standard', 'legacy']) {
  const withMetadata = { standard: 'string', legacy: 'number' }[kind];
  const withoutMetadata = { standard: 'string', legacy: 'ModelError' }[kind];

  for (const type of ['module', 'commonjs']) {
    test(`tsc, ${kind} decorators, ${type}`, () => {
      const folder = project('tsc', kind, type);
      consumer.write(`${folder}/tsconfig.build.json`, { extends: './tsconfig.json', files: ['main.ts'] });
      consumer.runTool('tsc', '--project', `${folder}/tsconfig.build.json`);
      assert.equal(consumer.run('node', `${folder}/main.js`).trim(), withMetadata);
    });

    test(`tsx, ${kind} decorators, ${type}`, () => {
      const folder = project('tsx', kind, type);
      const printed = consumer.runTool('tsx', '--tsconfig', `${folder}/tsconfig.json`, `${folder}/main.ts`);
      assert.equal(printed.trim(), withoutMetadata);
    });
  }

  test(`esbuild, ${kind} decorators, bundled and minified`, () => {
    const folder = project('esbuild', kind);
    const flags = ['--bundle', '--minify', '--platform=node', '--target=es2022', `--outfile=${folder}/bundle.cjs`];
    consumer.runTool('esbuild', `${folder}/main.ts`, ...flags);
    assert.equal(consumer.run('node', `${folder}/bundle.cjs`).trim(), withoutMetadata);
  });

  test(`SWC, ${kind} decorators`, () => {
    const folder = project('swc', kind);
    for (const file of readdirSync(consumer.path(folder)).filter((name) => name.endsWith('.ts'))) {
      const { code } = transformSync(readFileSync(consumer.path(folder, file), 'utf8'), swcrcs[kind]);
      consumer.write(`${folder}/${file.replace(/ts$/, 'js')}`, code);
    }
    assert.equal(consumer.run('node', `${folder}/main.js`).trim(), withMetadata);
  });

  test(`Vitest, ${kind} decorators`, () => {
    const folder = project('vitest', kind);
    if (kind === 'standard') consumer.write(`${folder}/vitest.config.ts`, vitestConfig);
    assert.match(consumer.runTool('vitest', 'run', '--root', folder), new RegExp(`^${withMetadata}$`, 'm'));
  });
}

test('tsc accepts the declarations of the query and json entries', () => {
  const source = "export * as query from 'xml-codable/query';\nexport * as json from 'xml-codable/json';\n";
  const files = ['entries.mts', 'entries.cts'];
  for (const file of files) consumer.write(`declarations/${file}`, source);
  consumer.write('declarations/tsconfig.json', tsconfigs.standard);
  consumer.runTool('tsc', '--project', 'declarations', '--noEmit');
});
