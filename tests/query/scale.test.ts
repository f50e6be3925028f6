// At these sizes, quadratic work would pass the time limit, and recursion the call stack.
import { expect, test } from 'vitest';
import { Int, LimitError } from 'xml-codable';
import { element, parseDocument, query, readEvents, serialize, walk } from 'xml-codable/query';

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
