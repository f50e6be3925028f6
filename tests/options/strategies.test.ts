import { describe, expect, test } from 'vitest';
import { defineModel, Int, scalar, tokens, XMLAttribute, XMLElement, XMLType } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

describe('keyStrategy', () => {
  const Names = defineModel(class {}, {
    homeURL: XMLAttribute(),
    myURLList: XMLElement(),
    line2Text: XMLElement(),
    ownKey: XMLElement({ key: 'myKey' }),
  });
  const names = make(Names, { homeURL: '', myURLList: '', line2Text: '', ownKey: '' });

  test.each([
    ['asIs', 'homeURL', 'myURLList', 'line2Text'],
    ['snakeCase', 'home_url', 'my_url_list', 'line2_text'],
    ['kebabCase', 'home-url', 'my-url-list', 'line2-text'],
    ['pascalCase', 'HomeURL', 'MyURLList', 'Line2Text'],
    ['upperSnakeCase', 'HOME_URL', 'MY_URL_LIST', 'LINE2_TEXT'],
    ['lowerCase', 'homeurl', 'myurllist', 'line2text'],
    ['upperCase', 'HOMEURL', 'MYURLLIST', 'LINE2TEXT'],
    [(property) => `_${property}`, '_homeURL', '_myURLList', '_line2Text'],
  ])('%s maps names both ways, and an explicit key wins', (keyStrategy, home, list, line) => {
    expectCoding(Names, `<r ${home}=""><${list}/><${line}/><myKey/></r>`, names, { keyStrategy });
  });

  test("of a class wins over the coder's, and does not reach nested classes", () => {
    const Inner = defineModel(class {}, { innerName: XMLAttribute() });
    const Outer = defineModel(class {}, { outerName: XMLElement(Inner) }, XMLType({ keyStrategy: 'pascalCase' }));
    const value = make(Outer, { outerName: make(Inner, { innerName: 'a' }) });
    expectCoding(Outer, '<r><OuterName inner-name="a"/></r>', value, { keyStrategy: 'kebabCase' });
  });

  test('that throws is the cause of a ModelError', () => {
    const cause = new TypeError('no');
    const keyStrategy = () => {
      throw cause;
    };
    expectError(() => decode(Names, '<r/>', { keyStrategy }), { name: 'ModelError', cause });
  });

  test('that is unknown is refused', () => {
    expectError(() => decode(Names, '<r/>', { keyStrategy: 'snake' }), { message: 'keyStrategy must be' });
  });
});

describe('dateStrategy', () => {
  const date = new Date('2020-01-02');

  test.each([
    ['iso8601', '2020-01-02T00:00:00Z'],
    ['isoDate', '2020-01-02'],
    ['rfc822', 'Thu, 02 Jan 2020 00:00:00 GMT'],
    ['secondsSince1970', '1577923200'],
    ['millisecondsSince1970', '1577923200000'],
    [{ format: 'd MMM yyyy' }, '2 Jan 2020'],
    [
      { decode: (text) => new Date(text.slice(1)), encode: (value) => `@${value.toJSON()}` },
      '@2020-01-02T00:00:00.000Z',
    ],
  ])('%j writes %s', (dateStrategy, text) => {
    expectCoding(Date, `<r>${text}</r>`, date, { dateStrategy });
  });

  test("of a field wins over the coder's, down into its lists", () => {
    const Dates = defineModel(class {}, { a: XMLElement([[Date]], { dateStrategy: 'isoDate' }), b: XMLElement(Date) });
    const xml = '<r><a><item>2020-01-02</item></a><b>1577923200</b></r>';
    expectCoding(Dates, xml, make(Dates, { a: [[date]], b: date }), { dateStrategy: 'secondsSince1970' });
  });
});

test.each([
  ['base64', 'Af8='],
  ['hex', '01ff'],
  [{ decode: (text) => Uint8Array.from(text.split('.'), Number), encode: (bytes) => bytes.join('.') }, '1.255'],
])('dataStrategy %j reads %s', (dataStrategy, text) => {
  const bytes = Uint8Array.of(1, 255);
  expect(decode(Uint8Array, `<r>${text}</r>`, { dataStrategy })).toEqual(bytes);
  expect(decode(Uint8Array, encode(Uint8Array, bytes, { dataStrategy }), { dataStrategy })).toEqual(bytes);
});

describe('nonFinite', () => {
  const values = [Infinity, -Infinity, NaN];

  test('has the spellings of XML Schema by default', () => {
    expectCoding(tokens(Number), '<r>INF -INF NaN</r>', values);
  });

  test('takes other spellings', () => {
    expectCoding(tokens(Number), '<r>a b c</r>', values, {
      nonFinite: { positiveInfinity: 'a', negativeInfinity: 'b', nan: 'c' },
    });
  });

  test('may refuse them in both directions', () => {
    expectError(() => decode(Number, '<r>INF</r>', { nonFinite: 'throw' }), { name: 'DecodingError' });
    expectError(() => encode(Number, NaN, { nonFinite: 'throw' }), { name: 'EncodingError' });
  });
});

describe('nodeStrategy', () => {
  const Item = defineModel(class {}, {
    a: XMLAttribute(Int),
    b: XMLElement(Int),
    c: XMLElement(Int),
    d: XMLElement(Int),
  });
  const item = make(Item, { a: 1, b: 2, c: 3, d: 4 });

  test('overrides placement in both directions, for its own coder only', () => {
    const nodeStrategy = (model, property) =>
      model === Item ? { a: 'element', b: 'attribute', c: 'both' }[property] : undefined;
    expectCoding(Item, '<r b="2" c="3"><a>1</a><c>3</c><d>4</d></r>', item, { nodeStrategy });
    expectCoding(Item, '<r a="1"><b>2</b><c>3</c><d>4</d></r>', item);
  });

  test('cannot put a class in an attribute', () => {
    const Outer = defineModel(class {}, { item: XMLElement(Item) });
    expectError(() => decode(Outer, '<r/>', { nodeStrategy: () => 'attribute' }), { name: 'ModelError' });
  });
});

describe('a custom scalar', () => {
  test('gets userInfo and its coding path in both directions', () => {
    const calls = [];
    const echo = (input, context) => (calls.push(context), input);
    const type = [scalar({ decode: echo, encode: echo })];
    decode(type, encode(type, ['a'], { userInfo: 'out' }), { userInfo: 'in' });
    expect(calls).toEqual([
      { codingPath: [0], userInfo: 'out' },
      { codingPath: [0], userInfo: 'in' },
    ]);
  });

  test('has its errors wrapped, as the cause', () => {
    const cause = new TypeError('no');
    const refuse = () => {
      throw cause;
    };
    const type = scalar({ decode: refuse, encode: refuse });
    expectError(() => decode(type, '<r/>'), { name: 'DecodingError', cause });
    expectError(() => encode(type, 1), { name: 'EncodingError', cause });
  });
});
