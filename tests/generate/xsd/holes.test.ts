// Schemas that refer to something which no schema defines.

import { describe, expect, test } from 'vitest';
import { generateFrom, modelOf, schema } from './modules.js';
import * as s from './parts.js';

const { attribute, element, extension, fieldsOf, maybe, restriction, root, sequence, type } = s;
const [a, z] = [element('a'), element('z')];
const simple = (variety) => `<xs:simpleType name="T">${variety}</xs:simpleType>`;
const unknown = (space) =>
  `main.xsd:3: unknown ${space} "Gone" in no namespace, so what needs it is kept untyped: check its spelling, or include the schema that defines it`;

describe('an element is kept as it is, between typed neighbours,', () => {
  test.each([
    ['its type', element('v', 'Gone'), '', 'type'],
    ['its base', element('v', 'T'), type('T', extension('Gone', sequence(a))), 'type'],
    ["its base's base", element('v', 'U'), type('U', restriction('T', '')) + type('T', extension('Gone', '')), 'type'],
    ['the base of its text', element('v', 'T'), type('T', s.textExtension('Gone', attribute('u'))), 'type'],
    ['the base of its simple type', element('v', 'T'), s.simpleType('T', 'Gone'), 'type'],
    ["its list's item", element('v', 'T'), simple('<xs:list itemType="Gone"/>'), 'type'],
    ["its union's member", element('v', 'T'), simple('<xs:union memberTypes="xs:int Gone"/>'), 'type'],
    ['its head', '<xs:element ref="v"/>', '<xs:element name="v" substitutionGroup="Gone"/>', 'element'],
  ])('if %s is unknown', async (_, particle, others, space) => {
    const { source, warnings, rewrite } = await modelOf(`\n${root(sequence(a, particle, z))}${others}`);
    const xml = '<r><a>1</a><v u="01">text<w>2</w></v><z>3</z></r>';
    expect([warnings, fieldsOf(source, 'R'), rewrite(xml)]).toEqual([
      [unknown(space)],
      ['a!: number', 'v!: AnyType', 'z!: number'],
      xml,
    ]);
  });

  test('if it is not declared, and its substitutes stay typed', async () => {
    const member = element('m', 'xs:int', 'substitutionGroup="Gone"');
    const { warnings, read, rewrite } = await modelOf(`\n${root(sequence(a, '<xs:element ref="Gone"/>'))}${member}`);
    const xml = '<r><a>1</a><Gone u="1"><w/></Gone></r>';
    expect([warnings, rewrite(xml)]).toEqual([[unknown('element')], xml]);
    expect(read('<r><a>1</a><m>2</m></r>')).toEqual({ a: 1, gone: { kind: 'm', value: 2 } });
  });

  test('if its group is unknown', async () => {
    const { source, warnings, rewrite } = await modelOf(`\n${root(sequence(a, '<xs:group ref="Gone"/>', z))}`);
    const xml = '<r><a>1</a><v/><w>2</w><z>3</z></r>';
    expect([warnings, fieldsOf(source, 'R'), rewrite(xml)]).toEqual([
      [unknown('group')],
      ['a!: number', 'otherElements!: Element[]', 'z!: number'],
      xml,
    ]);
  });
});

test("a restriction with an unknown group keeps its base's fields", async () => {
  const base = type('B', sequence(s.choice(a, z)));
  const { read } = await modelOf(base + root(restriction('B', sequence('<xs:group ref="Gone"/>'))));
  expect(read('<r><z>1</z></r>')).toEqual({ choice: { kind: 'z', value: 1 } });
});

test.each([
  [attribute('Gone', 'Gone'), 'type', { gone: '01' }],
  ['<xs:attribute ref="Gone"/>', 'attribute', { gone: '01' }],
  ['<xs:attributeGroup ref="Gone"/>', 'attributeGroup', { otherAttributes: { Gone: '01' } }],
])('%s keeps the text of the attribute', async (declaration, space, value) => {
  const { warnings, read, rewrite } = await modelOf(`\n${root(attribute('n') + declaration)}`);
  const xml = '<r n="1" Gone="01"/>';
  expect([warnings, read(xml), rewrite(xml)]).toEqual([[unknown(space)], { n: 1, ...value }, xml]);
});

