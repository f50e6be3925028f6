import assert from 'node:assert/strict';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkout, Consumer, ENTRIES } from '../consumer.mjs';

const FORMATS = ['esm', 'cjs'];
const OPTIONAL = ENTRIES.flatMap((entry) => entry.split('/').slice(1));
const NAMES = ['main', ...OPTIONAL];

function project() {
  const consumer = new Consumer();
  consumer.copy(new URL('project', import.meta.url));
  return consumer;
}

const packed = project();
const tarball = packed.installPacked('class-transformer');

for (const modelFormat of FORMATS) {
  for (const format of FORMATS) {
    for (const name of NAMES) {
      test(`the ${name} entry works with the ${modelFormat} and the ${format} build together`, () => {
        packed.run('node', `${name}-entry.mjs`, modelFormat, format);
      });
    }

    test(`xmldom loads when an element is first kept, by a ${modelFormat} model and a ${format} decoder`, () => {
      packed.run('node', 'kept.mjs', modelFormat, format);
    });
  }
}

test('the command tells its version, and writes what generate gives', () => {
  const command = packed.path('node_modules/.bin/xml-codable');
  const { version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));
  assert.equal(packed.run(command, '--version').trim(), version);
  assert.equal(packed.run(command, 'generate', 'note.xsd'), packed.run('node', 'generate-entry.mjs', 'cjs', 'cjs'));
});

test('XML and JSON that earlier releases wrote still open', () => {
  assert.ok(Number(packed.run('node', 'written/read.mjs')) >= 6);
});

test('only the json entry needs class-transformer, and the main entry needs no other', () => {
  const bare = project();
  bare.run('npm', 'install', '--prefer-offline', '--no-audit', tarball);
  for (const name of NAMES.filter((name) => name !== 'json')) bare.run('node', `${name}-entry.mjs`, 'esm', 'cjs');
  assert.throws(() => bare.run('node', 'json-entry.mjs', 'esm', 'esm'), /Cannot find \w+ 'class-transformer'/);

  rmSync(bare.path('node_modules/xspattern'), { recursive: true });
  // The build heads each source file's code with its path.
  const optionalCode = new RegExp(`^// ?(#region )?src/(${OPTIONAL.join('|')}|cli)/`, 'm');
  for (const format of FORMATS) {
    const dist = bare.path('node_modules/xml-codable/dist', format);
    const scripts = readdirSync(dist, { recursive: true }).filter((file) => file.endsWith('.js'));
    const optional = scripts.filter((file) => optionalCode.test(readFileSync(join(dist, file), 'utf8')));
    for (const file of optional) rmSync(join(dist, file));
    bare.run('node', 'main-entry.mjs', format, format);
    // Shows that they really are out of reach.
    for (const name of OPTIONAL) {
      assert.throws(() => bare.run('node', `${name}-entry.mjs`, format, format), /Cannot find/);
    }
  }
});

test('the last commit installs from a git URL', () => {
  const cloned = project();
  cloned.run('npm', 'install', '--prefer-offline', '--no-audit', `git+${pathToFileURL(checkout)}`, 'class-transformer');
  for (const name of NAMES) cloned.run('node', `${name}-entry.mjs`, 'esm', 'cjs');
});

test('publint finds no error or warning', () => {
  packed.run(join(checkout, 'node_modules/.bin/publint'), 'run', tarball, '--strict');
});

test('attw finds the right types under every module resolution', () => {
  packed.run(join(checkout, 'node_modules/.bin/attw'), tarball, '--no-definitely-typed');
});
