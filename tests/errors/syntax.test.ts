import { expect, test } from 'vitest';
import {
  DecodingError,
  EncodingError,
  LimitError,
  ModelError,
  XMLDecoder,
  XMLError,
  XMLSyntaxError,
} from 'xml-codable';
import { thrownBy } from './thrown.js';

const errorIn = (xml, options = {}) => thrownBy(() => new XMLDecoder(options).decode(class {}, xml));
const excerptOf = (xml, options = {}) => errorIn(xml, options).message.split('\n').slice(2);

test('every error is an XMLError', () => {
  const classes = [XMLSyntaxError, DecodingError, EncodingError, ModelError, LimitError];
  expect(classes.filter(({ prototype }) => !(prototype instanceof XMLError))).toEqual([]);
});

test('a syntax error shows its place, and where the open element starts', () => {
  const error = errorIn('<a>\n  <b>\n  </c>\n</a>');
  expect([error.line, error.column]).toEqual([3, 3]);
  expect(String(error).split('\n')).toEqual([
    'XMLSyntaxError: expected the end tag of <b> from line 2, found </c>',
    '  at line 3, column 3',
    '  3 |   </c>',
    '    |   ^',
  ]);
});

test.each([
  ['a truncated document', '<a>\n<b>x', 2, 5],
  ['an unclosed comment', '<a><!--\n\n', 3, 1],
  ['a repeated attribute', '<a b=""\n b=""/>', 2, 2],
  ['a control character', '<a>\r\nx\x01</a>', 2, 2],
  ['a stray byte', Buffer.from('<a>\nx\xe9</a>', 'latin1'), 2, 2],
  ['an error before a stray byte', Buffer.from('<a></b>\xe9', 'latin1'), 1, 4],
  ['an error inside an entity', '<!DOCTYPE a [<!ENTITY e "<b>">]>\n<a>&e;</a>', 2, 4],
])('%s has a line and a column', (_, input, line, column) => {
  expect(errorIn(input)).toMatchObject({ name: 'XMLSyntaxError', line, column });
});

const longLine = `<a>${'x'.repeat(5000)}&${' '.repeat(5000)}</a>`;

test('a long line is cut around the place', () => {
  expect(excerptOf(longLine)).toEqual([`  1 | …${'x'.repeat(40)}&${' '.repeat(39)}…`, `    | ${' '.repeat(41)}^`]);
});

test.each([
  [0, []],
  [6, ['  1 | …xxx&  …', '    |     ^']],
  [Infinity, [`  1 | ${longLine}`, `    | ${' '.repeat(5003)}^`]],
])('errorContextLength %d sets how much is shown', (errorContextLength, excerpt) => {
  expect(excerptOf(longLine, { errorContextLength })).toEqual(excerpt);
});

test('control characters in an excerpt neither move the caret nor reach the terminal', () => {
  expect(excerptOf('<a>\t\x1b[2J</b>', { lenient: true })).toEqual(['  1 | <a> ·[2J</b>', '    |         ^']);
});
