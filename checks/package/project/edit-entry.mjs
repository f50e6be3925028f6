// Usage: node edit-entry.mjs MODEL_FORMAT EDIT_FORMAT
import assert from 'node:assert/strict';
import { load, modelWith, XML } from './library.mjs';

const { Shelf, shelf } = modelWith(await load(process.argv[2], 'xml-codable'));
const { edit } = await load(process.argv[3], 'xml-codable/edit');

const source = `<!-- kept -->\r\n${XML.replaceAll('"', "'")}`;
const document = edit(Shelf, Buffer.from(source));
assert.deepEqual(document.value, shelf);
document.value.slots[0].value.pages = 475;
assert.equal(Buffer.from(document.toBytes()).toString(), source.replace('474', '475'));
