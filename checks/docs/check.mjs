// Compiles and runs every example in the README and docs, or in the pages given as arguments.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { codeBlocksOf } from '../code-blocks.mjs';
import { checkout, Consumer } from '../consumer.mjs';
import { compile } from './compile.mjs';
import { expectationsOf } from './expectations.mjs';
import { programsOf } from './programs.mjs';

function allPages() {
  const docs = readdirSync(resolve(checkout, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...docs.map((name) => `docs/${name}`)];
}

function examplesOf(page) {
  try {
    return programsOf(readFileSync(resolve(checkout, page), 'utf8')).map(({ line, typed, legacy, code }) => {
      const extension = `${/\brequire\(/.test(code) && !/^import /m.test(code) ? 'c' : 'm'}${typed ? 'ts' : 'js'}`;
      const file = `${page.replace(/\W/g, '-')}-${line}.${extension}`;
      return { name: `${page}:${line}`, file, legacy, ...expectationsOf(code) };
    });
  } catch (error) {
    throw new Error(`${page}: ${error.message}`, { cause: error });
  }
}

function outputOf(file) {
  const recorder = new URL('recorder.mjs', import.meta.url).href;
  const script = consumer.path('out', file.replace(/ts$/, 'js'));
  const { status, output, error } = spawnSync('node', ['--enable-source-maps', '--import', recorder, script], {
    cwd: mkdtempSync(consumer.path('cwd-')),
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
    timeout: 60_000,
  });
  if (status !== 0) assert.fail(error?.message ?? (output[2] || `exit status ${status}`));
  return JSON.parse(output[3]);
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : allPages();
const examples = pages.flatMap(examplesOf);

const consumer = new Consumer();
consumer.installPacked('@hono/node-server', '@types/node', 'class-transformer', 'hono', 'soap', 'xml-crypto', 'zod');
// Express is locked among the toolchains, as a part of NestJS.
const tools = JSON.parse(readFileSync(resolve(checkout, 'checks/toolchains/tools/package-lock.json'), 'utf8')).packages;
const express = ['express', '@types/express'].map((name) => `${name}@${tools[`node_modules/${name}`].version}`);
consumer.run('npm', 'install', '--ignore-scripts', '--prefer-offline', '--no-audit', ...express);
// The examples on SOAP call the sample's service through its generated client.
for (const file of ['inventory.ts', 'server.ts']) consumer.copy(resolve(checkout, 'samples/soap', file), file);
consumer.copy(resolve(checkout, 'samples/soap/inventory.wsdl'), 'out/inventory.wsdl');
for (const { file, code } of examples) consumer.write(file, code);
// A fence such as "xml order.xsd" is a schema, whose module the examples may import as './order.js'.
for (const page of pages) {
  for (const { flags, code } of codeBlocksOf(readFileSync(resolve(checkout, page), 'utf8'))) {
    const schema = flags.find((flag) => flag.endsWith('.xsd'));
    if (!schema) continue;
    consumer.write(schema, code);
    consumer.run('npx', 'xml-codable', 'generate', schema, '--out', schema.replace(/xsd$/, 'ts'));
  }
}

for (const legacy of [false, true]) {
  const group = examples.filter((example) => example.legacy === legacy);
  const files = group.map(({ file }) => file);
  const errorsIn = compile(consumer, files, { legacy });
  for (const { name, file, expected } of group) {
    test(name, () => {
      const errors = errorsIn(file);
      if (errors.length) assert.fail(errors.join('\n'));
      const printed = outputOf(file);
      // Prettier strips the spaces at the end of a comment.
      const tidy = (text) => text?.replace(/ +$/gm, '').trimEnd();
      const wrong = Object.entries(expected).flatMap(([line, text]) => {
        const actual = tidy(printed[line]?.join('\n'));
        return actual === tidy(text) ? [] : `line ${line} promises\n${text}\nbut prints\n${actual ?? 'nothing'}`;
      });
      if (wrong.length) assert.fail(wrong.join('\n\n'));
    });
  }
}
