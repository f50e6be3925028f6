import { expect, test } from 'vitest';
import { defineModel, dictionary, Int, tokens, XMLDecoder, XMLElement, XMLEncoder, XMLText } from 'xml-codable';
import { parseDocument, query, walk } from 'xml-codable/query';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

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
