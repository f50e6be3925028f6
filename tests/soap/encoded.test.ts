import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { create } from 'xml-codable';
import { SoapFault, soapHandler } from 'xml-codable/soap';
import { envelope, failureOf, replying } from './exchange.js';
import { ArchiveClient } from './services/archive.js';
import { GiftLine, Refusal, ShopClient } from './services/shop.js';

type Options = ConstructorParameters<typeof ShopClient>[0];

const ENCODING = 'http://schemas.xmlsoap.org/soap/encoding/';
const declarations = `xmlns:s="urn:shop" xmlns:enc="${ENCODING}" xmlns:i="http://www.w3.org/2001/XMLSchema-instance"`;
const answering = (body: string, options?: Options) =>
  new ShopClient({ fetch: replying(envelope(body, { declarations })), unknownKeys: 'throw', ...options });

const HOME = { street: 'Rue Haute', floor: null };
const GIFT = create(GiftLine, { sku: 'b', count: 2, greeting: 'Hi' });
const ORDER = { ship: HOME, bill: HOME, lines: [{ sku: 'a', count: 1 }, GIFT], notes: null };
const NO_TABLES = { matrix: [], pages: [] };

describe('an rpc/encoded request', () => {
  async function bodyOf(call: (client: ShopClient) => Promise<unknown>, options?: Options) {
    const fetch = replying(null);
    await failureOf(call(new ShopClient({ fetch, ...options })));
    return /Body>(.*)<\//.exec(fetch.requests[0].body)![1].replace(/ xmlns(:\w+)?="[^"]*"|<\/\w+:Body>/g, '');
  }

  it('names the type of each value', async () => {
    const address = 'xsi:type="shop:Address"><street xsi:type="xsd:string">Rue Haute</street><floor xsi:nil="true"/>';
    const line = (sku: string, count: number) =>
      `<sku xsi:type="xsd:string">${sku}</sku><count xsi:type="xsd:int">${count}</count>`;
    expect(await bodyOf((client) => client.order({ order: ORDER }))).toBe(
      [
        `<shop:order soap:encodingStyle="${ENCODING}"><order xsi:type="shop:Order">`,
        `<ship ${address}</ship><bill ${address}</bill>`,
        '<lines xsi:type="soapenc:Array" soapenc:arrayType="shop:Line[2]">',
        `<item xsi:type="shop:Line">${line('a', 1)}</item>`,
        `<item xsi:type="shop:GiftLine">${line('b', 2)}<greeting xsi:type="xsd:string">Hi</greeting></item>`,
        '</lines><notes xsi:nil="true"/></order></shop:order>',
      ].join(''),
    );
  });

  it('sends a matrix flat and arrays of arrays nested, with the prefixes that are asked for', async () => {
    const prefixes = { [ENCODING]: 'ENC', 'urn:shop': 'xsd' };
    expect(await bodyOf((client) => client.tables({ matrix: [[1], [2]], pages: [[]] }), { prefixes })).toBe(
      [
        `<xsd:tables soap:encodingStyle="${ENCODING}"><matrix xsi:type="ENC:Array" ENC:arrayType="xsd2:int[2,1]">`,
        '<item xsi:type="xsd2:int">1</item><item xsi:type="xsd2:int">2</item></matrix>',
        '<pages xsi:type="ENC:Array" ENC:arrayType="xsd2:string[][1]">',
        '<item xsi:type="ENC:Array" ENC:arrayType="xsd2:string[0]"/></pages></xsd:tables>',
      ].join(''),
    );
  });

  it('is not sent with a ragged matrix', async () => {
    await expect(answering('').tables({ matrix: [[1], []] })).rejects.toThrow('its rows must all have one length');
  });

  it('comes back the same from a handler', async () => {
    const client = new ShopClient({ fetch: soapHandler(ShopClient, { tables: (request) => request }) });
    const matrix = fc.nat(3).chain((width) => fc.array(fc.array(fc.integer(), { minLength: width, maxLength: width })));
    const pages = fc.array(fc.array(fc.option(fc.string({ unit: fc.constantFrom('a', ' ', '\r', '\n', '<', ']]>') }))));
    const property = fc.asyncProperty(fc.record({ matrix, pages }), async (tables) => {
      expect(await client.tables(tables)).toEqual(tables);
    });
    await fc.assert(property, { seed: 21, numRuns: 50 });
  });

  it('gets a typed fault from a handler', async () => {
    const detail = create(Refusal, { skus: ['a'] });
    const fetch = soapHandler(ShopClient, {
      order: () => Promise.reject(new SoapFault({ code: 'Client', reason: 'No', detail })),
    });
    expect((await failureOf(new ShopClient({ fetch }).order({ order: ORDER }))).detail).toStrictEqual(detail);
  });
});

