import { describe, expect, test } from 'vitest';
import { modelOf, schema } from './modules.js';
import * as s from './parts.js';

const { attribute, element, fieldsOf, root, sequence, simpleType, type } = s;
const namesOf = (source, model) => fieldsOf(source, model).map((field) => /^[^?!:]+/.exec(field)![0]);

describe('a field', () => {
  test('is in camelCase', async () => {
    const names = ['intA', 'AddResult', 'ID', 'UBLVersionID', 'URLs', 'first-name', 'LAST_NAME', 'größe', '_1st'];
    const { source } = await modelOf(root(sequence(...names.map((name) => element(name)))));
    expect(namesOf(source, 'R')).toEqual(
      'intA addResult id ublVersionID urls firstName lastName größe _1st'.split(' '),
    );
  });

  test('that clashes says where it comes from', async () => {
    const { source } = await modelOf(
      root(sequence(element('id'), element('lang')) + attribute('id') + '<xs:attribute ref="xml:lang"/>') +
        type('T', s.textExtension('xs:int', attribute('value'))),
    );
    expect([namesOf(source, 'R'), namesOf(source, 'T')]).toEqual([
      ['idAttribute', 'xmlLang', 'id', 'lang'],
      ['valueAttribute', 'value'],
    ]);
  });

  test('keeps its capital where a subclass has the name without one', async () => {
    const { source } = await modelOf(
      type('Item', attribute('Id')) + type('Rule', s.extension('Item', attribute('id'))),
    );
    expect([namesOf(source, 'Item'), namesOf(source, 'Rule')]).toEqual([['Id'], ['id']]);
  });

  test('for a choice is named for the words that its cases start with', async () => {
    const among = (names) => s.choice(...names.split(' ').map((name) => element(name)));
    const choices = ['dueDate dueWeek', 'Dt DtTm', 'paid-by-card paid-by-cash', 'left right', 'dueNow dueNever'];
    const { source } = await modelOf(root(sequence(...choices.map(among))));
    expect(fieldsOf(source, 'R')).toEqual([
      'dueChoice!: RDueChoice',
      'choice!: RChoice',
      'paidByChoice!: RPaidByChoice',
      'leftChoice!: RLeftChoice',
      'dueNowChoice!: RDueNowChoice',
    ]);
  });
});

describe('a class', () => {
  test('that clashes says where it comes from', async () => {
    const holder = (name) => type(name, sequence('<xs:element name="item"><xs:complexType/></xs:element>'));
    const { exports } = await modelOf(holder('Cart') + holder('List') + element('cart') + simpleType('note', 'xs:int'));
    expect(Object.keys(exports).sort()).toEqual('AnyRoot Cart CartType CartTypeItem List ListItem Note'.split(' '));
  });

  test('is the same whatever the folder', async () => {
    const body = root(sequence(element('a')));
    expect((await modelOf(body)).source).toBe((await modelOf(body)).source);
  });
});

test('an anonymous simple type in a group is named for the group', async () => {
  const facets = '<xs:restriction base="xs:token"><xs:enumeration value="ltr"/></xs:restriction>';
  const dir = `<xs:attribute name="dir"><xs:simpleType>${facets}</xs:simpleType></xs:attribute>`;
  const { source } = await modelOf(
    `<xs:attributeGroup name="common">${dir}</xs:attributeGroup>${root('<xs:attributeGroup ref="common"/>')}`,
  );
  expect(fieldsOf(source, 'R')).toEqual(['dir?: CommonDir']);
});

describe.each([true, false])('text stays text, with decorators %s', (decorators) => {
  test('in names that mean something to JavaScript', async () => {
    const names = ['class', 'constructor', '__proto__', 'toString', 'Date', 'Object', 'Element', 'XMLElement', 'xs'];
    const holder = (name) =>
      `<xs:element name="${name}"><xs:complexType>${attribute(name)}</xs:complexType></xs:element>`;
    const refs = names.map((name) => `<xs:element ref="${name}"/>`);
    const { exports, read, rewrite } = await modelOf(
      names.map(holder).join('') + root(sequence(...refs, s.choice(...refs), s.many('<xs:any namespace="##other"/>'))),
      { decorators },
    );
    const xml = `<r>${[...names, '__proto__'].map((name) => `<${name} ${name}="1"/>`).join('')}</r>`;
    expect(rewrite(xml)).toBe(xml);
    expect(Object.keys(read(xml)).slice(0, 4)).toEqual(['class', 'constructorElement', 'proto', 'toStringElement']);
    expect(Object.keys(exports)).toEqual(expect.arrayContaining(['Class', 'DateElement', 'Element', 'ObjectElement']));
  });

  test('in documentation, enumerations, defaults and namespaces', async () => {
    const texts = ['*/ throw 1; /*', `it's "so"`, 'a\\', '${x}`', 'a\nb\u2028', '@ts-ignore', '</script>'];
    const escape = (text) => text.replace(/[<"\n]/g, (mark) => `&#${mark.charCodeAt(0)};`);
    const note = `<xs:annotation><xs:documentation>${escape(texts.join('\n\n'))}</xs:documentation></xs:annotation>`;
    const values = texts.map((text) => `<xs:enumeration value="${escape(text)}"/>`).join('');
    const body = `<xs:element name="r" default="*/ throw 1; /*">${note}
      <xs:simpleType><xs:restriction base="xs:string">${values}</xs:restriction></xs:simpleType></xs:element>`;
    const { source, read } = await modelOf({ 'main.xsd': schema(body, `targetNamespace="urn:it's"`) }, { decorators });
    expect(texts.map((text) => read(`<r xmlns="urn:it's">${escape(text)}</r>`).value)).toEqual(texts);
    expect(source).not.toMatch(/[^\\']@ts-ignore/);
  });
});
