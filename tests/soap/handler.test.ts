import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { create, EncodingError } from 'xml-codable';
import { loadModels } from 'xml-codable/generate';
import { type HandlerOptions, type Implementation, SoapFault, soapHandler, usernameToken } from 'xml-codable/soap';
import { BOOKING, envelope, failureOf, replying, SOAP_11, SOAP_12 } from './exchange.js';
import { ArchiveClient } from './services/archive.js';
import { Book, FullyBooked, HotelClient, Lookup, Suite } from './services/hotel.js';
import { HotelClient as ReleasedClient } from './services/hotel-0.1.0.js';
import { GiftLine, ShopClient } from './services/shop.js';

type Hotel = Implementation<typeof HotelClient>;

const URL = 'http://hotel.invalid/';
const BOOK = '<Book xmlns="urn:hotel"><guest>Zoë</guest><arrival>2027-03-01</arrival><nights>2</nights></Book>';
const HOTEL: Hotel = { book: ({ guest }) => ({ reference: guest }) };

/** Posts a body as it is, and gives the status with the code and the reason of the fault, if there is one. */
async function post(handler: typeof fetch, body: BodyInit, headers: Record<string, string> = {}) {
  const response = await handler(URL, { method: 'POST', body, headers, duplex: 'half' } as RequestInit);
  const fault = await new HotelClient({ fetch: async () => response }).book(BOOKING).then(
    () => undefined,
    (error) => error,
  );
  return [response.status, fault?.message].filter(Boolean).join(' ');
}

describe.each(['1.1', '1.2'] as const)('a handler, in SOAP %s,', (version) => {
  const namespace = version === '1.1' ? SOAP_11 : SOAP_12;
  const hotel = (implementation: Hotel, options?: HandlerOptions) =>
    new HotelClient({ version, fetch: soapHandler(HotelClient, implementation, options) });

  it('gets instances and headers, and answers with literals, subtypes and headers', async () => {
    const room = create(Suite, { number: 1, bedrooms: 2 });
    const client = hotel({
      book(booking, { soapHeaders, extraSoapHeaders, request, reply, ...context }) {
        expect(booking).toStrictEqual(create(Book, BOOKING));
        expect([soapHeaders, extraSoapHeaders.map(({ localName }) => localName), context]).toEqual([
          { session: { token: 'a' } },
          ['Security'],
          { version, attachments: [] },
        ]);
        reply.soapHeaders.quota = { left: 9 };
        reply.headers.set('X-Seen', request.headers.get('X-Trace')!);
        return { room };
      },
    });
    const onReply = vi.fn();
    const reply = await client.book(BOOKING, {
      headers: { 'X-Trace': '7' },
      soapHeaders: { session: { token: 'a' } },
      mustUnderstand: true,
      extraSoapHeaders: [usernameToken({ username: 'ann', password: 'secret' })],
      onReply,
    });
    expect(reply.room).toStrictEqual(room);
    const [{ status, headers, soapHeaders }] = onReply.mock.calls[0];
    expect([status, Object.fromEntries(headers), soapHeaders]).toEqual([
      200,
      { 'content-type': `${version === '1.1' ? 'text/xml' : 'application/soap+xml'}; charset=utf-8`, 'x-seen': '7' },
      { quota: { left: 9 } },
    ]);
  });

  it('acknowledges a one-way message', async () => {
    const [cancel, onReply] = [vi.fn(), vi.fn()];
    await hotel({ cancel }).cancel({ reference: 'R1' }, { onReply });
    expect([cancel.mock.calls[0][0], onReply.mock.calls[0][0].status]).toEqual([{ reference: 'R1' }, 202]);
  });

  it.each(['Client', 'Sender', { namespace: SOAP_11, local: 'Client' }])(
    'sends a fault with the code %j',
    async (code) => {
      const detail = create(FullyBooked, { nextFree: '2027-04-01' });
      const thrown = new SoapFault({ code, reason: 'No <room>\0', detail, actor: 'urn:desk' });
      const fault = await failureOf(hotel({ book: () => Promise.reject(thrown) }).book(BOOKING));
      expect(fault.detail).toBeInstanceOf(FullyBooked);
      expect({ ...fault }).toEqual({
        code: { namespace, local: version === '1.1' ? 'Client' : 'Sender' },
        subcodes: [],
        reason: 'No <room>',
        detail,
        actor: 'urn:desk',
        status: version === '1.1' ? 500 : 400,
      });
    },
  );

  it("sends a code of the service's own", async () => {
    const code = { namespace: 'urn:hotel', local: 'Full' };
    const thrown = new SoapFault({ code, reason: 'No', detail: '<why>closed</why>' }, { status: 503 });
    const options = { prefixes: { [namespace]: '' } };
    expect({ ...(await failureOf(hotel({ book: () => Promise.reject(thrown) }, options).book(BOOKING))) }).toEqual({
      ...(version === '1.1' ? { code, subcodes: [] } : { code: { namespace, local: 'Receiver' }, subcodes: [code] }),
      reason: 'No',
      detail: expect.stringMatching(/^<why[^>]*>closed<\/why>$/),
      status: 503,
    });
  });

  it.each([
    [() => Promise.reject(new Error('db password is wrong')), Error],
    [() => ({ reference: 'much too long' }), EncodingError],
    [() => Promise.reject(new SoapFault({ code: 'Client', reason: 'No', detail: { plain: 1 } })), EncodingError],
  ])('tells onError, and not the caller, of a mistake of its own: %#', async (book, type) => {
    const onError = vi.fn((..._: unknown[]) => Promise.reject(new Error('the log is full')));
    expect({ ...(await failureOf(hotel({ book }, { onError }).book(BOOKING))) }).toEqual({
      code: { namespace, local: version === '1.1' ? 'Server' : 'Receiver' },
      subcodes: [],
      reason: 'The service could not answer the request',
      status: 500,
    });
    expect(onError.mock.calls).toEqual([[expect.any(type), expect.any(Request)]]);
  });

  it('has a fault for an operation that is left out', async () => {
    await expect(hotel({}).findGuest('R1')).rejects.toThrow('The operation FindGuest is not implemented');
  });
});