describe('an rpc/encoded reply', () => {
  it('may have its values anywhere in the Body, in any order, under any names', async () => {
    const reply = await answering(`
      <multiRef id="home" enc:root="0" i:type="s:Address"><s:street href="#street"/></multiRef>
      <s:placed e:encodingStyle="${ENCODING}"><result href="#order"/></s:placed>
      <multiRef id="order" i:type="enc:Struct">
        <lines i:type="s:Lines" enc:arrayType="s:Line[2]" enc:offset="[0]">
          <line i:type="enc:Struct"><count i:type="enc:int">1</count><sku>a</sku></line><lines href="#gift"/>
        </lines>
        <bill href="#home"/><ship href="#home"/>
      </multiRef>
      <enc:string id="street">Rue Haute</enc:string>
      <multiRef id="gift" xmlns:g="urn:shop" i:type="g:GiftLine"><sku>b</sku><count>2</count><greeting>Hi</greeting></multiRef>
    `).order({ order: ORDER });
    expect(reply).toEqual({ return: ORDER });
    expect(reply.return.lines[1]).toBeInstanceOf(GiftLine);
    expect(reply.return.ship).not.toBe(reply.return.bill);
  });

  it.each([
    ['enc:arrayType="int[1000000000]"><i>1</i>', 'has the arrayType "int[1000000000]", but holds 1 item'],
    ['enc:arrayType="int[2,2]"><i>1</i>', 'has the arrayType "int[2,2]", but holds 1 item'],
    ['enc:arrayType="int[1000000000,0]">', 'has the arrayType "int[1000000000,0]", but holds 0 items'],
    ['>1 2', 'holds text, but should hold only items'],
    ['enc:arrayType="int[][3]" enc:offset="[2]"><i/>', 'is sparse or sent in part'],
    ['enc:arrayType="int[][]"><i enc:position="[7]"/>', 'is sparse or sent in part'],
  ])('is refused with <matrix %s', async (rest, problem) => {
    const call = answering(`<s:tablesResponse><matrix ${rest}</matrix><pages/></s:tablesResponse>`).tables(NO_TABLES);
    await expect(call).rejects.toThrow(`the array <matrix> ${problem}`);
  });

  const PLACES = '<ship><street>Rue Haute</street></ship><bill><street>Rue Haute</street></bill>';
  const GIFT_FIELDS = '<sku>b</sku><count>2</count><greeting>Hi</greeting>';
  const order = (members: string, rest = '', options?: Options) =>
    answering(`<s:orderResponse><return>${members}</return></s:orderResponse>${rest}`, options).order({ order: ORDER });

  it.each([
    ['the arrayType', `<lines enc:arrayType="s:GiftLine[1]"><i>${GIFT_FIELDS}</i></lines>`, ''],
    ["an item's name", `<lines enc:arrayType="s:Line[1]"><s:GiftLine>${GIFT_FIELDS}</s:GiftLine></lines>`, ''],
    ["a target's name", '<lines><i href="#g"/></lines>', `<s:GiftLine id="g">${GIFT_FIELDS}</s:GiftLine>`],
  ])('may name a subtype in %s', async (_, lines, rest) => {
    expect((await order(PLACES + lines, rest)).return.lines).toStrictEqual([GIFT]);
  });

  it.each(['1999', '2000/10'])('may have xsi:null and xsi:type of %s', async (draft) => {
    const old = `xmlns:o="http://www.w3.org/${draft}/XMLSchema-instance"`;
    const lines = `<lines ${old}><i o:type="s:GiftLine">${GIFT_FIELDS}</i></lines>`;
    const reply = await order(`${PLACES}${lines}<notes ${old}><i o:null="1"/><i o:null="0"/></notes>`);
    expect(reply.return).toEqual({ ...ORDER, lines: [GIFT], notes: [null, ''] });
  });

  const MAP = 'xmlns:m="http://xml.apache.org/xml-soap" i:type="m:Map"><item><key>sku</key><value>a</value></item>';

  it.each([
    [`<ship ${MAP}</ship>`, '<ship> is a map, but should be a struct'],
    [`<lines ${MAP}</lines>`, '<lines> is a map, but should be an array'],
    ['<ship enc:arrayType="string[1]"><i>a</i></ship>', '<ship> is an array, but should be a struct'],
    ['<ship><street i:type="enc:base64">w6k=</street></ship>', '<street> is base64, but should be a string'],
    ['<ship><street i:type="enc:hexBinary">C3A9</street></ship>', '<street> is hex, but should be a string'],
  ])('is refused with a value of another kind: %#', async (members, problem) => {
    await expect(order(members, '', { unknownKeys: 'ignore' })).rejects.toThrow(problem);
  });

  it('has the reason of a fault that gives it by reference', async () => {
    const fault = '<e:Fault xmlns:e="http://schemas.xmlsoap.org/soap/envelope/"><faultstring href="#why"/></e:Fault>';
    await expect(answering(`${fault}<m id="why">Closed</m>`).catalog()).rejects.toMatchObject({ reason: 'Closed' });
  });

  it('keeps a null that the WSDL does not allow, if onMismatch says so', async () => {
    const lines = `${PLACES}<lines><i i:nil="true"/></lines>`;
    await expect(order(lines)).rejects.toThrow('found xsi:nil');
    const reply = await order(lines, '', { onMismatch: ({ code }) => (code === 'nil' ? { value: null } : undefined) });
    expect(reply.return).toEqual({ ...ORDER, lines: [null] });
  });

  it("does not take SOAP 1.2's rpc:result for the return value", async () => {
    const result = '<r:result xmlns:r="http://www.w3.org/2003/05/soap-rpc">value</r:result>';
    const client = answering(`<s:orderResponse>${result}<value>${PLACES}<lines/></value></s:orderResponse>`);
    expect(await client.order({ order: ORDER })).toEqual({ return: { ...ORDER, lines: [] } });
  });

  const catalog = (categories: string[], options?: Options) =>
    answering(`<s:catalogResponse><return href="#c0"/></s:catalogResponse>${categories.join('')}`, options).catalog();
  const category = (id: number, ...children: number[]) =>
    `<c id="c${id}"><name>${id}</name><children>${children.map((child) => `<i href="#c${child}"/>`).join('')}</children></c>`;
  const chain = (length: number, width: number) =>
    Array.from({ length }, (_, id) => category(id, ...Array(id + 1 < length ? width : 0).fill(id + 1)));

  it.each([
    [
      'nothing',
      [],
      '<return> refers to "#c0", but no element has that id\n  at /e:Envelope/e:Body/s:catalogResponse/return',
    ],
    ['two elements', [category(0), category(0)], 'but several elements have that id'],
    ['a URL', ['<c id="c0" href="http://shop.invalid/c"/>'], 'but that is outside the message'],
    ['itself', ['<c id="c0" href="#c0"/>'], 'a cycle has no value'],
    ['a cycle', [category(0, 1), category(1, 0)], 'a cycle has no value'],
    ['an explosion', chain(60, 10), '(limits.maxEntityExpansion)'],
    ['a long chain', chain(5000, 1), '(limits.maxDepth)'],
  ])('is refused with a reference to %s', async (_, categories, message) => {
    expect(await failureOf(catalog(categories))).toMatchObject({
      name: 'SoapError',
      message: expect.stringContaining(message),
    });
  });

  it('counts only the repeated use of a value toward the limit', async () => {
    const limits = { maxEntityExpansion: 0 };
    expect(await catalog(chain(2, 1), { limits })).toEqual({
      return: { name: '0', children: [{ name: '1', children: [] }] },
    });
    await expect(catalog(chain(2, 2), { limits })).rejects.toThrow('maxEntityExpansion');
  });
});

