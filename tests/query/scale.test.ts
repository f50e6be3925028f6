// At these sizes, quadratic work would pass the time limit, and recursion the call stack.
import { expect, test } from 'vitest';
import { Int, LimitError } from 'xml-codable';
import { element, parseDocument, query, readEvents, serialize, walk } from 'xml-codable/query';
import { failure } from './catalog.js';

test('a wide tree', () => {
  const count = 20_000;
  const xml = `<l>${'<i n="1"><v>2</v></i>'.repeat(count)}</l>`;
  const document = parseDocument(xml);
  const items = query(document).get('l', 'i');
  expect(items.where({ n: 1 }).get('v').decode([Int])).toEqual(Array(count).fill(2));
  expect(query(document).xpath('//i[@n = 1][v] | //v').length).toBe(2 * count);
  expect(query(document).xpath('(//v)[last()]').text).toBe('2');
  expect(items.filter((item) => item.xpath('v | @n').length === 2).length).toBe(count);
  expect(serialize(element('l', items.elements))).toBe(xml);
});

test('a deep tree', () => {
  const depth = 30_000;
  let top = element('a', ' x ');
  for (let level = 1; level < depth; level++) top = element('a', { xmlns: 'urn:a' }, top);
  const root = query(top, { namespaces: { '': 'urn:a' } });
  let entered = 0;
  walk(top, { enter: () => entered++ });
  expect([entered, root.text, root.xpath('normalize-space()').text]).toEqual([depth, 'x', 'x']);
  expect([root.descendants('a').get('a').length, root.xpath('//a//a').length]).toEqual([depth - 2, depth - 1]);
  const xml = serialize(top);
  const unlimited = { limits: { maxDepth: Infinity } };
  expect([...readEvents(xml, unlimited)].length).toBe(2 * depth + 1);
  expect(() => root.decode(String)).toThrow(LimitError);
  expect(() => parseDocument(xml, unlimited)).toThrow(LimitError);
});

const RECORDS = 20_000;
const records = () => `<l>${Array.from({ length: RECORDS }, (_, index) => `<i id="i${index}">x</i>`).join('')}</l>`;

test.each([
  ['//i/following-sibling::i[1]', RECORDS - 1],
  ['//i/preceding-sibling::*[position() < 3]', RECORDS - 1],
  ['//i/following::i[@id][2]', RECORDS - 2],
  ['//i[not(preceding::i)]', 1],
  ['//i/following-sibling::i | //i/preceding::i', RECORDS],
  ['//i[@id = //i/@id]', RECORDS],
  ['//i[id(concat(@id, 0))]', RECORDS / 10 - 1],
])('%s looks no further than it must', (expression, count) => {
  expect(query(records()).xpath(expression).length).toBe(count);
});

test('many lookups by id', () => {
  const [own, given] = [query(records()), parseDocument(records())];
  const found = Array.from({ length: RECORDS }, (_, index) => [
    own.byId(`i${index}`),
    own.byId('none'),
    query(given).byId(`i${index}`),
  ]);
  expect(found.map((selections) => selections.map(({ length }) => length).join())).toEqual(
    Array(RECORDS).fill('1,0,1'),
  );
});

test('many errors among siblings', () => {
  const paths = query(records())
    .get('l', 'i')
    .map((item) => failure(() => item.decode(Int)).path);
  expect(paths).toEqual(paths.map((_, index) => `/l/i[${index + 1}]`));
});
