import { expect, test } from 'vitest';
import { create, defineModel, scalar, XMLAnyAttribute, XMLAttribute, XMLElement, XMLType } from 'xml-codable';
import { decode, encode, expectCoding } from '../coding.js';

/** `uri local`, written as `prefix:local`. */
const Reference = scalar({
  decode(text, { namespaceOf }) {
    const [local, prefix = ''] = text.split(':').reverse();
    return `${namespaceOf(prefix)} ${local}`;
  },
  encode(value, { prefixFor }) {
    const [uri, local] = value.split(' ');
    return [prefixFor(uri), local].filter(Boolean).join(':');
  },
});

const Model = defineModel(
  class {},
  {
    a: XMLAttribute(Reference, { optional: true }),
    b: XMLAttribute(Reference, { optional: true }),
    v: XMLElement([Reference]),
  },
  XMLType({ namespaces: { '': 'urn:d', p: 'urn:p' } }),
);
const ROOT = '<r xmlns="urn:d" xmlns:p="urn:p"';

test("a value uses the model's prefix, or one that its element declares", () => {
  expectCoding(
    Model,
    `${ROOT}><v>p:x</v><v xmlns:ns1="urn:d">ns1:y</v><v xmlns:ns1="urn:o">ns1:z</v></r>`,
    create(Model, { v: ['urn:p x', 'urn:d y', 'urn:o z'] }),
  );
  expectCoding(
    Model,
    `${ROOT} xmlns:ns1="urn:a" xmlns:ns2="urn:b" a="ns1:x" b="ns2:y"/>`,
    create(Model, { a: 'urn:a x', b: 'urn:b y' }),
  );
});

test('for a value in no namespace, the element gives up the default prefix', () => {
  expectCoding(Model, `${ROOT}><ns1:v xmlns:ns1="urn:d" xmlns="">x</ns1:v></r>`, create(Model, { v: [' x'] }));
  for (const init of [
    { a: ' x', b: 'urn:d y', v: ['urn:d z'] },
    { a: 'urn:d y', b: ' x' },
  ]) {
    expect(decode(Model, encode(Model, create(Model, init)))).toStrictEqual(create(Model, init));
  }
});

test('a declaration that was kept from a document never changes what a value means', () => {
  const Keeping = defineModel(class {}, { a: XMLAttribute(Reference), others: XMLAnyAttribute() });
  const value = decode(Keeping, '<r xmlns:ns1="urn:old" a="ns1:x" k="ns1:y"/>');
  value.a = 'urn:new x';
  expect(encode(Keeping, value)).toBe('<r xmlns:ns2="urn:new" xmlns:ns1="urn:old" a="ns2:x" k="ns1:y"/>');
});