describe('a reference in a literal reply', () => {
  async function store(content: string, rest = '') {
    const fetch = replying(
      envelope(`<StoreResponse xmlns="urn:archive"><file>${content}</file></StoreResponse>${rest}`),
    );
    return (await new ArchiveClient({ fetch, unknownKeys: 'throw' }).store({ file: { name: 'a' } })).file;
  }

  it.each([
    ['id="r"', 'href="#r"'],
    ['c:id="r"', 'c:ref="#r"'],
    ['c:id="r"', 'c:ref="r"'],
  ])('gives the value that has %s, for %s', async (id, reference) => {
    const c = 'xmlns:c="http://www.w3.org/2003/05/soap-encoding"';
    expect(await store(`<name>a</name><author ${c} ${id}><name>Ann</name></author><owner ${c} ${reference}/>`)).toEqual(
      {
        name: 'a',
        author: { name: 'Ann' },
        owner: { name: 'Ann' },
      },
    );
  });

  it('may point beside the payload', async () => {
    expect(await store('<name href="#id0"/>', '<multiRef id="id0">b</multiRef>')).toEqual({ name: 'b' });
  });

  it('is data where the model has an attribute href', async () => {
    expect(await store('<name>a</name><link href="#top"/>')).toEqual({ name: 'a', link: { href: '#top' } });
  });

  it('to nothing is an error, and not an empty value', async () => {
    await expect(store('<name>a</name><owner href="#r"/>')).rejects.toThrow('<owner> refers to "#r", but no element');
    await expect(store('<name href="names.xml#a"/>')).rejects.toThrow('but that is outside the message');
  });
});
