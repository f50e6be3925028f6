import { describe, expect, test } from 'vitest';
import {
  choice,
  create,
  Int,
  nullable,
  tokens,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { expectError, make, XSI } from '../coding.js';
import { modelOf } from '../generate/xsd/modules.js';

const XS = 'http://www.w3.org/2001/XMLSchema';
const namespaces = { '': 'urn:t' };

class AnyType {
  @XMLAttribute(xs.QName, { key: 'xsi:type', optional: true }) type;
  @XMLAttribute(xs.boolean, { key: 'xsi:nil', optional: true }) nil;
  @XMLAnyAttribute({ optional: true }) otherAttributes;
  @XMLChoice([choice({ text: XMLText(), other: XMLAnyElement() })]) content;
}

@XMLRoot('r')
@XMLType({ namespaces })
class Holder {
  @XMLElement(AnyType) v;
}

@XMLRoot('address')
@XMLType({ namespaces: { '': 'urn:a' }, typeName: 'Address' })
class Address {
  @XMLAttribute(xs.QName, { optional: true }) kind;
  @XMLElement(xs.string) city;
}

@XMLType({ namespaces, typeName: 'Shape', subtypes: () => [Circle] })
class Shape {}

@XMLType({ typeName: 'Circle' })
class Circle extends Shape {
  @XMLElement(Int) radius;
}

const written = (v, options = {}) => new XMLEncoder(options).encode(create(Holder, { v }));
const sent = (v, options = {}) => new XMLDecoder().decode(Holder, written(v, options)).v;
const received = (element) =>
  new XMLDecoder().decode(Holder, `<r xmlns="urn:t" xmlns:xs="${XS}" ${XSI}>${element}</r>`).v;

describe('a value comes back equal, under the name of its type', () => {
  const Size = xs.union(xs.restrict(xs.byte, { minInclusive: 1 }), xs.date);
  test.each([
    [xs.int, 5, 'int'],
    [xs.string, '', 'string'],
    [xs.string, ' a\r\n<&\n', 'string'],
    [xs.string, '\n ', 'string'],
    [xs.base64Binary, Uint8Array.of(1, 2), 'base64Binary'],
    [xs.NMTOKENS, ['a', 'b'], 'NMTOKENS'],
    [xs.QName, { namespace: 'urn:q', local: 'a' }, 'QName'],
    [xs.restrict(xs.withDefault(xs.token, 'a'), { maxLength: 3 }), 'EUR', 'token'],
    [xs.readAs(xs.date, Date), new Date('2026-12-24'), 'date'],
    [Size, 5, 'byte'],
    [Size, '2026-12-24', 'date'],
    [String, ' a ', 'string'],
    [Number, -Infinity, 'double'],
    [BigInt, 2n ** 70n, 'integer'],
    [Date, new Date(1), 'dateTime'],
  ])('%#', (type, value, local) => {
    const any = sent(xs.anyValue(type, value));
    expect([any.type, xs.readAny(type, any)]).toStrictEqual([{ namespace: XS, local }, value]);
  });

  test.each([{}, { indent: 2 }, { prefixes: { 'urn:a': '', 'urn:t': 't' } }])('a class, with %o', (options) => {
    const address = make(Address, { kind: { namespace: 'urn:q', local: 'home' }, city: ' Ulm ' });
    const any = sent(xs.anyValue(Address, address), options);
    expect([any.type, xs.readAny(Address, any)]).toStrictEqual([{ namespace: 'urn:a', local: 'Address' }, address]);
  });

  test.each([Shape, Circle])('a subtype, declared as %o', (type) => {
    const circle = make(Circle, { radius: 2 });
    const any = sent(xs.anyValue(type, circle));
    expect([any.type, xs.readAny(Shape, any), xs.readAny(Circle, any)]).toStrictEqual([
      { namespace: 'urn:t', local: 'Circle' },
      circle,
      circle,
    ]);
  });
});

test('the element has its xsi:type', () => {
  expect(written(xs.anyValue(xs.int, 5), { prefixes: { [XS]: 'xs' } })).toBe(
    `<r xmlns="urn:t"><v xmlns:xs="${XS}" ${XSI} xsi:type="xs:int">5</v></r>`,
  );
});

test('the value of a class may be a literal', () => {
  expect(xs.readAny(Address, sent(xs.anyValue(Address, { city: 'Ulm' })))).toStrictEqual(
    make(Address, { city: 'Ulm' }),
  );
  expectError(() => xs.anyValue(Address, { citty: 'Ulm' }), { message: 'did you mean city?' });
});

test('a type with no name needs one', () => {
  const name = { namespace: 'urn:t', local: 'Sizes' };
  expectError(() => xs.anyValue(tokens(Int), [1]), { name: 'ModelError', message: 'third argument' });
  expect(xs.anyValue(tokens(Int), [1, 2], name)).toEqual({ type: name, content: [{ kind: 'text', value: '1 2' }] });
});

test('a value that is not of the type is refused', () => {
  expectError(() => xs.anyValue(xs.byte, 300), { name: 'EncodingError', code: 'value' });
});

describe('readAny', () => {
  test('needs no xsi:type', () => {
    expect(xs.readAny(xs.int, received('<v> 5 </v>'))).toBe(5);
    expect(xs.readAny([xs.int], received('<v><n>1</n><n>2</n></v>'))).toEqual([1, 2]);
    expect(xs.readAny(Address, received('<v><city xmlns="urn:a">Ulm</city></v>'))).toStrictEqual(
      make(Address, { city: 'Ulm' }),
    );
  });

  test('reads nil as null, where the type allows that', () => {
    expect(xs.readAny(nullable(xs.int), received('<v xsi:nil="true"/>'))).toBeNull();
    expectError(() => xs.readAny(xs.string, received('<v xsi:nil="true"/>')), { name: 'DecodingError', code: 'nil' });
  });

  test('speaks of one value in its errors', () => {
    expectError(() => xs.readAny(xs.int, received('<v>x</v>')), {
      message: 'expected an xs:int for the value, found "x"',
      path: '/any',
      codingPath: [],
    });
    expectError(() => xs.readAny(xs.int, undefined), { message: 'xs.readAny needs an AnyType, not undefined' });
  });

  test("takes a decoder's options", () => {
    expect(xs.readAny(Date, received('<v>24.12.2026</v>'), { dateStrategy: { format: 'dd.MM.yyyy' } })).toEqual(
      new Date('2026-12-24'),
    );
  });

  test.each([
    [xs.int, '<v xsi:type="xs:string">a</v>', 'value'],
    [xs.string, '<v><b>a</b></v>', 'value'],
    [Address, '<v xsi:type="Circle"><city xmlns="urn:a">Ulm</city></v>', 'subtype'],
    [Shape, '<v xsi:type="xs:int">1</v>', 'subtype'],
  ])('%#: refuses what is of another type', (type, element, code) => {
    expectError(() => xs.readAny(type, received(element)), { name: 'DecodingError', code });
  });
});

test('a generated type has the name that its schema gives it', async () => {
  const { exports: model } = await modelOf(`
    <xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:length value="2"/></xs:restriction></xs:simpleType>
    <xs:complexType name="Town"><xs:sequence><xs:element name="code" type="Code"/></xs:sequence></xs:complexType>
    <xs:element name="r">
      <xs:complexType><xs:sequence><xs:element name="v" maxOccurs="2"/></xs:sequence></xs:complexType>
    </xs:element>`);
  const town = create(model.Town, { code: 'UL' });
  const root = create(model.R, { v: [xs.anyValue(model.Code, 'DE'), xs.anyValue(model.Town, town)] });
  const { v } = new XMLDecoder({ strict: true }).decode(model.R, new XMLEncoder().encode(root));
  expect(v.map(({ type }) => type.local)).toEqual(['Code', 'Town']);
  expect([xs.readAny(model.Code, v[0]), xs.readAny(model.Town, v[1])]).toStrictEqual(['DE', town]);
  expectError(() => xs.readAny(model.Town, v[0]), { name: 'DecodingError', code: 'subtype' });
});
