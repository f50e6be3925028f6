import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const script = fileURLToPath(new URL('hostile-documents.mjs', import.meta.url));

async function outcomeOf(name) {
  const { stdout } = await promisify(execFile)(process.execPath, ['--max-old-space-size=64', script, name], {
    timeout: 28_000,
  });
  return stdout.trim();
}

test.each([
  ['nested elements', 'maxDepth'],
  ['nested elements for a DOM', 'maxDepth'],
  ['nested entities', 'maxDepth'],
  ['a nested content model', 'maxDepth'],
  ['a flood of attributes', 'maxAttributes'],
  ['a billion laughs', 'maxEntityExpansion'],
  ['a billion laughs of nothing', 'maxEntityExpansion'],
  ['a billion laughs in an attribute', 'maxEntityExpansion'],
  ['a billion laughs in a default', 'maxEntityExpansion'],
  ['a billion laughs behind an HTML entity', 'maxEntityExpansion'],
  ['a billion laughs of parameter entities', 'maxEntityExpansion'],
  ['one long entity, used often', 'maxEntityExpansion'],
  ['one long default, used often', 'maxEntityExpansion'],
  ['a huge integer', 'maxScalarLength'],
  ['a huge date', 'maxScalarLength'],
  ['an endless text', 'maxRecordSize'],
  ['an endless record', 'maxRecordSize'],
  ['an endless comment between records', 'maxRecordSize'],
  ['an endless attribute', 'maxRecordSize'],
  ['an endless DTD', 'maxRecordSize'],
])('in a 64 MB heap, %s stops at %s', async (name, limit) => {
  expect(await outcomeOf(name)).toBe(limit);
});

test.each([
  'many attributes in a long namespace',
  'a million skipped elements',
  'many distinct names',
  'a million mismatches',
  'a stream larger than the heap',
  'a skipped element larger than the heap',
  'one chunk larger than the heap',
])('a 64 MB heap is enough for %s', async (name) => {
  expect(await outcomeOf(name)).toBe('read');
});
