import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { create, EncodingError, XMLAttribute, XMLError, XMLRoot, XMLText, XMLType } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { SoapClient, usernameToken } from 'xml-codable/soap';
import { BOOKING, envelope, failureOf, replying, SOAP_11, SOAP_12 } from './exchange.js';
import { ArchiveClient } from './services/archive.js';
import { Book, HotelClient } from './services/hotel.js';
import { HotelClient as ReleasedClient } from './services/hotel-0.1.0.js';
import { PlotterClient } from './services/plotter.js';

const XMLNS = 'xmlns="urn:hotel" xmlns:r="urn:hotel:rooms"';
const BOOK = `<Book ${XMLNS}><guest>Zoë</guest><arrival>2027-03-01</arrival><nights>2</nights></Book>`;

function sent(body: string, { header = '', namespace = SOAP_11 } = {}) {
  const content = `${header && `<soap:Header>${header}</soap:Header>`}<soap:Body>${body}</soap:Body>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n<soap:Envelope xmlns:soap="${namespace}">${content}</soap:Envelope>`;
}

describe('a request', () => {
  it("of SOAP 1.1 goes to the WSDL's first port, with a quoted action", async () => {
    const fetch = replying();
    await new HotelClient({ fetch }).book(BOOKING);
    const headers = { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '"urn:hotel:book"' };
    expect(fetch.requests).toEqual([{ url: 'http://hotel.invalid/11', headers, body: sent(BOOK) }]);
  });

  it.each([{ version: '1.2' }, { url: new URL('http://hotel.invalid/12') }] as const)(
    "of SOAP 1.2 has its own port, and its binding's action in the media type, under %j",
    async (options) => {
      const fetch = replying();
      await new HotelClient({ fetch, ...options }).book(create(Book, BOOKING));
      const headers = { 'Content-Type': 'application/soap+xml; charset=utf-8; action="urn:hotel:book12"' };
      const body = sent(BOOK, { namespace: SOAP_12 });
      expect(fetch.requests).toEqual([{ url: 'http://hotel.invalid/12', headers, body }]);
    },
  );

  it.each([
    ['1.1', '', { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '""' }],
    ['1.2', '', { 'Content-Type': 'application/soap+xml; charset=utf-8' }],
    ['1.1', 'urn:"ö"', { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '"urn:%22%C3%B6%22"' }],
  ] as const)('of SOAP %s with the action %j has the right headers', async (version, action, headers) => {
    const fetch = replying();
    await new SoapClient({}, { url: 'http://hotel.invalid/', version, fetch }).call({ name: 'ping', action });
    expect(fetch.requests[0].headers).toEqual(headers);
  });

  it('for rpc has a qualified wrapper around unqualified parts, in the order of the message', async () => {
    const fetch = replying(null, { status: 500 });
    await failureOf(new PlotterClient({ fetch }).move({ steps: 3, from: { y: 2, x: 1 } }));
    const parts = '<from><x>1</x><y>2</y></from><steps>3</steps>';
    expect(fetch.requests[0].body).toBe(sent(`<plotter:move xmlns:plotter="urn:plotter">${parts}</plotter:move>`));
  });

  it('is not sent if it breaks the schema', async () => {
    const fetch = replying();
    await expect(new HotelClient({ fetch }).book({ ...BOOKING, arrival: 'soon' })).rejects.toThrow(EncodingError);
    expect(fetch.requests).toEqual([]);
  });

  it("has the URL's user as Basic authentication, then the client's HTTP headers, then the call's", async () => {
    const fetch = replying();
    const headers = new Headers({ 'X-Tenant': 'a', 'X-Trace': '1' });
    const client = new HotelClient({ fetch, url: 'http://zoë:p%40ss@hotel.invalid/', headers });
    await client.book(BOOKING, { headers: { 'X-Trace': '2', soapaction: 'other' } });
    expect(fetch.requests[0].url).toBe('http://hotel.invalid/');
    expect(fetch.requests[0].headers).toEqual({
      'Content-Type': 'text/xml; charset=utf-8',
      soapaction: 'other',
      Authorization: `Basic ${Buffer.from('zoë:p@ss').toString('base64')}`,
      'x-tenant': 'a',
      'X-Trace': '2',
    });
  });

  it('has a declared header only if its operation declares it', async () => {
    const fetch = replying();
    const client = new HotelClient({ fetch, soapHeaders: { session: { token: 'a' } } });
    await client.book(BOOKING);
    await client.book(BOOKING, { soapHeaders: { session: { token: 'b' } } });
    await client.book(BOOKING, { soapHeaders: { session: undefined } });
    await client.cancel();
    expect(fetch.requests.map(({ body }) => body)).toEqual([
      sent(BOOK, { header: `<Session ${XMLNS}><token>a</token></Session>` }),
      sent(BOOK, { header: `<Session ${XMLNS}><token>b</token></Session>` }),
      sent(BOOK),
      sent(`<Cancel ${XMLNS}/>`),
    ]);
  });

  it('has extra headers from instances, DOM elements, markup and functions', async () => {
    @XMLRoot('Action')
    @XMLType({ namespaces: { '': 'urn:a' } })
    class Action {
      @XMLAttribute(String, { key: 'soap:mustUnderstand' }) mustUnderstand = '1';
      @XMLText(String) value!: string;
    }
    const fetch = replying();
    const client = new HotelClient({
      fetch,
      version: '1.2',
      extraSoapHeaders: [async ({ action }) => Object.assign(new Action(), { value: action })],
    });
    const element = parseDocument('<b xmlns="urn:b"/>').documentElement!;
    await client.book(BOOKING, { extraSoapHeaders: [element, '<c xmlns="urn:c" soap:mustUnderstand="1"/>'] });
    const header = [
      '<Action xmlns="urn:a" soap:mustUnderstand="1">urn:hotel:book12</Action>',
      '<b xmlns="urn:b"/><c xmlns="urn:c" soap:mustUnderstand="1"/>',
    ].join('');
    expect(fetch.requests[0].body).toBe(sent(BOOK, { header, namespace: SOAP_12 }));
  });

  it('has the headers of a function that gives several', async () => {
    const fetch = replying();
    await new HotelClient({ fetch, extraSoapHeaders: [async () => ['<a/>', '<b/>'], () => []] }).book(BOOKING);
    expect(fetch.requests[0].body).toBe(sent(BOOK, { header: '<a/><b/>' }));
  });

  it.each([true, ['session']])('marks a declared header under mustUnderstand: %j', async (mustUnderstand) => {
    const fetch = replying();
    await new HotelClient({ fetch, mustUnderstand }).book(BOOKING, { soapHeaders: { session: { token: 'a' } } });
    const header = `<Session ${XMLNS} soap:mustUnderstand="1"><token>a</token></Session>`;
    expect(fetch.requests[0].body).toBe(sent(BOOK, { header }));
  });

  it('may be a bare value, if its element is a text', async () => {
    const fetch = replying(envelope('<Guest xmlns="urn:hotel">Zoë</Guest>'));
    expect(await new HotelClient({ fetch }).findGuest('R1')).toEqual({ value: 'Zoë' });
    expect(fetch.requests[0].body).toBe(sent(`<Lookup ${XMLNS}>R1</Lookup>`));
  });

  it('has the prefixes that a server insists on, in the envelope too', async () => {
    const fetch = replying();
    const prefixes = { [SOAP_11]: 'soapenv', 'urn:hotel': 'h' };
    const options = { fetch, prefixes, mustUnderstand: true, extraSoapHeaders: ['<t soap:mustUnderstand="0"/>'] };
    await new HotelClient(options).book(BOOKING, { soapHeaders: { session: { token: 'a' } } });
    const elements = Array.from(parseDocument(fetch.requests[0].body).getElementsByTagName('*'));
    expect(elements.map(({ nodeName }) => nodeName).join(' ')).toBe(
      'soapenv:Envelope soapenv:Header h:Session h:token t soapenv:Body h:Book h:guest h:arrival h:nights',
    );
    const marks = elements.flatMap((one) => one.getAttributeNS(SOAP_11, 'mustUnderstand') || []);
    expect(marks).toEqual(['1', '0']);
  });

  it('shares nothing with one that is under way', async () => {
    const fetch = async (_: string, { body }: { body: string }) =>
      new Response(envelope(`<Guest xmlns="urn:hotel">${/R\d/.exec(body)}</Guest>`));
    const client = new HotelClient({ fetch });
    const values = [{ value: 'R1' }, { value: 'R2' }];
    expect(await Promise.all(values.map((value) => client.findGuest(value)))).toEqual(values);
  });
});

