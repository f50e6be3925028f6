import { describe, expect, test } from 'vitest';
import { generate } from 'xml-codable/generate';
import { modelOf, schema } from './modules.js';
import * as s from './parts.js';

const { attribute, element, root, sequence, simpleType, type } = s;

describe('roots', () => {
  const body =
    element('one', 'A') + element('two', 'B') + type('A', '') + type('B', '') + type('C', s.extension('A', ''));

  test('keeps what they reach, with the subtypes that may stand there', async () => {
    const { exports } = await modelOf(body, { roots: ['one'] });
    expect(Object.keys(exports).sort()).toEqual(['A', 'AnyRoot', 'C', 'One']);
  });

  test('refuses a name that no element has', async () => {
    await expect(modelOf(body, { roots: ['three'] })).rejects.toThrow(
      '--root three: no global element that can be a root has this name: choose from one, two',
    );
  });
});

describe('types', () => {
  const body =
    simpleType('Money', 'xs:decimal', '<xs:minInclusive value="0"/>') +
    type('Amount', s.textExtension('Money', '')) +
    root(
      sequence(
        element('plain', 'xs:decimal'),
        element('fee', 'Money'),
        element('net', 'Amount'),
        element('tax', 'Amount'),
      ) + attribute('day', 'xs:date'),
    );
  const xml = '<r day="2024-03-01"><plain>1.0</plain><fee>2.0</fee><net>3.0</net><tax>4.0</tax></r>';

  test.each([
    [{}, ['2024-03-01', '1.0', '2.0', '3.0', '4.0']],
    [{ 'xs:decimal': 'Number' }, ['2024-03-01', 1, 2, 3, 4]],
    [{ Money: 'BigInt' }, ['2024-03-01', '1.0', 2n, 3n, 4n]],
    [{ Amount: 'Int' }, ['2024-03-01', '1.0', '2.0', 3, 4]],
    [{ tax: 'Number', '@day': 'Date' }, [new Date('2024-03-01'), '1.0', '2.0', '3.0', 4]],
    [{ 'xs:decimal': 'Number', fee: 'String' }, ['2024-03-01', 1, '2.0', 3, 4]],
  ] as const)('%o', async (types, expected) => {
    const { day, plain, fee, net, tax } = (await modelOf(body, { types })).read(xml);
    expect([day, plain, fee, net.value, tax.value]).toEqual(expected);
  });

  test('keeps the facets', async () => {
    const { read } = await modelOf(body, { types: { 'xs:decimal': 'Number' } });
    expect(() => read(xml.replace('2.0', '-2'))).toThrow(/minInclusive/);
  });

  test('refuses a name or a type that it does not know', async () => {
    await expect(modelOf(body, { types: { Mony: 'Number' } })).rejects.toThrow(/^--type Mony: no type, element/);
    await expect(modelOf(body, { types: { Money: 'Float' as never } })).rejects.toThrow(
      "Money can't be mapped to Float: choose one of String, Number, Int, BigInt, Date",
    );
  });

  test("XML Signature's serial number is a bigint unasked", async () => {
    const namespace = 'http://www.w3.org/2000/09/xmldsig#';
    const { read } = await modelOf({
      'main.xsd': schema(element('X509SerialNumber', 'xs:integer'), `targetNamespace="${namespace}"`),
    });
    expect(read(`<X509SerialNumber xmlns="${namespace}">${2n ** 70n}</X509SerialNumber>`)).toEqual({
      value: 2n ** 70n,
    });
  });
});

test.each([
  [['a.xsd'], { root: ['r'] }, 'generate has no option "root": it has roots, types, map, catalog, fetch, decorators'],
  [['a.xsd'], { roots: 'r' }, 'the option roots must be an array of names'],
  ['a.xsd', {}, "generate needs an array of paths or URLs, as in generate(['order.xsd'])"],
])('generate(%j, %j) is refused', async (inputs, options, message) => {
  await expect(generate(inputs as never, options as never)).rejects.toThrow(message);
});
