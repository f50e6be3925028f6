import { getRequestListener } from '@hono/node-server';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { type Attachment, soapHandler } from 'xml-codable/soap';
import { envelope, failureOf, replying } from './exchange.js';
import { startGateway } from './servers.js';
import { ArchiveClient } from './services/archive.js';

type Options = ConstructorParameters<typeof ArchiveClient>[0];

const bytes = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const include = (url: string) => `<x:Include xmlns:x="http://www.w3.org/2004/08/xop/include" href="${url}"/>`;
const stored = (content: string, header = '') =>
  envelope(`<StoreResponse xmlns="urn:archive"><file><name>a</name>${content}</file></StoreResponse>`, { header });
const multipart = (...parts: string[]) => `${parts.map((part) => `--b\r\n${part}\r\n`).join('')}--b--\r\n`;
const root = (xml: string) => `Content-Type: application/xop+xml; type="text/xml"\r\nContent-ID: <root>\r\n\r\n${xml}`;
const part = (id: string, content: string, headers = '') => `Content-ID: <${id}>\r\n${headers}\r\n${content}`;

const MULTIPART = 'multipart/related; type="application/xop+xml"; boundary="b"';
const ROOT = root(stored(`<content>${include('cid:1@a')}</content>`));

async function store(body: string, type = MULTIPART, options: Options = {}) {
  const fetch = replying(bytes(body), { headers: { 'Content-Type': type } });
  return (await new ArchiveClient({ fetch, ...options }).store({ file: { name: 'a' } })).file;
}

