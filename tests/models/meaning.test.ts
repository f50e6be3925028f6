import { describe, expect, test } from 'vitest';
import { defineModel, dictionary, enumOf, Int, scalar, tokens, XMLAttribute, XMLElement, XMLInline } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make, XSI } from '../coding.js';

const holder = (field) =>
  defineModel(
    class Holder {
      v;
    },
    { v: field },
  );
const read = (field, content) => decode(holder(field), `<r ${XSI}>${content}</r>`).v;
const readAttribute = (field, text) => decode(holder(field), `<r v="${text}"/>`).v;

describe('an absent element', () => {
  test('is keyNotFound, the default or undefined', () => {
    expectError(() => read(XMLElement(Int), ''), { name: 'DecodingError', kind: 'keyNotFound', codingPath: ['v'] });
    expect(read(XMLElement(Int, { default: 0 }), '')).toBe(0);
    expect(read(XMLElement(Int, { default: () => 2 }), '')).toBe(2);
    expect(read(XMLElement(Int, { optional: true }), '')).toBeUndefined();
  });

  test('gets a default that no other value shares', () => {
    const field = XMLElement([String], { default: ['a'] });
    read(field, '').push('b');
    expect(read(field, '')).toEqual(['a']);
  });

  test('may also be missing from its wrapper', () => {
    expect(read(XMLElement(Int, { wrapper: 'w', optional: true }), '<w/>')).toBeUndefined();
    expect(read(XMLElement(Int, { wrapper: 'w', default: 3 }), '<w><v/></w>')).toBe(3);
    expectError(() => read(XMLElement(Int, { wrapper: 'w' }), '<w/>'), { kind: 'keyNotFound', path: '/r/w' });
  });
});

test.each([
  [{}, '', []],
  [{ optional: true }, '', undefined],
  [{ wrapper: 'w' }, '', []],
  [{ wrapper: 'w', optional: true }, '', undefined],
  [{ wrapper: 'w', optional: true }, '<w/>', []],
  [{}, '<v>1</v>', [1]],
  [{}, '<v>1</v><y/><v>2</v>', [1, 2]],
])('a list with %j reads "%s" as %j', (options, content, expected) => {
  expect(read(XMLElement([Int], options), content)).toEqual(expected);
});

describe('an empty element or attribute', () => {
  test.each([
    ['string', String, ''],
    ['bytes', Uint8Array, new Uint8Array()],
    ['tokens', tokens(Int), []],
    ['custom scalar', scalar({ decode: (text) => [text], encode: String }), ['']],
  ])('is an empty %s, even if optional', (_, type, expected) => {
    expect(read(XMLElement(type, { optional: true }), '<v/>')).toEqual(expected);
    expect(readAttribute(XMLAttribute(type), '')).toEqual(expected);
  });

  test.each([
    ['number', Number, 1],
    ['integer', Int, 1],
    ['big integer', BigInt, 1n],
    ['boolean', Boolean, true],
    ['date', Date, new Date(0)],
    ['URL', URL, new URL('urn:a')],
    ['enum', enumOf(['a']), 'a'],
  ])('is no %s', (_, type, fallback) => {
    expectError(() => read(XMLElement(type), '<v> </v>'), { kind: 'valueNotFound', path: '/r/v' });
    expectError(() => readAttribute(XMLAttribute(type), ''), { kind: 'valueNotFound', path: '/r/@v' });
    expect(read(XMLElement(type, { optional: true }), '<v/>')).toBeUndefined();
    expect(readAttribute(XMLAttribute(type, { default: fallback }), '')).toEqual(fallback);
  });

  test('is no item of an optional list', () => {
    expectError(() => read(XMLElement([Int], { optional: true }), '<v/>'), {
      kind: 'valueNotFound',
      codingPath: ['v', 0],
    });
  });

  test('is an instance of a class that needs nothing', () => {
    class Empty {}
    expect(read(XMLElement(Empty, { optional: true }), '<v/>')).toStrictEqual(new Empty());
  });
});

