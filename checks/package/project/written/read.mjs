// Opens every file that a release wrote.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { XMLDecoder } from 'xml-codable';
import { fromPlain } from 'xml-codable/json';
import { cases } from './models.mjs';

/** DOM nodes point at their documents, so kept elements are compared as markup. */
const comparable = (value) => (value.others ? { ...value, others: value.others.map(String) } : value);

const files = readdirSync(new URL('.', import.meta.url), { recursive: true }).filter((file) =>
  /\.(xml|json)$/.test(file),
);
for (const file of files) {
  const [, name, extension] = /(\w+)\.(\w+)$/.exec(file);
  const { type, value } = cases[name];
  const bytes = readFileSync(new URL(file, import.meta.url));
  const read = extension === 'xml' ? new XMLDecoder().decode(type, bytes) : fromPlain(type, JSON.parse(bytes));
  assert.deepEqual(comparable(read), comparable(value));
}
console.log(files.length);