describe('a multipart reply', () => {
  const CONTENT = '\0\xff\r\n--bb\r\n\r';
  const USUAL = multipart(ROOT, part('1@a', CONTENT));

  it.each([
    ['as it should be', USUAL, MULTIPART],
    ['with a preamble and an epilogue', `Hello\r\n${USUAL}Bye`, MULTIPART],
    ['with spaces after a boundary, and no last line end', USUAL.replace('--b\r', '--b \t\r').trimEnd(), MULTIPART],
    ['with its envelope last', multipart(part('1@a', CONTENT), ROOT), 'Multipart/Related;Boundary=b;start="<root>"'],
    ['with a percent-encoded cid', USUAL.replace('cid:1@a', 'cid:1%40a'), MULTIPART],
    ['with folded headers in lower case', USUAL.replace('Content-ID: <1@a>', 'content-id:\r\n\t<1@a>'), MULTIPART],
    [
      'with LF alone',
      `--b\n\n${stored(`<content>\n${include('cid:1')}\n</content>`)}\n--b\nContent-ID: 1\n\n${CONTENT}\n--b--`,
      MULTIPART,
    ],
    [
      'with a part in base64',
      multipart(ROOT, part('1@a', btoa(CONTENT), 'Content-Transfer-Encoding: BASE64\r\n')),
      MULTIPART,
    ],
    [
      'with a part in quoted-printable',
      multipart(ROOT, part('1@a', '=00=FF=\r\n\r\n--bb\r\n=0D', 'Content-Transfer-Encoding: quoted-printable\r\n')),
      MULTIPART,
    ],
    ['with an href to its part', multipart(root(stored('<content href="cid:1@a"/>')), part('1@a', CONTENT)), MULTIPART],
  ])('is read %s', async (_, body, type) => {
    expect(await store(body, type, { unknownKeys: 'throw' })).toEqual({ name: 'a', content: bytes(CONTENT) });
  });

  it("has its envelope in that part's charset", async () => {
    const body = multipart(`Content-Type: text/xml;\r\n charset=iso-8859-1\r\n\r\n${stored('').replace('>a<', '>é<')}`);
    expect(await store(body)).toEqual({ name: 'é' });
  });

  it('gives its other parts to onReply, and base64 to content that has no model', async () => {
    const onReply = vi.fn();
    const preview = `<preview xmlns:m="http://www.w3.org/2005/05/xmlmime" m:contentType="image/png">${include('cid:p')}</preview>`;
    const xml = stored(preview, `<Seal>${include('cid:s')}</Seal>`);
    const body = multipart(
      root(xml),
      part('p', 'PNG'),
      part('s', 'abc'),
      part('n', 'hi', 'Content-Type: text/plain\r\n'),
      '\r\n',
    );
    expect((await store(body, MULTIPART, { onReply })).preview).toEqual({
      contentType: 'image/png',
      value: bytes('PNG'),
    });
    const [{ attachments, extraSoapHeaders }] = onReply.mock.calls[0];
    expect(extraSoapHeaders[0].textContent).toBe('YWJj');
    expect(attachments).toEqual([
      { id: 'n', type: 'text/plain', bytes: bytes('hi') },
      { id: '', type: 'application/octet-stream', bytes: bytes('') },
    ]);
  });

  it('may be a fault', async () => {
    const fault = envelope('<e:Fault><faultcode>e:Server</faultcode><faultstring>Full</faultstring></e:Fault>');
    expect(await failureOf(store(multipart(root(fault))))).toMatchObject({ name: 'SoapFault', reason: 'Full' });
  });

  it.each([
    [USUAL.slice(0, -9), MULTIPART, 'the multipart body is cut short: it lacks the closing boundary "b"'],
    [USUAL, 'multipart/related', 'its Content-Type names no boundary'],
    [USUAL, 'multipart/related; boundary=c', 'the multipart body never has its boundary "c"'],
    ['--b--', MULTIPART, 'the multipart body has no parts'],
    [USUAL, `${MULTIPART}; start="<x>"`, 'lacks the part "<x>", which should be its envelope'],
    [multipart(ROOT), MULTIPART, '<content> refers to "cid:1@a", but the message has no such part'],
    [USUAL.replace('cid:1@a', 'http://a.invalid/'), MULTIPART, 'but the message has no such part'],
    [multipart(ROOT, part('1@a', 'A'), part('1@a', 'B')), MULTIPART, 'but several parts have that id'],
    [USUAL.replace('<content>', '<content>AAAA'), MULTIPART, 'but it has other content too'],
    [USUAL.replace('</content>', `${include('cid:1@a')}</content>`), MULTIPART, 'but it has other content too'],
    [multipart(ROOT, 'x'.repeat(70_000)), MULTIPART, 'has no end to its headers'],
    [multipart(ROOT, ...Array(10_001).fill('\r\n')), MULTIPART, 'more than 10000 attachments (limits.maxAttachments)'],
    [multipart(ROOT, part('1@a', '', 'Content-Transfer-Encoding: gzip\r\n')), MULTIPART, 'its transfer encoding, gzip'],
    [multipart(root(stored(`<key>${include('cid:k')}</key>`)), part('k', 'abc')), MULTIPART, 'length'],
  ])('is refused if it is broken: %#', async (body, type, message) => {
    expect(await failureOf(store(body, type))).toMatchObject({
      name: 'SoapError',
      message: expect.stringContaining(message),
    });
  });
});

