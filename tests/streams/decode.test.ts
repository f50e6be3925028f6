import { describe, expect, test } from 'vitest';
import { choice, Int, XMLAttribute, XMLChoice, XMLDecoder, XMLElement, XMLInnerXML } from 'xml-codable';
import { chunksOf, collect, drain } from './chunks.js';

class Book {
  @XMLAttribute(Int) id!: number;
  @XMLElement(String) title!: string;
}

const decoder = new XMLDecoder();
const stream = (type, xml, path, options = {}) => decoder.decodeStream(type, chunksOf(xml, 3), { path, ...options });
const book = (id) => `<book id="${id}"><title>t</title></book>\n`;

describe('records', () => {
  test('are the elements at the path, under every parent', async () => {
    const xml = `<r>${book(0)}<shelf>${book(1)}<x>${book(0)}</x></shelf><shelf/><shelf>${book(2)}</shelf></r>`;
    expect(await collect(stream(Book, xml, 'r/shelf/book'))).toStrictEqual(
      [1, 2].map((id) => Object.assign(new Book(), { id, title: 't' })),
    );
  });

  test('may be the cases of a choice', async () => {
    const type = XMLChoice(choice({ n: Int, br: null }));
    expect(await collect(stream(type, '<r><n>1</n><br/></r>', 'r/*'))).toEqual([
      { kind: 'n', value: 1 },
      { kind: 'br' },
    ]);
  });

  test('may stand at the top of a fragment', async () => {
    expect(await collect(stream(Int, '<i>1</i><x/><i>2</i>', 'i', { fragment: true }))).toEqual([1, 2]);
  });

  test('match by namespace', async () => {
    const xml = '<p:r xmlns:p="urn:a"><p:i>1</p:i><i>2</i></p:r>';
    const bound = new XMLDecoder({ namespaces: { a: 'urn:a' } });
    expect(await collect(bound.decodeStream(Int, chunksOf(xml, 3), { path: 'a:r/a:i' }))).toEqual([1]);
  });

  test('keep their inner markup as written', async () => {
    class Inner {
      @XMLInnerXML() xml!: string;
    }
    const xml = "a<b c='>' ></b>&#65;";
    expect(await collect(stream(Inner, `<r>${`<i k=">">${xml}</i>`.repeat(20)}</r>`, 'r/i'))).toEqual(
      Array(20).fill({ xml }),
    );
  });

  test('are read in the encoding of the option', async () => {
    const bytes = Buffer.from('<r><i>\x93\xfa\x96\x7b</i></r>', 'latin1');
    expect(await collect(stream(String, bytes, 'r/i', { encoding: 'Shift_JIS' }))).toEqual(['日本']);
  });

  test('may be none', async () => {
    expect(await collect(stream(Book, '<r><other/></r>', 'r/book'))).toEqual([]);
  });

  test('may be huge, in small chunks', async () => {
    const text = 'a]]'.repeat(200_000);
    const xml = `<r><i a="${text}">${text}<!--${text}--><![CDATA[${text}]]></i></r>`;
    expect(await collect(decoder.decodeStream(String, chunksOf(xml, 16), { path: 'r/i' }))).toEqual([text + text]);
  });
});

describe('a broken stream yields its whole records, and then throws', () => {
  const start = `<r>\n${book(1).repeat(500)}`;

  test.each([
    ['a truncated record', '<book id="2"><tit', { name: 'XMLSyntaxError', line: 502, column: 18 }],
    ['a missing end tag', '', { name: 'XMLSyntaxError', line: 502, column: 1 }],
    ['text after the root', '</r> x', { name: 'XMLSyntaxError', line: 502, column: 6 }],
    ['a stray byte', '<book>\xff', { name: 'XMLSyntaxError', line: 502, column: 7 }],
    ['a mismatch', `${book('x')}</r>`, { codingPath: [500, 'id'], path: '/r/book[501]/@id', line: 502, column: 7 }],
  ])('at %s', async (_, rest, expected) => {
    const bytes = Buffer.from(start + rest, 'latin1');
    for (const size of [5, bytes.length]) {
      const { items, error } = await drain(decoder.decodeStream(Book, chunksOf(bytes, size), { path: 'r/book' }));
      expect(items).toEqual(Array(500).fill({ id: 1, title: 't' }));
      expect(error).toMatchObject(expected);
    }
  });

  test('the error of its source', async () => {
    const error = new Error('connection reset');
    async function* source() {
      yield '<r><i>1</i><i>';
      throw error;
    }
    expect(await drain(decoder.decodeStream(Int, source(), { path: 'r/i' }))).toEqual({ items: [1], error });
  });
});

test.each([
  ['a path that misses the root', ['<r><i/></r>'], 'i', 'expected the root <i> for the path i, found <r>'],
  ['a path that is not names', ['<r/>'], 'r//i', 'path must be element names'],
  ['no path', ['<r/>'], undefined, 'path must be element names'],
  ['no chunks', [], 'r/i', 'the input is empty'],
  ['a chunk that is not data', [{}], 'r/i', 'expected XML as a string or as bytes'],
  ['a response', new Response('<r/>'), 'r/i', 'pass response.body'],
  ['a promise', Promise.resolve([]), 'r/i', 'await it first'],
  ['a missing body', null, 'r/i', 'expected a stream or an iterable of chunks, found null'],
])('%s is an error', async (_, source, path, problem) => {
  await expect(collect(decoder.decodeStream(String, source as never, { path: path! }))).rejects.toThrow(problem);
});
