// Usage: node xs-entry.mjs XS_FORMAT CODER_FORMAT
import assert from 'node:assert/strict';
import { load } from './library.mjs';

const xs = await load(process.argv[2], 'xml-codable/xs');
const { DecodingError, defineModel, XMLAttribute, XMLDecoder, XMLEncoder, XMLRoot, XMLText } = await load(
  process.argv[3],
  'xml-codable',
);

class Amount {}
const Currency = xs.restrict(xs.token, { pattern: '[A-Z]{3}' });
defineModel(Amount, { currency: XMLAttribute(Currency), value: XMLText(xs.decimal) }, XMLRoot('amount'));

const xml = '<amount currency="EUR">19.90</amount>';
const amount = new XMLDecoder().decode(Amount, xml);
assert.deepEqual({ ...amount }, { currency: 'EUR', value: '19.90' });
assert.equal(new XMLEncoder().encode(amount), xml);
assert.throws(
  () => new XMLDecoder().decode(Amount, xml.replace('EUR', 'euro')),
  (error) => error instanceof DecodingError && /pattern/.test(error.message),
);
