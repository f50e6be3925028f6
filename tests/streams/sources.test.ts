import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Readable } from 'node:stream';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Int, XMLDecoder, XMLElement } from 'xml-codable';
import { chunksOf, collect, drain } from './chunks.js';

const decoder = new XMLDecoder();
const path = 'r/i';
const utf8 = (text) => new TextEncoder().encode(text);

describe('a source may be', () => {
  const xml = '<r><i>é€😀</i><i>b</i></r>';

  function* reusingOneBuffer() {
    const buffer = new Uint8Array(3);
    for (const chunk of chunksOf(utf8(xml), 3)) {
      buffer.set(chunk);
      yield buffer.subarray(0, chunk.length);
    }
  }

  test.each([
    ['a Node stream of bytes', () => Readable.from(chunksOf(Buffer.from(xml), 2), { objectMode: false })],
    ['a Node stream of text', () => Readable.from(chunksOf(xml, 2))],
    ['a web stream', () => new Blob([xml]).stream()],
    ['an array with empty chunks', () => chunksOf(utf8(xml), 1).flatMap((chunk) => [chunk, '', new Uint8Array(0)])],
    ['ArrayBuffers', () => chunksOf(utf8(xml), 2).map((chunk) => chunk.buffer)],
    ['a generator that reuses its buffer', reusingOneBuffer],
    ['one string', () => xml],
    ['one array of bytes', () => utf8(xml)],
  ])('%s', async (_, sourceOf) => {
    expect(await collect(decoder.decodeStream(String, sourceOf(), { path }))).toEqual(['é€😀', 'b']);
  });

  test.each([String, utf8])('one giant chunk (%#)', async (convert) => {
    const chunk = convert(`<r>${'<i>😀\r\n😀é</i>'.repeat(30_000)}</r>`);
    expect(await collect(decoder.decodeStream(String, [chunk], { path }))).toEqual(Array(30_000).fill('😀\n😀é'));
  });
});

test('a chunk is pulled only when the next record needs it', async () => {
  const log: unknown[] = [];
  function* source() {
    for (const chunk of ['<r><i>1</i><i>2</i><i>', '3', '</i>', '</r>']) {
      log.push(chunk);
      yield chunk;
    }
  }
  for await (const record of decoder.decodeStream(Int, source(), { path })) log.push(record);
  expect(log).toEqual(['<r><i>1</i><i>2</i><i>', 1, 2, '3', '</i>', 3, '</r>']);
});

/** Each makes an endless source that starts with `start`, and calls `release` when it is let go. */
describe.each([
  [
    'a Node stream',
    (start, release) => {
      const stream = new Readable({ read: () => undefined, destroy: (_, done) => done(release()) });
      stream.push(start);
      return stream;
    },
  ],
  ['a web stream', (start, cancel) => new ReadableStream({ start: (queue) => queue.enqueue(start), cancel })],
  [
    'an async iterable',
    (value, release) => ({
      [Symbol.asyncIterator]: () => ({
        next: async () => ({ value }),
        return: async () => ({ value: release(), done: true }),
      }),
    }),
  ],
  [
    'an iterable',
    (value, release) => ({
      [Symbol.iterator]: () => ({ next: () => ({ value }), return: () => ({ value: release(), done: true }) }),
    }),
  ],
])('%s is released', (_, sourceOf) => {
  function open(type, start, at = path) {
    const state = { releases: 0 };
    const source = sourceOf(start, () => void state.releases++);
    return { state, records: decoder.decodeStream(type, source as never, { path: at }) };
  }

  class Contradictory {
    @XMLElement(String, { key: 'a' }) first!: string;
    @XMLElement(String, { key: 'a' }) second!: string;
  }

  test('on break', async () => {
    const { state, records } = open(Int, '<r><i>1</i>');
    for await (const record of records) if (record === 1) break;
    expect(state).toEqual({ releases: 1 });
  });

  test.each([
    ['bad syntax', Int, '<r></x>', path, 'XMLSyntaxError'],
    ['a mismatch', Int, '<r><i>x</i>', path, 'DecodingError'],
    ['a wrong root', Int, '<other>', path, 'DecodingError'],
    ['a limit', Int, '<r>'.repeat(600), path, 'LimitError'],
    ['a bad model', Contradictory, '<r><i/>', path, 'ModelError'],
    ['a bad path', Int, '<r>', 'r[1]', 'XMLError'],
  ])('on %s', async (_, type, start, at, name) => {
    const { state, records } = open(type, start, at);
    const { error } = await drain(records);
    expect([error?.name, state]).toEqual([name, { releases: 1 }]);
  });
});

test('a web stream is unlocked afterwards', async () => {
  const source = new Blob(['<r/>']).stream();
  await collect(decoder.decodeStream(Int, source, { path }));
  expect(source.locked).toBe(false);
});

test('leaving one branch of a tee does not wait for the other', async () => {
  const [branch] = new ReadableStream({ start: (queue) => queue.enqueue('<r><i>1</i>') }).tee();
  for await (const record of decoder.decodeStream(Int, branch, { path })) if (record === 1) break;
  expect(branch.locked).toBe(false);
});

test('a fetch body gives records as they are sent, and a break closes the connection', async () => {
  const server = createServer().listen(0, '127.0.0.1');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  await once(server, 'listening');
  const fetched = fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
  const [, response] = await once(server, 'request');
  const closed = once(response, 'close');
  response.write('<r><i>1</i>');

  const records: number[] = [];
  for await (const record of decoder.decodeStream(Int, (await fetched).body!, { path })) {
    if (records.push(record) === 3) break;
    response.write(`<i>${record + 1}</i>`);
  }
  await closed;
  expect(records).toEqual([1, 2, 3]);
});