describe('a handler', () => {
  it('gives each of many calls at once its own answer', async () => {
    const fetch = soapHandler(HotelClient, {
      findGuest: ({ value }) =>
        new Promise((resolve) => setTimeout(() => resolve(`guest ${value}`), Number(value) % 7)),
    });
    const client = new HotelClient({ fetch });
    const values = Array.from({ length: 200 }, (_, index) => String(index));
    const guests = await Promise.all(values.map((value) => client.findGuest(value)));
    expect(guests).toEqual(values.map((value) => ({ value: `guest ${value}` })));
  });

  it('may be an instance of a class, and ignores what a framework passes beside a Request', async () => {
    class Desk implements Hotel {
      #reference = 'R1';
      book() {
        return { reference: this.#reference };
      }
    }
    const handler = soapHandler(HotelClient, new Desk());
    const fetch = (url: string, init: RequestInit) => handler(new Request(url, init), { params: {} });
    expect(await new HotelClient({ fetch }).book(BOOKING)).toEqual({ reference: 'R1' });
  });

  it('answers WS-Addressing, and takes the headers of any port', async () => {
    const handler = soapHandler(ArchiveClient, {
      store: (_, { soapHeaders }) => ({ file: { name: soapHeaders.tenant!.value } }),
    });
    const [fetch, onReply] = [vi.fn(handler), vi.fn()];
    const client = new ArchiveClient({ port: 'Shared', fetch, onReply, soapHeaders: { tenant: 'north' } });
    expect(await client.store({ file: { name: 'a' } })).toEqual({ file: { name: 'north' } });
    const [id] = /urn:uuid:[^<]+/.exec((fetch.mock.calls[0][1] as { body: string }).body)!;
    expect(onReply.mock.calls[0][0].extraSoapHeaders.map((one: Element) => [one.localName, one.textContent])).toEqual([
      ['Action', 'urn:archive:put:done'],
      ['RelatesTo', id],
    ]);
  });

  it('goes by the Body, and by the action only among operations with one Body', async () => {
    const { book, findGuest } = HotelClient.service.operations;
    const service = {
      headers: HotelClient.service.headers,
      operations: { book, a: { ...findGuest, action: 'urn:a' }, b: { ...findGuest, action: 'urn:b' } },
    };
    const handler = soapHandler({ service }, { book: () => ({}), a: () => 'A', b: () => 'B' });
    const lookUp = (SOAPAction: string) =>
      new HotelClient({ fetch: handler }).findGuest(create(Lookup, 'R1'), { headers: { SOAPAction } });
    expect([await lookUp('"urn:a"'), await lookUp('urn:b')]).toEqual([{ value: 'A' }, { value: 'B' }]);
    await expect(lookUp('urn:hotel:book')).rejects.toThrow('Several operations take <Lookup> in "urn:hotel"');
  });

  it.each([
    ['GET', '?WSDL', '<definitions/>', 200, '<definitions/>'],
    ['GET', '?wsdl', undefined, 404, 'This service does not serve its WSDL\n'],
    ['GET', '', '<definitions/>', 405, 'This is a SOAP service: send it a POST\n'],
  ])('answers %s %j with wsdl %j', async (method, query, wsdl, status, text) => {
    const response = await soapHandler(HotelClient, {}, { wsdl })(URL + query, { method });
    expect([response.status, await response.text()]).toEqual([status, text]);
  });

  const MULTIPART = { 'Content-Type': 'multipart/related; boundary=b' };
  it.each([
    ['', {}, /^500 Client: .*empty/],
    ['<a>', {}, /^500 Client: /],
    ['<a/>', { 'Content-Type': 'application/soap+xml' }, /^400 Sender: expected the root <soap:Envelope>, found <a>/],
    [envelope(BOOK, { namespace: 'urn:other' }), {}, /^500 VersionMismatch: /],
    [
      `<!DOCTYPE e:Envelope [<!ENTITY a "b">]>${envelope(BOOK)}`,
      {},
      /^500 Client: a SOAP message must not have a DOCTYPE$/,
    ],
    [envelope(''), {}, /^500 Client: No operation takes an empty Body$/],
    [envelope('<Book/>'), {}, /^500 Client: No operation takes <Book> in ""$/],
    [
      envelope(BOOK.replace('>2<', '>two<')),
      {},
      /^500 Client: <nights> holds "two", which is not .* \(line 1, column \d+\)$/,
    ],
    [envelope(BOOK.replace('<guest>Zoë', '<guest href="#x">')), {}, /^500 Client: <guest> refers to "#x"/],
    [envelope(BOOK.replace('Zoë', '<a>'.repeat(600))), {}, /^500 Client: .*maxDepth/],
    [envelope(BOOK, { header: '<Pay e:mustUnderstand="1"/>' }), {}, /^500 MustUnderstand: The header <Pay> is not/],
    [`--b\r\n\r\n${envelope(BOOK)}`, MULTIPART, /^500 Client: the multipart body is cut short/],
    [envelope(BOOK), { 'Content-Length': '99999999999' }, /^413 Client: the request is longer than 67108864 bytes/],
  ])('has a fault for a bad request, and goes on serving: %#', async (body, headers, answer) => {
    const onError = vi.fn();
    const handler = soapHandler(HotelClient, HOTEL, { onError });
    expect(await post(handler, body, headers)).toMatch(answer);
    expect([await post(handler, envelope(BOOK)), onError.mock.calls]).toEqual(['200', []]);
  });

  it('stops reading a request that has no end', async () => {
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(100)) });
    const handler = soapHandler(HotelClient, HOTEL, { limits: { maxRequestSize: 1000 } });
    expect(await post(handler, endless)).toBe(
      '413 Client: the request is longer than 1000 bytes (limits.maxRequestSize)',
    );
  });

  it('takes a mandatory header that it is said to understand', async () => {
    const handler = soapHandler(HotelClient, HOTEL, { understands: ({ localName }) => localName === 'Pay' });
    expect(await post(handler, envelope(BOOK, { header: '<Pay e:mustUnderstand="1"/>' }))).toBe('200');
  });

  it.each([
    [() => soapHandler(ReleasedClient as never, {} as never), 'generate the client again'],
    [() => soapHandler(HotelClient, { book: {} as never }), 'book must be a function'],
    [() => soapHandler(HotelClient, {}, { onerror() {} } as object), 'there is no option "onerror"'],
    [() => soapHandler(HotelClient, {}, { limits: { maxRequestSize: 0 } }), 'must be a number above 0'],
  ])('is refused when it is made wrong: %#', (make, message) => {
    expect(make).toThrow(message);
  });
});