test('a type that nothing uses costs only itself', async () => {
  const { warnings, exports } = await modelOf(`${root(sequence(a))}\n${type('T', extension('Gone', ''))}`);
  expect([warnings, Object.keys(exports).sort()]).toEqual([[unknown('type')], ['AnyRoot', 'R']]);
});

test('a root of an unknown type is kept beside a typed one, and is an error by itself', async () => {
  const body = `${root(sequence(a))}\n${element('v', 'Gone')}`;
  expect((await modelOf(body)).rewrite('<v u="1"><w/></v>')).toBe('<v u="1"><w/></v>');
  await expect(modelOf(body, { roots: ['v'] })).rejects.toThrow(
    'main.xsd:3: unknown type "Gone" in no namespace: check',
  );
});

test('the redefinition of nothing is a hole', async () => {
  const redefine = `<xs:redefine schemaLocation="b.xsd">\n${type('Gone', extension('Gone', sequence(a)))}</xs:redefine>`;
  const files = { 'main.xsd': schema(redefine + root(sequence(element('v', 'Gone')))), 'b.xsd': schema('') };
  const { source, warnings } = await generateFrom(files);
  expect([warnings, fieldsOf(source, 'R')]).toEqual([[unknown('type')], ['v!: AnyType']]);
});

test('a missing import keeps its elements, and their substitutes, as DOM', async () => {
  const body = `<xs:import namespace="urn:b" schemaLocation="b.xsd"/>
    ${root(sequence(a, maybe('<xs:element ref="b:head"/>'), z))}`;
  const { warnings, read, rewrite } = await modelOf({ 'main.xsd': schema(body, 'xmlns:b="urn:b"') });
  expect(warnings).toEqual([
    "main.xsd:2: the import is skipped: can't read b.xsd: there is no such file. Name a local copy with --map b.xsd=FILE",
    expect.stringMatching(/^main.xsd:3: unknown element "head" in the namespace urn:b, .* --map urn:b=FILE$/),
  ]);
  const xml = '<r><a>1</a><b:member xmlns:b="urn:b">2</b:member><z>3</z></r>';
  expect([rewrite(xml), read('<r><a>1</a><z>3</z></r>')]).toEqual([xml, { a: 1, otherElements: [], z: 3 }]);
});

test.each([
  ['<xs:keyref name="k" refer="Gone">', 'a', 'the keyref "k" is not checked: "Gone" is no key or unique'],
  ['<xs:key name="k">', 'a[1]', 'the key is not checked: XML Schema 1.0 needs a name, a selector and a field, with'],
  ['<xs:key name="k">', 'p:a', 'the key is not checked: '],
  ['<xs:key name="k" rfer="x">', 'a', '<xs:key> is malformed, and is skipped'],
])('%s with the selector %s is a warning', async (start, path, warning) => {
  const constraint = `${start}<xs:selector xpath="${path}"/><xs:field xpath="."/></${/xs:\w+/.exec(start)![0]}>`;
  const { warnings } = await modelOf(root(sequence(a)).replace(/<\/xs:element>$/, `${constraint}$&`));
  expect(warnings).toEqual([expect.stringContaining(`main.xsd:2: ${warning}`)]);
});

test('the references to one missing schema share a warning, which does not blame their prefix', async () => {
  const uses = root(sequence(element('a', 'b:T'), element('z', 'b:U')));
  const body = `<xs:import namespace="urn:b"/>${type('T', '')}${uses}`;
  expect((await generateFrom({ 'main.xsd': schema(body, 'xmlns:b="urn:b"') })).warnings).toEqual([
    'main.xsd:2: unknown type "T" in the namespace urn:b (the first of 2 references to it), so what needs it is kept untyped: no schema for that namespace is loaded, so add one as an input, or use --map urn:b=FILE',
  ]);
});
