import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  choice,
  Int,
  nullable,
  tokens,
  XMLAttribute,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import { collect, drain } from './chunks.js';

@XMLRoot('book')
@XMLType({ namespaces: { dc: 'urn:dc' } })
class Book {
  @XMLAttribute(Int) id!: number;
  @XMLElement(String, { key: 'dc:title' }) title!: string;
}

const booksOf = (length) => Array.from({ length }, (_, id) => Object.assign(new Book(), { id, title: 'é & 😀' }));
const Mixed = choice({ text: XMLText(), b: String });
const encoder = new XMLEncoder();

describe.each([{}, { indent: 2 }, { selfClose: false }])(
  'joined, the chunks are what encode gives with %j',
  (style) => {
    test.each([
      ['no items', [], {}],
      ['instances', booksOf(2), {}],
      ['many instances', booksOf(2000), {}],
      ['a prolog', booksOf(2), { header: { encoding: 'US-ASCII' }, doctype: { systemId: 'r.dtd' } }],
      ['root attributes', booksOf(2), { rootAttributes: { 'xmlns:dc': 'urn:dc', v: '1' } }],
      ['scalars', [1, 2], { type: [Int], itemKey: 'n' }],
      ['nulls', [null, 2], { type: [nullable(Int)] }],
      ['lists, the first empty', [[], [1, 2]], { type: [[Int]] }],
      ['nullable lists', [[1], null], { type: [nullable([Int])] }],
      ['token lists', [[], [1, 2]], { type: [tokens(Int)] }],
      [
        'mixed content',
        [
          { kind: 'text', value: ' a ' },
          { kind: 'b', value: 'b' },
        ],
        { type: [Mixed] },
      ],
    ])('for %s', async (_, items, rest) => {
      const styled = new XMLEncoder(style);
      const options = { rootKey: 'r', ...rest };
      const later = (async function* () {
        yield* items;
      })();
      for (const source of [items, later]) {
        expect((await collect(styled.encodeStream(source, options))).join('')).toBe(styled.encode(items, options));
      }
    });
  },
);

test.each([
  [Int, [1], '<r><item>1</item></r>'],
  [[Int], [[], [1]], '<r><item/><item><item>1</item></item></r>'],
])('type may be that of one item (%#)', async (type, items, xml) => {
  expect((await collect(encoder.encodeStream(items, { rootKey: 'r', type }))).join('')).toBe(xml);
});

test('an awaited item is written before the next is asked for', async () => {
  const log: unknown[] = [];
  async function* items() {
    for (const item of [1, 2]) {
      log.push(item);
      yield item;
    }
  }
  for await (const chunk of encoder.encodeStream(items(), { rootKey: 'r', itemKey: 'i', type: Int })) log.push(chunk);
  expect(log).toEqual([1, '<r><i>1</i>', 2, '<i>2</i>', '</r>']);
});

describe('an endless source', () => {
  function endless(itemAt) {
    const state = { pulled: 0, isReleased: false };
    function* items() {
      try {
        for (;;) yield itemAt(state.pulled++);
      } finally {
        state.isReleased = true;
      }
    }
    return { state, chunks: encoder.encodeStream(items(), { rootKey: 'r', type: Int }) };
  }

  test('is read only as far as the destination takes it, and released when that fails', async () => {
    const { state, chunks } = endless(Number);
    const full = new Writable({ write: (_chunk, _encoding, done) => setTimeout(done, 20, new Error('disk full')) });
    await expect(pipeline(chunks, full)).rejects.toThrow('disk full');
    expect(state.isReleased).toBe(true);
    expect(state.pulled).toBeLessThan(20_000);
  });

  test('is released at a bad item, whose index the error gives', async () => {
    const { state, chunks } = endless((index) => (index < 3 ? index : 'x'));
    expect((await drain(chunks)).error).toMatchObject({ name: 'EncodingError', codingPath: [3] });
    expect(state).toEqual({ pulled: 4, isReleased: true });
  });
});

test('what is not a list of items is refused', async () => {
  await expect(collect(encoder.encodeStream('abc', { rootKey: 'r' }))).rejects.toThrow('expected an iterable of items');
});

test('a pipeline writes a file that a stream reads back', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'xml-codable-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'books.xml');
  const books = booksOf(5000);
  await pipeline(encoder.encodeStream(Readable.from(books), { rootKey: 'r', header: true }), createWriteStream(file));
  const read = await pipeline(
    createReadStream(file),
    (chunks) => new XMLDecoder().decodeStream(Book, chunks, { path: 'r/book' }),
    collect,
  );
  expect(read).toStrictEqual(books);
});