describe('onMismatch', () => {
  const booked = (content: string) => replying(envelope(`<BookResponse xmlns="urn:hotel">${content}</BookResponse>`));

  it.each([
    ['<reference>much too long</reference>', 'facet', { reference: 'much too long' }],
    ['<reference xmlns="urn:hotel:v2">R1</reference>', 'namespace', { reference: 'R1' }],
    ['<reference>R1</reference><reference>R2</reference>', 'repeated', { reference: 'R1' }],
    ['<room/>', 'missing', { room: {} }],
  ])('of a client hears once of %s', async (content, code, value) => {
    const onMismatch = vi.fn();
    expect(await new HotelClient({ fetch: booked(content), onMismatch }).book(BOOKING)).toEqual(value);
    expect(onMismatch.mock.calls.map(([error]) => error.code)).toEqual([code]);
  });

  it('of a client lets no bad request out', async () => {
    const client = new HotelClient({ fetch: booked(''), onMismatch() {} });
    await expect(client.book({ ...BOOKING, arrival: 'soon' })).rejects.toThrow(EncodingError);
  });

  it('of a handler may repair a request, or refuse it', async () => {
    const book = vi.fn((..._: unknown[]) => ({}));
    const handler = soapHandler(
      HotelClient,
      { book },
      {
        onMismatch(error) {
          if (error.found === 'two') return { text: '2' };
          throw error;
        },
      },
    );
    expect(await post(handler, envelope(BOOK.replace('>2<', '>two<')))).toBe('200');
    expect(await post(handler, envelope(BOOK.replace('>2<', '>many<')))).toMatch(/^500 Client: <nights> holds "many"/);
    expect(book.mock.calls.map(([booking]) => booking)).toEqual([BOOKING]);
  });
});