describe('a port', () => {
  const STORED = envelope('<StoreResponse xmlns="urn:archive"><file><name>a</name></file></StoreResponse>');
  async function store(options: ConstructorParameters<typeof ArchiveClient>[0]) {
    const fetch = replying(STORED);
    await new ArchiveClient({ fetch, soapHeaders: { tenant: 'north' }, ...options }).store({ file: { name: 'a' } });
    const [{ url, headers, body }] = fetch.requests;
    const header = Array.from(parseDocument(body).getElementsByTagNameNS('*', 'Header')[0]?.childNodes ?? []);
    return { url, headers, soapHeaders: header.map((one) => `${one.localName} ${one.textContent}`) };
  }
  const MESSAGE_ID = expect.stringMatching(
    /^MessageID urn:uuid:[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-8[\da-f]{3}-[\da-f]{12}$/,
  );

  it('is the first by default', async () => {
    expect(await store({})).toEqual({
      url: 'http://archive.invalid/open',
      headers: { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '"Store"' },
      soapHeaders: [],
    });
  });

  it.each([
    [{ port: 'Backup' }, 'http://archive.invalid/backup'],
    [{ url: 'http://archive.invalid/backup' }, 'http://archive.invalid/backup'],
    [{ version: '1.2' }, 'http://archive.invalid/shared'],
    [{ port: 'Shared', url: 'http://other.invalid/' }, 'http://other.invalid/'],
  ] as const)(
    'that is chosen by %j brings its version, its action, its headers and WS-Addressing',
    async (options, url) => {
      expect(await store(options)).toEqual({
        url,
        headers: { 'Content-Type': 'application/soap+xml; charset=utf-8; action="urn:archive:put"' },
        soapHeaders: ['Tenant north', 'Action urn:archive:put', `To ${url}`, MESSAGE_ID],
      });
    },
  );

  it("gets WS-Addressing on request, with the WSDL's own action for it and a fresh id", async () => {
    const [first, second] = [await store({ addressing: true }), await store({ addressing: true })];
    expect(first.soapHeaders).toEqual(['Action urn:archive:put', 'To http://archive.invalid/open', MESSAGE_ID]);
    expect(first.soapHeaders[2]).not.toBe(second.soapHeaders[2]);
  });

  const ACTION = '<Action xmlns="http://www.w3.org/2005/08/addressing">mine</Action>';
  it.each([
    [{ addressing: false }, []],
    [{ extraSoapHeaders: [ACTION] }, ['Action mine']],
    [{ extraSoapHeaders: [() => parseDocument(ACTION).documentElement!] }, ['Action mine']],
    [{ extraSoapHeaders: [ACTION], addressing: true }, ['To http://archive.invalid/shared', MESSAGE_ID, 'Action mine']],
  ])("leaves WS-Addressing's Action to the caller: %#", async (options, headers) => {
    expect((await store({ port: 'Shared', ...options })).soapHeaders).toEqual(['Tenant north', ...headers]);
  });

  it.each([
    [{ port: 'shared' }, 'there is no port "shared": there are Open, Shared, Backup'],
    [{ port: 'Open', version: '1.2' }, 'the port Open speaks SOAP 1.1, not 1.2: leave version out'],
  ] as const)('is refused as %j', (options, message) => {
    expect(() => new ArchiveClient(options)).toThrow(message);
  });
});

describe('a client from the generator of 0.1.0', () => {
  it.each([{}, { version: '1.2' }, { url: 'http://hotel.invalid/12' }] as const)(
    'sends the same under %j',
    async (choice) => {
      const fetch = replying();
      const options = { fetch, soapHeaders: { session: { token: 'a' } }, ...choice };
      expect(await new ReleasedClient(options).book(BOOKING)).toEqual(await new HotelClient(options).book(BOOKING));
      expect(fetch.requests[0]).toEqual(fetch.requests[1]);
    },
  );
});

describe('a username token', () => {
  async function security(credentials: Parameters<typeof usernameToken>[0]) {
    const fetch = replying();
    await new HotelClient({ fetch, extraSoapHeaders: [usernameToken(credentials)] }).book(BOOKING);
    const [header] = Array.from(parseDocument(fetch.requests[0].body).getElementsByTagName('wsse:Security'));
    const leaves = Array.from(header.getElementsByTagName('*')).filter((one) => one.firstChild!.nodeType === 3);
    return Object.fromEntries(leaves.map((one) => [`${one.parentNode!.localName}/${one.localName}`, one.textContent!]));
  }

  it('may have a nonce and a timestamp beside a password in clear', async () => {
    const values = await security({ username: 'ann', password: 'secret', nonce: true, timestamp: 90 });
    const created = values['Timestamp/Created'];
    expect(values).toEqual({
      'Timestamp/Created': expect.stringMatching(/^\d{4}-.*Z$/),
      'Timestamp/Expires': new Date(Date.parse(created) + 90_000).toISOString(),
      'UsernameToken/Username': 'ann',
      'UsernameToken/Password': 'secret',
      'UsernameToken/Nonce': expect.stringMatching(/^[\w+/]{22}==$/),
      'UsernameToken/Created': created,
    });
  });

  it.each([
    [{ passwordType: 'PasswordDigest' }, 'there is no usernameToken option "passwordType"'],
    [{ digest: 'false' }, 'digest must be true or false'],
    [{ timestamp: true }, 'timestamp must be a lifetime in seconds'],
  ])('refuses %j', (options, message) => {
    expect(() => usernameToken({ username: 'ann', password: 'secret', ...(options as object) })).toThrow(message);
  });
});

describe('a bad option is refused', () => {
  it.each([
    [{ endpoint: 'http://hotel.invalid/' }, 'there is no option "endpoint"'],
    [{ url: 'hotel.invalid' }, 'url is not an http: or https: URL'],
    [{ version: 1.2 }, "version must be '1.1' or '1.2'"],
    [{ timeout: '5s' }, 'timeout must be a number above 0'],
    [{ limits: { maxReplySize: -1 } }, 'limits.maxReplySize must be a number above 0'],
    [{ limits: { maxSize: 1 } }, 'there is no limit "maxSize"'],
    [{ soapHeaders: { sesion: {} } }, 'there is no declared SOAP header "sesion": there are session'],
    [{ extraSoapHeaders: '<a/>' }, 'extraSoapHeaders must be an array'],
  ])('by the client: %j', (options, message) => {
    const make = () => new HotelClient({ fetch: replying(), ...(options as object) });
    expect(make).toThrow(XMLError);
    expect(make).toThrow(message);
  });

  it.each([
    [{ singal: undefined }, 'there is no option "singal"'],
    [{ soapHeaders: { session: {} } }, 'there is no declared SOAP header "session": there are none'],
    [{ extraSoapHeaders: [{ Trace: 1 }] }, 'extraSoapHeaders holds instances of classes with @XMLRoot'],
    [{ extraSoapHeaders: ['<a>'] }, 'not well-formed'],
  ])('by the call: %j', async (options, message) => {
    await expect(new HotelClient({ fetch: replying() }).cancel({}, options as object)).rejects.toThrow(message);
  });
});

describe('a mistake in a call is named before anything is sent', () => {
  it.each([
    [{ ...BOOKING, Guest: 'Zoë' }, {}, 'EncodingError: Book has no field "Guest": did you mean guest?'],
    [
      new (class Form {
        guest = 'Zoë';
        nigths = 2;
      })(),
      {},
      'EncodingError: Book has no field "nigths": did you mean nights?',
    ],
    [BOOKING, { onReply: true }, 'XMLError: onReply must be a function'],
    [
      BOOKING,
      { signal: new AbortController() },
      "XMLError: signal must be an AbortSignal, such as a controller's signal",
    ],
  ])('%j with %j', async (request, options, message) => {
    const fetch = replying();
    const error = await new HotelClient({ fetch }).book(request as never, options as never).catch(String);
    expect([error, fetch.requests]).toEqual([message, []]);
  });
});

describe('a header of markup that is not well-formed', () => {
  it('is not quoted by the error or its cause', async () => {
    const client = new HotelClient({ fetch: replying(), extraSoapHeaders: ['<Password>hunter2</Pasword>'] });
    const logged = inspect(await failureOf(client.book(BOOKING)));
    expect(logged).toContain('expected the end tag of <Password>');
    expect(logged).not.toContain('hunter2');
  });
});
