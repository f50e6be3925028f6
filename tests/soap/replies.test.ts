import { inspect } from 'node:util';
import { describe, expect, it, vi } from 'vitest';
import { DecodingError, XMLSyntaxError } from 'xml-codable';
import { SoapError, SoapFault } from 'xml-codable/soap';
import { BOOKED, BOOKING, envelope, failureOf, replying, SOAP_11, SOAP_12 } from './exchange.js';
import { FullyBooked, HotelClient, Suite } from './services/hotel.js';
import { PlotterClient } from './services/plotter.js';

type Options = ConstructorParameters<typeof HotelClient>[0];

const book = (reply: BodyInit | null, init?: ResponseInit, options?: Options) =>
  new HotelClient({ ...options, fetch: replying(reply, init) }).book(BOOKING);
const typed = (type: string) => ({ headers: { 'Content-Type': type } });
const booked = (content: string) => envelope(`<BookResponse xmlns="urn:hotel">${content}</BookResponse>`);

describe('a reply', () => {
  const ACCENTED = booked('<reference>é</reference>');

  it.each([
    ['a charset in the header', Buffer.from(ACCENTED, 'latin1'), 'text/xml;Charset="iso-8859-1"'],
    ['a charset in the declaration', Buffer.from(`<?xml version="1.0" encoding="latin1"?>${ACCENTED}`, 'latin1'), ''],
    ['a UTF-8 mark', Buffer.from(`\uFEFF${ACCENTED}`), 'text/xml; charset=utf-8'],
    ['a UTF-16 mark, over the header', Buffer.from(`\uFEFF${ACCENTED}`, 'utf16le'), 'text/xml; charset=utf-8'],
    ['the wrong media type', ACCENTED, 'text/html'],
    ['no prefix', ACCENTED.replaceAll(/(?<=<\/?)e:|(?<=xmlns):e/g, ''), 'text/xml'],
    ['the other version', ACCENTED.replace(SOAP_11, SOAP_12), 'application/soap+xml'],
  ])('is read with %s', async (_, reply, type) => {
    expect(await book(reply, typed(type))).toEqual({ reference: 'é' });
  });

  it("resolves the Envelope's prefixes in xsi:type and in a QName", async () => {
    const declarations =
      'xmlns:h="urn:hotel" xmlns:q="urn:hotel:rooms" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
    const room =
      '<h:room i:type="q:Suite"><q:number>1</q:number><q:rate>h:low</q:rate><q:bedrooms>2</q:bedrooms></h:room>';
    const reply = await book(envelope(`<h:BookResponse>${room}</h:BookResponse>`, { declarations }));
    expect(reply).toEqual({ room: { number: 1, rate: { namespace: 'urn:hotel', local: 'low' }, bedrooms: 2 } });
    expect(reply.room).toBeInstanceOf(Suite);
  });

  it('that does not fit says where', async () => {
    const error = await failureOf(book(booked('\n<room><number xmlns="urn:hotel:rooms">ten</number></room>')));
    expect(error).toBeInstanceOf(SoapError);
    expect(error.message).toMatch(/^HTTP 200 from Book at hotel.invalid: the reply doesn't fit the WSDL: .*"ten"/);
    expect(error.cause).toBeInstanceOf(DecodingError);
    expect(error.cause).toMatchObject({ path: '/e:Envelope/e:Body/BookResponse/room/number', line: 2 });
  });

  it.each([
    ['its Envelope', envelope(BOOKED, { namespace: 'urn:other' })],
    ['its element', envelope(BOOKED.replace('urn:hotel', 'urn:other'))],
    ['its element, which has none', envelope('<BookResponse/>')],
    ['an optional field', booked('<reference xmlns="">R1</reference>')],
    ['a field beside an unknown one', booked('<extra/><reference xmlns="urn:other">R1</reference>')],
    ['a deeper field', booked('<room><number xmlns="urn:hotel:rooms">1</number><heldFor>R1</heldFor></room>')],
    ['a field whose content does not fit either', booked('<room xmlns=""/>')],
    ['a field whose value breaks a facet', booked('<reference xmlns="">0123456789</reference>')],
    ['a field after many unknown ones', booked(`${'<extra/>'.repeat(150)}<reference xmlns="">R1</reference>`)],
    ['an unfit field after many unknown ones', booked(`${'<extra/>'.repeat(150)}<room xmlns=""/>`)],
  ])('with the wrong namespace on %s is an error', async (_, reply) => {
    expect(await failureOf(book(reply))).toMatchObject({
      name: 'SoapError',
      status: 200,
      message: expect.stringContaining('namespace'),
    });
  });

  it('may have elements that the WSDL lacks', async () => {
    const reply = booked('<reference>R1</reference><extra/><reference xmlns="urn:other">R2</reference>');
    expect(await book(reply)).toEqual({ reference: 'R1' });
    expect((await failureOf(book(reply, {}, { unknownKeys: 'throw' }))).message).toContain('<extra>');
  });

  it('may have any number of them', async () => {
    const content = `${'<extra/>'.repeat(150)}<reference>R1</reference><reference xmlns="urn:other">R2</reference>`;
    expect(await book(booked(content))).toEqual({ reference: 'R1' });
  });

  it("is read under a coder's options", async () => {
    const long = booked('<reference>0123456789</reference>');
    expect((await failureOf(book(long))).message).toContain('maxLength');
    expect(await book(long, {}, { facets: false })).toEqual({ reference: '0123456789' });
    expect((await failureOf(book(long, {}, { limits: { maxDepth: 2 } }))).cause.limit).toBe('maxDepth');
    const stray = booked('<reference xmlns="">R1</reference>');
    expect(await book(stray, {}, { ignorePrefixes: true })).toEqual({ reference: 'R1' });
  });

  it("is strict about the payload alone under unknownKeys: 'throw'", async () => {
    const header = '<Quota xmlns="urn:hotel" e:mustUnderstand="1"><left>1</left></Quota><Trace xmlns="urn:x"/>';
    const reply = envelope(BOOKED, { header, declarations: 'e:encodingStyle=""' }).replace('<e:Body', '$& id="b"');
    expect(await book(reply, {}, { unknownKeys: 'throw' })).toEqual({ reference: 'R1' });
  });

  it.each([
    [502, '<!DOCTYPE html><html><title>Bad Gateway</title><hr></html>', /no SOAP reply, but "Bad Gateway": .*HTML/],
    [202, null, /empty/],
    [204, null, /empty/],
    [200, envelope(''), /missing element <BookResponse>/],
    [200, BOOKED, /expected the root <soap:Envelope>/],
    [500, envelope(BOOKED), /holds no fault/],
    [500, envelope('<e:Fault/>'), /neither a code nor a reason/],
  ])('with status %i and the body %s is an error', async (status, body, message) => {
    const error = await failureOf(book(body, { status }));
    expect(error).toBeInstanceOf(SoapError);
    expect(error).toMatchObject({ status, message: expect.stringMatching(message) });
  });

  it('that stops short is an error', async () => {
    expect((await failureOf(book(envelope(BOOKED).slice(0, -5)))).cause).toBeInstanceOf(XMLSyntaxError);
  });

  it('that fails is kept on the error, where a log does not show it', async () => {
    const page = `<html>${'é'.repeat(40_000)}`;
    const error = await failureOf(book(page, { status: 503, headers: { 'Retry-After': '30' } }));
    expect([error.headers.get('Retry-After'), error.body]).toEqual(['30', page.slice(0, 6 + 32_765)]);
    expect(inspect(error)).not.toMatch(/éé|Retry/i);
    const tooLong = await failureOf(book('<a>0123456789</a>', {}, { limits: { maxReplySize: 5 } }));
    expect(tooLong.body).toBe('<a>0123456789</a>');
  });
});

describe('an rpc reply', () => {
  const move = (wrapper: string, parts: string, options?: Options) => {
    const content = `<to${parts}><x>1</x><y>2</y></to><note${parts}>ok</note>`;
    const fetch = replying(envelope(`<p:moveResponse xmlns:p="${wrapper}">${content}</p:moveResponse>`));
    return new PlotterClient({ unknownKeys: options?.unknownKeys, fetch }).move({ from: { x: 0, y: 0 }, steps: 1 });
  };

  it.each(['', ' xmlns="urn:plotter"'])("has its parts in no namespace, or in the wrapper's: %s", async (parts) => {
    for (const unknownKeys of ['ignore', 'throw'] as const) {
      expect(await move('urn:plotter', parts, { unknownKeys })).toEqual({ to: { x: 1, y: 2 }, note: 'ok' });
    }
  });

  it.each([
    ['urn:other', ''],
    ['urn:other', ' xmlns="urn:other"'],
    ['urn:plotter', ' xmlns="urn:other"'],
  ])('is an error in %s with%s', async (wrapper, parts) => {
    await expect(move(wrapper, parts)).rejects.toThrow(SoapError);
    await expect(move(wrapper, parts, { unknownKeys: 'throw' })).rejects.toThrow(SoapError);
  });
});

describe('the answer to a one-way message', () => {
  const cancel = (body: string | null, init: ResponseInit) => new HotelClient({ fetch: replying(body, init) }).cancel();

  it.each([
    [null, { status: 202 }],
    [null, { status: 204 }],
    ['\r\n', { status: 200 }],
    ['Accepted', { status: 202, ...typed('text/plain') }],
    [envelope(BOOKED), { status: 200 }],
  ])('may be %j with %j', async (body, init) => {
    expect(await cancel(body, init)).toBeUndefined();
  });

  it.each([
    [null, 500, SoapError],
    ['<html>Please sign in</html>', 200, SoapError],
    [envelope('<e:Fault><faultcode>e:Server</faultcode></e:Fault>'), 200, SoapFault],
  ])('fails as %j with %i', async (body, status, type) => {
    await expect(cancel(body, { status })).rejects.toThrow(type);
  });
});

describe('a fault', () => {
  const DETAIL = '<h:FullyBooked><h:nextFree>2027-04-01</h:nextFree></h:FullyBooked>';
  const declarations = 'xmlns:h="urn:hotel"';
  const faultOf = (content: string, namespace = SOAP_11) =>
    failureOf(book(envelope(`<e:Fault>${content}</e:Fault>`, { namespace, declarations }), { status: 500 }));
  const withDetail = (detail: string) =>
    faultOf(`<faultcode>e:Server</faultcode><faultstring>No</faultstring><detail>${detail}</detail>`);

  it('of SOAP 1.1 has its four parts', async () => {
    const fault = await faultOf(`<faultcode> h:Full.Today </faultcode><faultstring xml:lang="en">No room</faultstring>
      <faultactor>urn:desk</faultactor><detail id="1"><trace/>${DETAIL}</detail>`);
    expect({ ...fault, message: fault.message }).toEqual({
      message: 'Full.Today: No room',
      code: { namespace: 'urn:hotel', local: 'Full.Today' },
      subcodes: [],
      reason: 'No room',
      actor: 'urn:desk',
      detail: { nextFree: '2027-04-01' },
      status: 500,
    });
    expect(fault.detail).toBeInstanceOf(FullyBooked);
  });

  it.each([SOAP_12, SOAP_11])('of SOAP 1.2 has its five, in %s', async (namespace) => {
    const subcode = '<e:Subcode><e:Value>h:Full</e:Value><e:Subcode><e:Value>h:Today</e:Value></e:Subcode></e:Subcode>';
    const fault = await faultOf(
      `<e:Code><e:Value>e:Receiver</e:Value>${subcode}</e:Code>
      <e:Reason><e:Text xml:lang="en">No room</e:Text><e:Text xml:lang="fr">Complet</e:Text></e:Reason>
      <e:Node>urn:desk</e:Node><e:Role>urn:clerk</e:Role><e:Detail>${DETAIL}</e:Detail>`,
      namespace,
    );
    expect({ ...fault, message: fault.message }).toEqual({
      message: 'Receiver/Full/Today: No room',
      code: { namespace, local: 'Receiver' },
      subcodes: ['Full', 'Today'].map((local) => ({ namespace: 'urn:hotel', local })),
      reason: 'No room',
      actor: 'urn:desk',
      role: 'urn:clerk',
      detail: { nextFree: '2027-04-01' },
      status: 500,
    });
  });

  it.each([
    ['<faultcode>500</faultcode>', { namespace: '', local: '500' }],
    ['<faultcode>SOAP-ENV:Server</faultcode>', { namespace: SOAP_11, local: 'Server' }],
    ['<faultcode>db:Locked</faultcode>', { namespace: '', local: 'db:Locked' }],
    ['<e:faultcode>e:Client</e:faultcode>', { namespace: SOAP_11, local: 'Client' }],
    [`<faultcode xmlns="${SOAP_11}">Client</faultcode>`, { namespace: SOAP_11, local: 'Client' }],
    ['', { namespace: '', local: '' }],
  ])('is still a fault with the code %s', async (markup, code) => {
    expect(await faultOf(`${markup}<faultstring>No</faultstring>`)).toMatchObject({ code, reason: 'No' });
  });

  it.each([
    ['<faultstring xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="true"/>', ''],
    ['<faultstring>No</faultstring><faultstring>Non</faultstring>', 'No'],
    ['<faultstring/><faultstring>No</faultstring><faultcode>e:Client</faultcode><detail/><detail/>', 'No'],
    ['<faultstring>No <b>room</b></faultstring>', 'No <b>room</b>'],
    ['<detail xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:nil="1"/><faultactor><a/></faultactor>', ''],
  ])('is still a fault with %s', async (markup, reason) => {
    expect({ ...(await faultOf(`<faultcode>e:Server</faultcode>${markup}`)) }).toEqual({
      code: { namespace: SOAP_11, local: 'Server' },
      subcodes: [],
      reason,
      status: 500,
    });
  });

  it.each([
    ['', undefined],
    ['Try later', 'Try later'],
    ['<h:Closed/>', '<h:Closed xmlns:h="urn:hotel"/>'],
    ['<FullyBooked xmlns="urn:other"/>', '<FullyBooked xmlns="urn:other"/>'],
  ])('keeps the undeclared detail %j as markup', async (detail, expected) => {
    expect((await withDetail(detail)).detail).toBe(expected);
  });

  it('keeps a declared detail that does not fit as markup, and says why', async () => {
    const fault = await withDetail('<FullyBooked xmlns="urn:hotel"/>');
    expect(fault).toMatchObject({ name: 'SoapFault', detail: '<FullyBooked xmlns="urn:hotel"/>' });
    expect(fault.cause.message).toContain('nextFree');
  });
});

describe("a reply's headers", () => {
  const QUOTA = '<Quota xmlns="urn:hotel"><left>9</left></Quota>';
  const trace = (attributes: string) => envelope(BOOKED, { header: `<Trace xmlns="urn:x" ${attributes}/>` });

  it("reach the client's listener and the call's, with a fault too", async () => {
    const heard: unknown[] = [];
    const reply = envelope('<e:Fault><faultcode>e:Server</faultcode></e:Fault>', {
      header: `<Trace>7</Trace>${QUOTA}`,
    });
    const client = new HotelClient({
      fetch: replying(reply, { status: 500, headers: { 'Retry-After': '3' } }),
      onReply: ({ status, headers }) => heard.push(status, headers.get('Retry-After')),
    });
    const call = client.book(BOOKING, {
      onReply: ({ soapHeaders, extraSoapHeaders }) => heard.push(soapHeaders, extraSoapHeaders[0].textContent),
    });
    await expect(call).rejects.toThrow(SoapFault);
    expect(heard).toEqual([500, '3', { quota: { left: 9 } }, '7']);
  });

  it('that do not fit fail a reply, but hide no fault', async () => {
    const header = QUOTA.replace('9', 'many');
    expect((await failureOf(book(envelope(BOOKED, { header })))).message).toMatch(/doesn't fit the WSDL: .*"many"/);
    const fault = envelope('<e:Fault><faultcode>e:Server</faultcode></e:Fault>', { header });
    await expect(book(fault)).rejects.toThrow(SoapFault);
  });

  it.each(['e:mustUnderstand="1"', 'e:mustUnderstand="true" e:actor="http://schemas.xmlsoap.org/soap/actor/next"'])(
    'fail the call under %s, unless the caller takes them',
    async (attributes) => {
      expect((await failureOf(book(trace(attributes)))).message).toContain('the header <Trace> must be understood');
      expect(await book(trace(attributes), {}, { onReply: vi.fn() })).toEqual({ reference: 'R1' });
    },
  );

  it.each([
    trace('e:mustUnderstand="0"'),
    trace('e:mustUnderstand="1" e:actor="urn:proxy"'),
    trace('e:mustUnderstand="1"').replace('urn:x', 'http://www.w3.org/2005/08/addressing'),
  ])('are skipped in %s', async (reply) => {
    expect(await book(reply)).toEqual({ reference: 'R1' });
  });
});
