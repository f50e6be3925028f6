import { describe, expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { modelOf, schema, XSI } from './modules.js';
import * as s from './parts.js';

const { attribute, element, root, sequence, type } = s;
const target = (name, more = '') => `targetNamespace="urn:${name}" xmlns:${name}="urn:${name}" ${more}`;
const QUALIFIED = 'elementFormDefault="qualified"';
const classesOf = (source) => [...source.matchAll(/^export class (\w+)/gm)].map(([, name]) => name).sort();

describe('namespaces', () => {
  const files = {
    'main.xsd': schema(
      `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>
      ${root(sequence(element('local', 'b:T'), '<xs:element ref="b:global"/>') + attribute('k', 'xs:int', 'form="qualified"'))}`,
      target('a', 'xmlns:b="urn:b"'),
    ),
    'b.xsd': schema(
      `<xs:import namespace="urn:a" schemaLocation="main.xsd"/>${element('global')}${type('Unused', '')}
      ${type('T', sequence(element('in')))}`,
      target('b', QUALIFIED),
    ),
  };

  test('an element is in its own, whatever that of its type', async () => {
    const { rewrite } = await modelOf(files);
    const xml =
      '<r xmlns="urn:a" xmlns:p="urn:a" p:k="1"><local xmlns=""><in xmlns="urn:b">2</in></local><global xmlns="urn:b">3</global></r>';
    expect(rewrite(xml)).toBe(
      '<a:r xmlns:a="urn:a" xmlns:b="urn:b" a:k="1"><local><b:in>2</b:in></local><b:global>3</b:global></a:r>',
    );
    expect(() => rewrite(xml.replace(' xmlns=""', ''))).toThrow(/missing element <local>/);
  });

  test('an import gives only what is reached, and each class can be coded alone', async () => {
    const { source, exports } = await modelOf(files);
    expect(classesOf(source)).toEqual(['R', 'T']);
    expect(new XMLDecoder().decode(exports.T, '<t><in xmlns="urn:b">2</in></t>')).toEqual({ in: 2 });
  });

  test('a root that is alone in its namespace makes that the default', async () => {
    const main = (name) =>
      schema(
        `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>${element(name, 'b:T')}`,
        target(name, 'xmlns:b="urn:b"'),
      );
    const { exports, read } = await modelOf(
      {
        'x.xsd': main('x'),
        'y.xsd': main('y'),
        'b.xsd': schema(type('T', sequence(element('in'))), target('b', QUALIFIED)),
      },
      { inputs: ['x.xsd', 'y.xsd'] },
    );
    const xml = '<y xmlns:b="urn:b" xmlns="urn:y"><b:in>1</b:in></y>';
    expect([read(xml) instanceof exports.Y, new XMLEncoder().encode(read(xml))]).toEqual([true, xml]);
  });
});

test('an element with no type keeps the meaning of its xsi:type', async () => {
  const { read, rewrite } = await modelOf({
    'main.xsd': schema(root(sequence('<xs:element name="v"/>')), target('a', QUALIFIED)),
  });
  const namespace = 'http://www.w3.org/2001/XMLSchema';
  const xml = `<a:r xmlns:a="urn:a" xmlns="${namespace}" ${XSI}><a:v xsi:type="int">1</a:v></a:r>`;
  const expected = { v: { type: { namespace, local: 'int' }, content: [{ kind: 'text', value: '1' }] } };
  expect(read(xml)).toEqual(expected);
  expect(read(rewrite(xml))).toMatchObject(expected);
});

test('an element with no type keeps the prefix of its text, wherever that is declared', async () => {
  const { rewrite } = await modelOf(root(sequence(s.many('<xs:element name="v"/>'))));
  expect(rewrite('<r xmlns:p="urn:p"><v>p:a</v><v k="1">p:b</v><v>q:c</v></r>')).toBe(
    '<r><v xmlns:p="urn:p">p:a</v><v k="1" xmlns:p="urn:p">p:b</v><v>q:c</v></r>',
  );
});

test("a schema that imports WSDL's namespace gets the file that it names, if there is one", async () => {
  const wsdl = 'http://schemas.xmlsoap.org/wsdl/';
  const main = (body) =>
    schema(`<xs:import namespace="${wsdl}" schemaLocation="wsdl.xsd"/>${root(body)}`, `xmlns:w="${wsdl}"`);
  const extended = await modelOf({
    'main.xsd': main(s.extension('w:Part', '')),
    'wsdl.xsd': schema(type('Part', attribute('n')), `targetNamespace="${wsdl}"`),
  });
  expect(extended.read('<r n="1"/>')).toEqual({ n: 1 });
  const alone = await modelOf({ 'main.xsd': main('<xs:attribute ref="w:arrayType"/>') });
  expect(alone.read(`<r xmlns:w="${wsdl}" w:arrayType="a[]"/>`)).toEqual({ arrayType: 'a[]' });
});

test('a chameleon takes the namespace of each schema that includes it', async () => {
  const include = '<xs:include schemaLocation="part.xsd"/>';
  const { source, rewrite } = await modelOf(
    {
      'a.xsd': schema(include, target('a')),
      'b.xsd': schema(include, target('b')),
      'part.xsd': `<!DOCTYPE xs:schema [<!ENTITY n "n">]>${schema(element('e', 'T') + type('T', sequence(element('&n;'))), QUALIFIED)}`,
    },
    { inputs: ['a.xsd', 'b.xsd'] },
  );
  expect(classesOf(source)).toEqual(['AE', 'AT', 'BE', 'BT']);
  expect(rewrite('<e xmlns="urn:b"><n>1</n></e>')).toBe('<b:e xmlns="urn:a" xmlns:b="urn:b"><b:n>1</b:n></b:e>');
});

test('redefine changes a type and a group wherever they are used', async () => {
  const group = (body) => `<xs:group name="G">${body}</xs:group>`;
  const { read } = await modelOf({
    'main.xsd': schema(`<xs:redefine schemaLocation="old.xsd">
      ${type('T', s.extension('T', sequence(element('c'))))}${group(sequence('<xs:group ref="G"/>', element('b')))}
    </xs:redefine>`),
    'old.xsd': schema(element('r', 'T') + type('T', '<xs:group ref="G"/>') + group(sequence(element('a')))),
  });
  expect(read('<r><a>1</a><b>2</b><c>3</c></r>')).toEqual({ a: 1, b: 2, c: 3 });
});

test('the xml: attributes need no file, and a root keeps its schema location', async () => {
  const { read, rewrite } = await modelOf(
    `<xs:import namespace="http://www.w3.org/XML/1998/namespace" schemaLocation="absent.xsd"/>
    ${root('<xs:attributeGroup ref="xml:specialAttrs"/>')}`,
  );
  const xml = '<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xml:lang="" xsi:schemaLocation="a b"/>';
  expect([read(xml), rewrite(xml)]).toEqual([{ lang: '', schemaLocation: 'a b' }, xml]);
});

test.each(['3', '123', '132', '213', '231', '312', '321'])(
  'redefinitions apply from the inside out: %s',
  async (order) => {
    const redefining = (file, name) =>
      schema(
        `<xs:redefine schemaLocation="${file}">${s.type('T', s.extension('T', s.sequence(s.element(name))))}</xs:redefine>`,
      );
    const files = {
      '1.xsd': schema(s.element('r', 'T') + s.type('T', s.sequence(s.element('a')))),
      '2.xsd': redefining('1.xsd', 'b'),
      '3.xsd': redefining('2.xsd', 'c'),
    };
    const { rewrite } = await modelOf(files, { inputs: [...order].map((digit) => `${digit}.xsd`) });
    expect(rewrite('<r><c>3</c><b>2</b><a>1</a></r>')).toBe('<r><a>1</a><b>2</b><c>3</c></r>');
  },
);

test.each([
  ['main.xsd', 'part.xsd'],
  ['part.xsd', 'main.xsd'],
])("a chameleon that is an input too may use its includer's types: %s %s", async (...inputs) => {
  const files = {
    'main.xsd': schema(
      `<xs:include schemaLocation="part.xsd"/>${s.simpleType('T', 'xs:int')}`,
      'targetNamespace="urn:a"',
    ),
    'part.xsd': schema(s.element('r', 'T')),
  };
  const { warnings, exports, read } = await modelOf(files, { inputs });
  expect([warnings, Object.keys(exports).sort(), read('<r xmlns="urn:a">1</r>')]).toEqual([
    [],
    ['AnyRoot', 'R', 'T'],
    { value: 1 },
  ]);
});

test('documentation keeps its zero-width joiners', async () => {
  const text = '👩\u200d🔬 می\u200cخواهم';
  const annotation = `<xs:annotation><xs:documentation>${text}</xs:documentation></xs:annotation>`;
  expect((await modelOf(s.type('T', annotation))).source).toContain(`/** ${text} */`);
});