describe('the text of an element', () => {
  test('gets its type from the model alone', () => {
    expect([String, Int].map((type) => read(XMLElement(type), '<v>007</v>'))).toEqual(['007', 7]);
  });

  test('joins CDATA and references, and skips comments', () => {
    expect(read(XMLElement(), '<v>a<![CDATA[b]]><!-- c -->&amp;</v>')).toBe('ab&');
  });

  test('must not hold markup', () => {
    expectError(() => read(XMLElement(), '<v><b>x</b></v>'), { kind: 'typeMismatch', message: '@XMLInnerXML' });
  });

  test('may have attributes beside it', () => {
    expect(read(XMLElement(Number), '<v unit="m">5</v>')).toBe(5);
  });

  test('must not come twice', () => {
    expectError(() => read(XMLElement(), '<v/><v/>'), {
      kind: 'dataCorrupted',
      path: '/r/v[2]',
      message: 'duplicateKeys',
    });
  });
});

describe('whitespace', () => {
  test.each([
    ['<v>\n a b\t</v>', 'a b'],
    ['<v>\u00A0a</v>', '\u00A0a'],
    ['<v> <![CDATA[ a ]]> </v>', ' a '],
    ['<v> &#32;a&#10; </v>', ' a\n'],
    ['<v xml:space="preserve"> a </v>', ' a '],
  ])('in %j leaves %j', (content, expected) => {
    expect(read(XMLElement(), content)).toBe(expected);
  });

  test('is preserved for the descendants too, until one resets it', () => {
    const xml = '<r xml:space="preserve"><v> a </v><v xml:space="default"> b </v></r>';
    expect(decode([String], xml)).toEqual([' a ', 'b']);
  });

  test('is kept by a field with trim off, and in a string attribute', () => {
    expect(read(XMLElement(String, { trim: false }), '<v> a </v>')).toBe(' a ');
    expect(readAttribute(XMLAttribute(), ' a ')).toBe(' a ');
    expect(readAttribute(XMLAttribute(Int), ' 1 ')).toBe(1);
  });

  test('is written so that it comes back, with no attribute added', () => {
    expectCoding(String, '<r>&#32;a&#32;</r>', ' a ');
    const Holder = holder(XMLAttribute());
    expectCoding(Holder, '<r v="a&#10;&#9;&#13;"/>', make(Holder, { v: 'a\n\t\r' }));
  });
});

describe('collections', () => {
  test('a list in a list has item children', () => {
    const Holder = holder(XMLElement([[Int]], { key: 'row' }));
    expectCoding(Holder, '<r><row><item>1</item><item>2</item></row><row/></r>', make(Holder, { v: [[1, 2], []] }));
  });

  test('a dictionary is keyed by child name, whatever the key strategy', () => {
    expectCoding(dictionary(Int), '<r><aB>1</aB><c>2</c></r>', { aB: 1, c: 2 }, { keyStrategy: 'snakeCase' });
  });

  test('a dictionary of lists repeats its names', () => {
    expectCoding(dictionary([Int]), '<r><a>1</a><a>2</a><b>3</b></r>', { a: [1, 2], b: [3] });
  });

  test('the names of Object.prototype are only data', () => {
    const xml = '<r><__proto__>1</__proto__><constructor>2</constructor></r>';
    const value = decode(dictionary(Int), xml);
    expect(Object.entries(value)).toEqual([
      ['__proto__', 1],
      ['constructor', 2],
    ]);
    expect(encode(dictionary(Int), value)).toBe(xml);
  });

  test('an inline dictionary takes the children that no field claims', () => {
    const Settings = defineModel(class {}, { id: XMLElement(), rest: XMLInline(dictionary(Int)) });
    expectCoding(Settings, '<r><id>x</id><a>1</a></r>', make(Settings, { id: 'x', rest: { a: 1 } }));
    expectError(() => encode(Settings, { id: 'x', rest: { id: 1 } }), {
      name: 'EncodingError',
      codingPath: ['rest', 'id'],
    });
  });
});
