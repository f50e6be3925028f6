import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { XMLError, XMLSyntaxError } from 'xml-codable';
import { readEvents } from 'xml-codable/query';

const XML = `<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "E">]><?p q?>
<a xmlns:m="urn:m" n="1">é&e;&#32;&amp;<![CDATA[<]]><!--c--><m:b/> <c>x</c></a>`;
const EVENTS = [
  { kind: 'instruction', target: 'p', text: 'q' },
  { kind: 'start', name: 'a', namespace: undefined, attributes: { 'xmlns:m': 'urn:m', n: '1' } },
  { kind: 'text', text: 'éE &' },
  { kind: 'cdata', text: '<' },
  { kind: 'comment', text: 'c' },
  { kind: 'start', name: 'm:b', namespace: 'urn:m', attributes: {} },
  { kind: 'end', name: 'm:b' },
  { kind: 'text', text: ' ' },
  { kind: 'start', name: 'c', namespace: undefined, attributes: {} },
  { kind: 'text', text: 'x' },
  { kind: 'end', name: 'c' },
  { kind: 'end', name: 'a' },
];
const BYTES = new TextEncoder().encode(XML);

test('text, bytes and any chunks give the same events, with each run of text whole', () => {
  const splits = Array.from(BYTES, (_, at) => [BYTES.subarray(0, at), BYTES.subarray(at)]);
  for (const input of [XML, BYTES, BYTES.buffer, [...XML], ...splits]) expect([...readEvents(input)]).toEqual(EVENTS);
});

test('a stream gives them too, and is released on break', async () => {
  const events = [];
  for await (const event of readEvents(Readable.from([...XML]))) events.push(event);
  expect(events).toEqual(EVENTS);
  const stream = Readable.from([...XML]);
  for await (const event of readEvents(stream)) if (event.kind === 'start') break;
  expect(stream.destroyed).toBe(true);
});

test('an endless input is read only as far as asked, and is not held', () => {
  function* endless() {
    for (yield '<log>'; ;) yield '<line>text</line>';
  }
  let count = 0;
  for (const { kind } of readEvents(endless(), { limits: { maxRecordSize: 100 } })) {
    if (kind === 'end' && ++count === 5000) break;
  }
  expect(count).toBe(5000);
});

test('the events before a syntax error come first', () => {
  const events = readEvents('<a><b></a>');
  expect([events.next().value, events.next().value]).toMatchObject([{ name: 'a' }, { name: 'b' }]);
  expect(() => events.next()).toThrow(XMLSyntaxError);
  expect(() => [...readEvents('')]).toThrow(XMLSyntaxError);
  expect(() => [...readEvents(null as never)]).toThrow(XMLError);
});

test('the reading options apply', () => {
  const kinds = [...readEvents('<a/><b>&nbsp;</b>', { fragment: true, lenient: true })].map(({ kind }) => kind);
  expect(kinds).toEqual(['start', 'end', 'start', 'text', 'end']);
});

test('a web stream that has only getReader is read, and is cancelled on break', async () => {
  let isCancelled = false;
  const open = () => {
    const stream = new Blob([BYTES]).stream();
    return { getReader: () => stream.getReader() };
  };
  const events = [];
  for await (const event of readEvents(open())) events.push(event);
  expect(events).toEqual(EVENTS);

  const endless = new ReadableStream({ pull: (out) => out.enqueue('<a>'), cancel: () => void (isCancelled = true) });
  for await (const { kind } of readEvents({ getReader: () => endless.getReader() })) if (kind === 'start') break;
  expect([isCancelled, endless.locked]).toEqual([true, false]);
  expect(() => readEvents(new Response('<a/>') as never)).toThrow('pass response.body');
});

test('a fragment may be documents in a row', () => {
  const names = [...readEvents('<?xml version="1.0"?><a/><?xml version="1.0"?><!DOCTYPE b><b/>', { fragment: true })];
  expect(names.map(({ kind, name }) => `${kind} ${name}`)).toEqual(['start a', 'end a', 'start b', 'end b']);
});