describe('a request under mtom', () => {
  const file = {
    name: 'a',
    salt: bytes('salt'),
    content: bytes('\0\xff'),
    preview: { contentType: 'image/png', value: bytes('PNG') },
    hash: bytes('\x01'),
  };

  it('has a part for each base64Binary element, and for each attachment', async () => {
    const fetch = replying(stored(''));
    await new ArchiveClient({ fetch }).store(
      { file },
      { mtom: true, attachments: [{ id: '<n@a>', bytes: bytes('hi') }] },
    );
    const [{ headers, body }] = fetch.requests;
    const steady = (text: string) => text.replace(/(?<=part-|\.)[\da-f]{16,}/g, 'R').replace(/ xmlns[^ >]*/g, '');
    const head = (type: string, id: string) =>
      `--part-R\r\nContent-Type: ${type}\r\nContent-Transfer-Encoding: binary\r\nContent-ID: <${id}>\r\n\r\n`;
    expect(steady(headers['Content-Type'])).toBe(
      'multipart/related; type="application/xop+xml"; start-info="text/xml"; start="<envelope.R@xml-codable>"; boundary="part-R"',
    );
    expect(steady(Buffer.from(body).toString('latin1'))).toBe(
      [
        head('application/xop+xml; charset=utf-8; type="text/xml"', 'envelope.R@xml-codable'),
        '<soap:Envelope><soap:Body><Store><file salt="c2FsdA=="><name>a</name>',
        '<content><xop:Include href="cid:1.R@xml-codable"/></content>',
        '<preview xmime:contentType="image/png"><xop:Include href="cid:2.R@xml-codable"/></preview>',
        '<hash>01</hash></file></Store></soap:Body></soap:Envelope>\r\n',
        `${head('application/octet-stream', '1.R@xml-codable')}\0\xff\r\n`,
        `${head('image/png', '2.R@xml-codable')}PNG\r\n`,
        `${head('application/octet-stream', 'n@a')}hi\r\n--part-R--\r\n`,
      ].join(''),
    );
  });

  it.each([
    [{ key: bytes('abc') }, {}, 'length'],
    [{}, { attachments: [{ id: 'a\r\nX: 1', bytes: bytes('') }] }, 'attachments[0] needs an id of printable ASCII'],
    [{}, { attachments: [{ id: 'a', type: 'a\n', bytes: bytes('') }] }, 'attachments[0] needs a type'],
    [{}, { attachments: [{ id: 'a', bytes: 'text' as never }] }, 'attachments[0] needs bytes'],
    [{}, { attachments: Array(2).fill({ id: 'a', bytes: bytes('') }) }, 'attachments[1] has the id a'],
  ])('is not sent with %j %j', async (fields, options, message) => {
    const fetch = replying();
    const call = new ArchiveClient({ fetch, mtom: true }).store({ file: { name: 'a', ...fields } }, options);
    await expect(call).rejects.toThrow(message);
    expect(fetch.requests).toEqual([]);
  });

  it('of some megabytes goes over a socket with its length, and comes back', async () => {
    const lengths: unknown[] = [];
    const handler = soapHandler(ArchiveClient, {
      store: (request, context) => (lengths.push(context.request.headers.get('Content-Length')), request),
    });
    const url = await startGateway(getRequestListener(handler, { overrideGlobalObjects: false }));
    const content = Buffer.alloc(5_000_000, 'abcdefg');
    const reply = await new ArchiveClient({ url, mtom: true }).store({ file: { name: 'a', content } });
    expect([content.equals(reply.file.content!), lengths]).toEqual([true, [expect.stringMatching(/^500\d{4}$/)]]);
  });

  it('comes back the same from a handler, whatever its bytes', async () => {
    const fetch = soapHandler(ArchiveClient, {
      store(request, { attachments, reply }) {
        reply.attachments.push(...attachments);
        return request;
      },
    });
    const tricky = fc.array(fc.constantFrom(0, 10, 13, 45, 255)).map((codes) => Uint8Array.from(codes));
    const ports = fc.constantFrom('Open', 'Shared');
    const property = fc.asyncProperty(tricky, tricky, fc.boolean(), ports, async (content, loose, mtom, port) => {
      const attachments: Attachment[] = [{ id: 'loose', type: 'a/b', bytes: loose }];
      const onReply = vi.fn();
      const request = { file: { ...file, content, key: bytes('abcd') } };
      expect(await new ArchiveClient({ fetch, mtom, port }).store(request, { attachments, onReply })).toEqual(request);
      const [reply] = onReply.mock.calls[0];
      expect([reply.attachments, reply.headers.get('Content-Type').includes('xop')]).toEqual([attachments, mtom]);
    });
    await fc.assert(property, { seed: 21, numRuns: 40 });
  });
});
