// Usage: node query-entry.mjs MODEL_FORMAT QUERY_FORMAT
import assert from 'node:assert/strict';
import { load, modelWith, XML } from './library.mjs';

const { Shelf, shelf } = modelWith(await load(process.argv[2], 'xml-codable'));
const { parseDocument, query, serialize } = await load(process.argv[3], 'xml-codable/query');

assert.equal(serialize(parseDocument(XML)), XML);
assert.equal(query(XML).xpath('//title').text, 'Emma');
assert.deepEqual(query(XML).get('shelf').decode(Shelf), shelf);
