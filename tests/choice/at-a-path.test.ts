import { expect, test } from 'vitest';
import { choice, Int, XMLChoice, XMLDecoder } from 'xml-codable';
import { query } from 'xml-codable/query';
import { decode, expectError } from '../coding.js';

const Entry = XMLChoice(choice({ a: Int, b: null }));
const xml = '<r><a>1</a><other/><b/></r>';
const entries = [{ kind: 'a', value: 1 }, { kind: 'b' }];

test('the cases at a path are listed, and other elements skipped', () => {
  expect(decode([Entry], xml, { path: 'r/*' })).toStrictEqual(entries);
});

test('a stream of cases skips other elements', async () => {
  const streamed = [];
  for await (const entry of new XMLDecoder().decodeStream(Entry, [xml], { path: 'r/*' })) streamed.push(entry);
  expect(streamed).toStrictEqual(entries);
});

test('unknownKeys refuses another element at the path', () => {
  expectError(() => decode([Entry], xml, { path: 'r/*', unknownKeys: 'throw' }), { path: '/r/other[1]' });
});

test('a root that is no case is named as the root', () => {
  const message = 'expected one of <a>, <b> as the root, found <html> (the input looks like an HTML page)';
  expectError(() => decode(Entry, '<html/>'), { kind: 'keyNotFound', message });
});

test('under any name, an element is its own case or else holds one', async () => {
  const Plain = choice({ a: Int, b: null });
  const mixed = '<r><a>1</a><holder><b/></holder></r>';
  const streamed = [];
  for await (const entry of new XMLDecoder().decodeStream(Plain, [mixed], { path: 'r/*' })) streamed.push(entry);
  const listed = decode([Plain], mixed, { path: 'r/*' });
  const queried = query(mixed).get('r').children.decode([Plain]);
  expect([streamed, listed, queried]).toStrictEqual([entries, entries, entries]);
});
