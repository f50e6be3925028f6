import { expect, test } from 'vitest';
import {
  defineModel,
  dictionary,
  Int,
  nullable,
  tokens,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLText,
} from 'xml-codable';
import { parseDocument, query, walk } from 'xml-codable/query';
import { decode, encode, expectCoding, expectError, make, XSI } from '../coding.js';

test.each([
  ['a list', [Int], '<r>1</r>'],
  ['a dictionary', dictionary(Int), '<r>1</r>'],
  ['a list in a list', [[Int]], '<r><v>1</v></r>'],
  ['a wrapper', defineModel(class {}, { v: XMLElement([Int], { wrapper: 'w' }) }), '<r><w>1 2</w></r>'],
])('text in place of %s is a mismatch', (_, type, xml) => {
  expectError(() => decode(type, xml), { kind: 'typeMismatch', message: 'expected child elements' });
});

test('a child element parts the text of a number or of tokens', () => {
  const Count = defineModel(class {}, { value: XMLText(Int) });
  const Counts = defineModel(class {}, { value: XMLText(tokens(Int)) });
  expectError(() => decode(Count, '<r>1<b/>2</r>'), { kind: 'typeMismatch', message: 'found "1 2"' });
  expect(decode(Counts, '<r>1<b/>2</r>')).toStrictEqual(make(Counts, { value: [1, 2] }));
});

test('a class without decorators is an empty element, unless it holds data', () => {
  class Break {
    kind = 'line';
  }
  expectCoding(Break, '<r/>', new Break());
  expectError(() => encode(Break, make(Break, { kind: 'page' })), { message: 'property "kind" would be lost' });
});

test.each([
  [() => new XMLDecoder({ unknownkeys: 'throw' }), 'did you mean unknownKeys?'],
  [() => new XMLDecoder({ limits: { maxdepth: 1 } }), 'there is no limit "maxdepth"'],
  [() => new XMLDecoder().decode(String, '<r/>', { trim: false }), 'trim goes to the constructor'],
  [() => new XMLEncoder().encode('', { rootKey: 'r', indent: 2 }), 'indent goes to the constructor'],
  [() => new XMLEncoder().encode('', { rootkey: 'r' }), 'did you mean rootKey?'],
  [() => new XMLEncoder(null), 'the options must be an object'],
  [() => new XMLDecoder().decode(String, '<r/>', null), 'the options must be an object'],
  [() => parseDocument('<r/>', null), 'the options must be an object'],
  [() => walk(parseDocument('<r/>')), 'walk needs a visitor'],
  [() => query('<r/>').filter('r'), 'filter needs a function'],
])('a wrong option or argument is an error (%#)', (action, message) => {
  expectError(action, { name: 'XMLError', message });
});

test('a query whose outer name missed is no empty list', () => {
  const root = query('<r><shelf/></r>').get('r');
  expect(root.get('shelf', 'book').decode([String])).toEqual([]);
  expectError(() => root.get('shelv', 'book').decode([String]), { kind: 'keyNotFound', message: 'no <shelv>' });
});

test('words inside a child of a text field are a mismatch, as they are for a string', () => {
  const Label = defineModel(class {}, { text: XMLText(String) });
  for (const xml of ['<s>Hello <b>dear</b> user</s>', '<s><b><i>deep</i></b></s>']) {
    expectError(() => decode(Label, xml), {
      kind: 'typeMismatch',
      message: 'found the element <b>',
      codingPath: ['text'],
    });
  }
  expect(decode(Label, '<s>a<br/>b</s>').text).toBe('ab');
});

test('the attributes of a nil element are not dropped under strict reading, and the error says how to keep them', () => {
  const depth = (type) => defineModel(class {}, { unit: XMLAttribute(), value: XMLText(type) });
  const xml = `<depth ${XSI} unit="m" xsi:nil="true"/>`;
  const message = '@XMLText(nullable(…))';
  expectError(() => decode(depth(Int), xml), { kind: 'valueNotFound', message });
  expectError(() => decode(nullable(depth(Int)), xml, { unknownKeys: 'throw' }), { message, path: '/depth/@unit' });
  const Holder = defineModel(class {}, { depth: XMLElement(depth(Int), { optional: true }) });
  expectError(() => decode(Holder, `<r>${xml}</r>`, { unknownKeys: 'throw' }), { message });
  expect({ ...decode(depth(nullable(Int)), xml, { unknownKeys: 'throw' }) }).toEqual({ unit: 'm', value: null });
});

const Item = defineModel(class {}, { id: XMLAttribute({ optional: true }) });

test.each([
  [{ items: XMLElement([Item]) }, '<r><items><item id="a"/></items></r>', "{ wrapper: 'items', key: 'item' }"],
  [{ item: XMLElement([Item]) }, '<r><items><item id="a"/></items></r>', "may need wrapper: 'items'"],
  [{ item: XMLElement([Item]) }, '<r><p:item xmlns:p="urn:p"/></r>', 'in the namespace "urn:p"'],
])('strict reading names the likely cause of a list that came out wrong (%#)', (fields, xml, message) => {
  expectError(() => decode(defineModel(class {}, fields), xml, { unknownKeys: 'throw' }), { message });
});

test("a stream's chunks are true to its header when they are written as UTF-8", async () => {
  const streamed = async (encoding) => {
    let text = '';
    for await (const chunk of new XMLEncoder().encodeStream(['Montréal'], { rootKey: 'r', header: { encoding } })) {
      text += chunk;
    }
    return decode([String], new TextEncoder().encode(text));
  };
  for (const encoding of ['UTF-8', 'ISO-8859-1', 'windows-1252', 'Shift_JIS']) {
    expect(await streamed(encoding)).toEqual(['Montréal']);
  }
  await expect(streamed('UTF-16')).rejects.toMatchObject({ name: 'EncodingError' });
});

test('sortKeys sorts the root attributes among the others', () => {
  const options = { sortKeys: true, rootAttributes: { z: '1', a: '2' } };
  expect(encode(Item, make(Item, { id: 'i' }), options)).toBe('<r a="2" id="i" z="1"/>');
});
