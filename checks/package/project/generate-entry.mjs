// Usage: node generate-entry.mjs ERROR_FORMAT GENERATE_FORMAT. Prints the module for note.xsd.
import assert from 'node:assert/strict';
import { load } from './library.mjs';

const { XMLError } = await load(process.argv[2], 'xml-codable');
const { generate } = await load(process.argv[3], 'xml-codable/generate');

await assert.rejects(generate(['missing.xsd']), XMLError);
const { source, warnings } = await generate(['note.xsd']);
assert.deepEqual(warnings, []);
assert.match(source, /^export class Note /m);
process.stdout.write(source);
