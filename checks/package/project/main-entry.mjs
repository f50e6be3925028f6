// Usage: node main-entry.mjs MODEL_FORMAT CODER_FORMAT
import assert from 'node:assert/strict';
import { load, modelWith, XML } from './library.mjs';

const models = await load(process.argv[2], 'xml-codable');
const coders = await load(process.argv[3], 'xml-codable');
assert.equal(models.XMLDecoder === coders.XMLDecoder, process.argv[2] === process.argv[3]);
assert.deepEqual(Object.keys(models).sort(), Object.keys(coders).sort());

const { Shelf, shelf } = modelWith(models);
const decoder = new coders.XMLDecoder();
const encoder = new coders.XMLEncoder();
assert.deepEqual(decoder.decode(Shelf, XML), shelf);
assert.equal(encoder.encode(shelf), XML);
assert.deepEqual(decoder.decode(Shelf, encoder.encodeToDocument(shelf)), shelf);

const failures = {
  XMLSyntaxError: () => decoder.decode(Shelf, '<shelf id="a">'),
  DecodingError: () => decoder.decode(Shelf, XML.replace('474', 'many')),
  EncodingError: () => encoder.encode(new Shelf()),
  LimitError: () => new coders.XMLDecoder({ limits: { maxDepth: 1 } }).decode(Shelf, XML),
  ModelError() {
    class Clash {}
    models.defineModel(Clash, { a: models.XMLElement({ key: 'x' }), b: models.XMLElement({ key: 'x' }) });
    decoder.decode(Clash, '<clash><x/></clash>');
  },
};
const names = ['XMLError', ...Object.keys(failures)];
for (const [name, fail] of Object.entries(failures)) {
  assert.throws(fail, (error) => {
    const classes = names.filter((candidate) => error instanceof models[candidate]);
    assert.deepEqual(classes, ['XMLError', name]);
    return true;
  });
}
