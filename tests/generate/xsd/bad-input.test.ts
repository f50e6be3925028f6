import { expect, test } from 'vitest';
import { XMLError } from 'xml-codable';
import { GenerateError } from 'xml-codable/generate';
import { generateFrom, modelOf, schema, XSI } from './modules.js';
import * as s from './parts.js';

const { element, root, sequence, simpleType, type } = s;

test.each([
  [
    element('r', 'Adress'),
    'unknown type "Adress" in no namespace: check its spelling, or include the schema that defines it',
  ],
  [element('r', 'address') + type('Address', ''), 'unknown type "address" in no namespace: did you mean "Address"?'],
  [
    element('r', 'xs:datetime'),
    'unknown type "datetime", which XML Schema 1.0 does not have: did you mean "dateTime"?',
  ],
  [
    `<xs:import namespace="urn:b"/>${element('r', 'b:T', 'xmlns:b="urn:b"')}`,
    'unknown type "T" in the namespace urn:b: no schema for that namespace is loaded, so add one as an input, or use --map urn:b=FILE',
  ],
  [
    `<xs:group name="G">${sequence(s.maybe('<xs:group ref="G"/>'))}</xs:group>`,
    'the group "G" contains itself: remove that reference, or put an element around it',
  ],
  [
    '<xs:attributeGroup name="G"><xs:attributeGroup ref="G"/></xs:attributeGroup>',
    'the attributeGroup "G" contains itself: remove that reference',
  ],
  [
    type('A', s.extension('B', '')) + type('B', s.extension('A', '')),
    'the type "A" derives from itself: give it another base',
  ],
  [element('r', 'xs:int', 'substitutionGroup="r"'), '"r" substitutes for itself: remove a substitutionGroup'],
  [root(sequence(s.times(3, 2, element('a')))), 'minOccurs is 3, but maxOccurs is 2: raise maxOccurs'],
  [
    type('T', '') + root(s.attribute('a', 'T')),
    'the type "T" is complex, but only text can stand here: name a simple type',
  ],
  ['<xs:complexType/>', 'a global complexType needs a name: add one'],
  [element('r', 'string'), 'for the built-in type, give it the prefix of http://www.w3.org/2001/XMLSchema'],
  [type('T', 'oops'), 'XML Schema allows no text here, but there is "oops": remove it, or make it a comment'],
  [type('T', sequence() + sequence()), '<xs:sequence> is a second where only one may stand: remove one, or nest them'],
  [
    '<xs:element name="r"><xs:complexType/><xs:complexType/></xs:element>',
    '<xs:complexType> appears more than once: remove one',
  ],
  ['<xs:simpleType name="T"/>', 'expected one of <restriction>, <list>, <union>, found none: correct the schema'],
  [root(s.times(0, 'many', sequence())), 'expected a number for maxOccurs, found "many"'],
  ['<xs:override schemaLocation="a.xsd"/>', '<xs:override> belongs to XML Schema 1.1, and is not read: use redefine'],
  [
    root(s.textExtension('xs:int', '') + s.attribute('a')),
    'the attribute stands beside simpleContent: move it into the extension',
  ],
  [
    root(s.textExtension('xs:int', sequence(element('a')))),
    'simpleContent holds no elements: use complexContent, with mixed="true" for text',
  ],
  ['<xs:include/>', 'the include names no file: add a schemaLocation'],
  [root(sequence(element('a', 'xs:int', 'minOccur="0"'))), 'unknown attribute minOccur: did you mean minOccurs?'],
  [root(element('a')), 'XML Schema 1.0 allows no <xs:element> here'],
  [element('r', 'q:T'), 'expected an xs:QName for type, found "q:T": its prefix "q" is not declared'],
  ['<xs:import namespace="urn:b" schemaLocation="absent.xsd"/>', '--map'],
  ['<xs:include schemaLocation="page.xml"/>', 'is no XML Schema'],
])('%s is refused, with its place', async (body, problem) => {
  const error = await generateFrom({ 'main.xsd': schema(`\n${body}`), 'page.xml': '<html/>' }).catch(
    (thrown) => thrown,
  );
  expect([error instanceof GenerateError, error instanceof XMLError, error.line]).toEqual([true, true, 3]);
  expect(error.message).toMatch(/^main\.xsd:3: /);
  expect(error.message).toContain(problem);
});

test.each([
  [simpleType('T', 'xs:string', '<xs:pattern value="(?:a)"/>'), /^main.xsd:2: the facet pattern is not checked: /],
  [
    simpleType('T', 'xs:int', '<xs:enumeration value="x"/>'),
    /^main.xsd:2: "x" is no value of its type, and is left out$/,
  ],
  [type('T', '') + type('T', sequence(element('a'))), /^main.xsd:2: the type "T" is defined again, differently/],
  [root('<xs:openContent/>'), /^main.xsd:2: <xs:openContent> belongs to XML Schema 1.1, and is skipped$/],
  [
    '<xs:element name="r" type="xs:int"><xs:complexType/></xs:element>',
    /^main.xsd:2: "r" names a type, so the one inside it is skipped$/,
  ],
  [element('r', 'xs:anySimpleType'), /^main.xsd:2: "r" has no particular type/],
])('%s is a warning', async (body, warning) => {
  expect((await modelOf(body)).warnings).toEqual([expect.stringMatching(warning)]);
});

test('an identity constraint is no warning, and an assertion is one', async () => {
  const key = '<xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique>';
  const body = root(`${sequence(element('a'))}<xs:assert test="a > 1"/>`).replace(/<\/xs:element>$/, `${key}$&`);
  const { warnings, read } = await modelOf(body);
  const warning = 'main.xsd:2: <xs:assert> belongs to XML Schema 1.1, and is skipped';
  expect([warnings, read('<r><a>1</a></r>')]).toEqual([[warning], { a: 1 }]);
});

test('the xsi: attributes need no schema', async () => {
  const refs = ['type', 'nil', 'schemaLocation'].map((name) => `<xs:attribute ${XSI} ref="xsi:${name}"/>`);
  const { warnings, read } = await modelOf(root(refs.join('')));
  expect([warnings, read(`<r ${XSI} xsi:schemaLocation="urn:a a.xsd"/>`)]).toEqual([
    [],
    { schemaLocation: 'urn:a a.xsd' },
  ]);
});
