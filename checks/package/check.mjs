import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkout, Consumer } from '../consumer.mjs';

const FORMATS = ['esm', 'cjs'];
const ENTRIES = ['main', 'query', 'json'];

function project() {
  const consumer = new Consumer();
  consumer.copy(new URL('project', import.meta.url));
  return consumer;
}

const packed = project();
const tarball = packed.installPacked('class-transformer');

for (const entry of ENTRIES) {
  for (const modelFormat of FORMATS) {
    for (const format of FORMATS) {
      test(`the ${format} ${entry} entry works with a model made by the ${modelFormat} build`, () => {
        packed.run('node', `${entry}-entry.mjs`, modelFormat, format);
      });
    }
  }
}

test('the main entry and query need no class-transformer', () => {
  const bare = project();
  bare.run('npm', 'install', '--prefer-offline', tarball);
  for (const format of FORMATS) {
    bare.run('node', 'main-entry.mjs', format, format);
    bare.run('node', 'query-entry.mjs', format, format);
    // Shows that it really is out of reach.
    assert.throws(() => bare.run('node', 'json-entry.mjs', format, format), /Cannot find \w+ 'class-transformer'/);
  }
});

test('the last commit installs from a git URL', () => {
  const cloned = project();
  cloned.run('npm', 'install', '--prefer-offline', `git+${pathToFileURL(checkout)}`, 'class-transformer');
  for (const entry of ENTRIES) cloned.run('node', `${entry}-entry.mjs`, 'esm', 'cjs');
});

test('publint finds no error or warning', () => {
  packed.run(join(checkout, 'node_modules/.bin/publint'), 'run', tarball, '--strict');
});

test('attw finds the right types under every module resolution', () => {
  packed.run(join(checkout, 'node_modules/.bin/attw'), tarball, '--no-definitely-typed');
});
