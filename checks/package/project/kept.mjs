// Usage: node kept.mjs MODEL_FORMAT CODER_FORMAT
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { load, modelWith, XML } from './library.mjs';

const isXmldomLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('@xmldom'));

const models = await load(process.argv[2], 'xml-codable');
const { XMLDecoder, XMLEncoder } = await load(process.argv[3], 'xml-codable');
const Rest = models.defineModel(class {}, { others: models.XMLAnyElement() }, models.XMLRoot('r'));

new XMLEncoder().encode(new XMLDecoder().decode(modelWith(models).Shelf, XML));
assert.equal(new XMLDecoder({ lenient: true }).decode(String, '<a>&eacute;&Afr;</a>'), 'é𝔄');
assert.equal(isXmldomLoaded(), false);

const xml = '<r><x:a xmlns:x="urn:x">1</x:a></r>';
const rest = new XMLDecoder().decode(Rest, xml);
assert.equal(isXmldomLoaded(), true);
assert.ok(rest.others[0] instanceof (await import('@xmldom/xmldom')).Element);
assert.equal(new XMLEncoder().encode(rest), xml);
