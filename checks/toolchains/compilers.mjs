import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import { transformSync } from '@swc/core';
import { ENTRIES } from '../consumer.mjs';
import { COMPILERS, KINDS, PRINTS, project, settingsOf } from './projects.mjs';

const NODE_TYPES = { types: ['node'] };

for (const kind of KINDS) {
  for (const type of ['module', 'commonjs']) {
    for (const [compiler, tsc] of Object.entries(COMPILERS)) {
      test(`${compiler}, ${kind} decorators, ${type}`, () => {
        const { node, tool } = project(kind, { type, compilerOptions: NODE_TYPES });
        tool(tsc);
        assert.equal(node('main.js'), PRINTS.withMetadata[kind]);
      });
    }

    test(`tsx, ${kind} decorators, ${type}`, () => {
      assert.equal(project(kind, { type }).tool('tsx', 'main.ts'), PRINTS.withoutMetadata[kind]);
    });
  }

  test(`esbuild, ${kind} decorators, bundled and minified`, () => {
    const { node, tool } = project(kind);
    tool('esbuild', 'main.ts', '--bundle', '--minify', '--platform=node', '--target=es2022', '--outfile=bundle.cjs');
    assert.equal(node('bundle.cjs'), PRINTS.withoutMetadata[kind]);
  });

  test(`SWC, ${kind} decorators`, () => {
    const { node, path, write } = project(kind);
    for (const file of readdirSync(path()).filter((name) => name.endsWith('.ts'))) {
      write(file.replace(/ts$/, 'js'), transformSync(readFileSync(path(file), 'utf8'), settingsOf('SWC', kind)).code);
    }
    assert.equal(node('main.js'), PRINTS.withMetadata[kind]);
  });
}

for (const [compiler, tsc] of Object.entries(COMPILERS)) {
  test(`${compiler} accepts the declarations of every entry`, () => {
    const { tool, write } = project('standard', { sources: null, compilerOptions: NODE_TYPES });
    const source = ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');
    for (const file of ['entries.mts', 'entries.cts']) write(file, source);
    tool(tsc, '--noEmit');
  });
}
