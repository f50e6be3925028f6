// Usage: node json-entry.mjs MODEL_FORMAT JSON_FORMAT
import assert from 'node:assert/strict';
import { load, modelWith } from './library.mjs';

const { Shelf, shelf } = modelWith(await load(process.argv[2], 'xml-codable'));
const { fromPlain, toPlain } = await load(process.argv[3], 'xml-codable/json');

assert.deepEqual(fromPlain(Shelf, JSON.parse(JSON.stringify(toPlain(shelf)))), shelf);