describe('strict', () => {
  const SWAPPED = BOOK.replace(/(<guest>.*<\/guest>)(<arrival>.*<\/arrival>)/, '$2$1');
  const header = '<Session xmlns="urn:hotel" e:mustUnderstand="1"><token>a</token></Session><Trace xmlns="urn:x"/>';

  it("makes a handler refuse what the schema refuses, and nothing of SOAP's own", async () => {
    const handler = soapHandler(HotelClient, HOTEL, { strict: true });
    expect(await post(handler, envelope(BOOK, { header }).replace('<e:Body', '$& id="b"'))).toBe('200');
    expect(await post(handler, envelope(SWAPPED))).toMatch(/^500 Client: .*<arrival>/);
    expect(await post(soapHandler(HotelClient, HOTEL), envelope(SWAPPED))).toBe('200');
  });

  it("lists a reply's violations for onMismatch, or else refuses it", async () => {
    const fetch = replying(
      envelope('<BookResponse xmlns="urn:hotel"><extra/><reference>R1</reference></BookResponse>'),
    );
    await expect(new HotelClient({ fetch, strict: true }).book(BOOKING)).rejects.toThrow('<extra>');
    const onMismatch = vi.fn();
    expect(await new HotelClient({ fetch, strict: true, onMismatch }).book(BOOKING)).toEqual({ reference: 'R1' });
    expect(onMismatch.mock.calls.map(([error]) => error.code)).toEqual(['unknown']);
  });

  it('keeps an invalid request or reply from being sent', async () => {
    const text = readFileSync('tests/soap/services/archive.wsdl', 'utf8').replaceAll(
      '<xs:element name="file" type="a:File"/></xs:sequence></xs:complexType>',
      `<xs:element name="file" type="a:File" maxOccurs="2"/></xs:sequence></xs:complexType>
      <xs:unique name="ID"><xs:selector xpath="a:file"/><xs:field xpath="a:name"/></xs:unique>`,
    );
    const { ArchiveClient } = await loadModels([{ name: 'a.wsdl', text: text.replace('"ID"', '"first"') }]);
    const file = { name: 'a', content: Uint8Array.of(1) };
    const onError = vi.fn();
    const fetch = soapHandler(ArchiveClient, { store: () => ({ file: [file, file] }) }, { strict: true, onError });
    const client = new ArchiveClient({ fetch, strict: true, mtom: true });
    expect(await failureOf(client.store({ file: [file, file] }))).toMatchObject({
      name: 'EncodingError',
      code: 'identity',
    });
    expect(await failureOf(client.store({ file: [file] }))).toMatchObject({ name: 'SoapFault' });
    expect(onError.mock.calls.map(([error]) => error.code)).toEqual(['identity']);
  });

  it('lets valid rpc/encoded messages pass both ways', async () => {
    const fetch = soapHandler(ShopClient, { order: ({ order }) => ({ return: order }) }, { strict: true });
    const ship = { street: 'Rue Haute', floor: null };
    const order = { ship, bill: ship, lines: [create(GiftLine, { sku: 'a', count: 1, greeting: 'Hi' })], notes: ['b'] };
    expect(await new ShopClient({ fetch, strict: true }).order({ order })).toEqual({ return: order });
  });
});
