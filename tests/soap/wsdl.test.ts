import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import * as main from 'xml-codable';
import { generate, type GenerateOptions, loadModels } from 'xml-codable/generate';
import * as soap from 'xml-codable/soap';
import * as xs from 'xml-codable/xs';
import { envelope, failureOf, replying } from './exchange.js';
import { ShopClient } from './services/shop.js';

const XS = 'http://www.w3.org/2001/XMLSchema';

const wsdl = (content: string, namespace = 'urn:t') => `<definitions xmlns="http://schemas.xmlsoap.org/wsdl/"
  xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:s12="http://schemas.xmlsoap.org/wsdl/soap12/" xmlns:xs="${XS}"
  xmlns:t="urn:t" xmlns:u="urn:u" targetNamespace="${namespace}">\n${content}</definitions>`;
const types = (content: string) => `<types><xs:schema targetNamespace="urn:t">${content}</xs:schema></types>`;
const message = (name: string, ...parts: string[]) =>
  `<message name="${name}">${parts.map((part) => `<part ${part}/>`).join('')}</message>`;
const portType = (content = '<operation name="op"><input message="t:in"/><output message="t:out"/></operation>') =>
  `<portType name="P">${content}</portType>`;
const binding = (operation = '', { style = 'document', name = 'B', prefix = 's' } = {}) =>
  `<binding name="${name}" type="t:P"><${prefix}:binding style="${style}"/><operation name="op">${operation}</operation></binding>`;

const TYPES = types('<xs:element name="A" type="xs:int"/><xs:element name="B" type="xs:int"/>');
const MESSAGES = message('in', 'name="a" element="t:A"') + message('out', 'name="b" element="t:B"');
const ABSTRACT = TYPES + MESSAGES + portType();
const URL = 'http://service.invalid/';

/** Generates from the first file, and loads the module. */
async function load(files: string | Record<string, string>, options?: GenerateOptions) {
  const folder = mkdtempSync(join(tmpdir(), 'wsdl-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const entries = Object.entries(typeof files === 'string' ? { 'main.wsdl': wsdl(files) } : files);
  for (const [name, text] of entries) writeFileSync(join(folder, name), text);
  const { source, warnings } = await generate([join(folder, entries[0][0])], options);
  const { code } = transformSync(source, { loader: 'ts', format: 'cjs', target: 'es2022' });
  const entryPoints = { 'xml-codable': main, 'xml-codable/soap': soap, 'xml-codable/xs': xs };
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const module = { exports: {} as Record<string, any> };
  new Function('module', 'require', code)(module, (name: string) => entryPoints[name]);
  return { exports: module.exports, source, warnings: warnings.map((warning) => warning.replace(/^.*?:\d+: /, '')) };
}

/** Calls `op`, and gives what was sent inside the Envelope, without declarations of prefixes. */
async function exchange(files: string | Record<string, string>, request: unknown, reply: string, options?: object) {
  const { exports, warnings } = await load(files);
  const fetch = replying(envelope(reply));
  const result = await new exports.PClient({ url: URL, fetch }).op(request, options);
  const [{ body, headers }] = fetch.requests;
  const sent = /<soap:Envelope[^>]*>(.*)<\/soap:Envelope>/.exec(body)![1].replace(/ xmlns:\w+="[^"]*"/g, '');
  return { sent, result, warnings, headers };
}

const methodsOf = (client: { prototype: object }) => Object.getOwnPropertyNames(client.prototype).slice(1);
const B = '<B xmlns="urn:t">2</B>';

describe('a WSDL', () => {
  it.each(['hotel', 'plotter', 'shop', 'archive'])('gives the module that is checked in: %s', async (name) => {
    const path = `tests/soap/services/${name}`;
    expect(await generate([`${path}.wsdl`])).toEqual({ source: readFileSync(`${path}.ts`, 'utf8'), warnings: [] });
  });

  it('may import WSDLs, in a circle too, and schemas', async () => {
    const files = {
      'main.wsdl': wsdl(`<import namespace="urn:t" location="abstract.wsdl"/>${binding()}`, 'urn:u'),
      'abstract.wsdl': wsdl(`<import location="main.wsdl"/><import location="t.xsd"/>${MESSAGES}${portType()}`),
      't.xsd': TYPES.replace(/<\/?types>/g, '').replace('<xs:schema', `$& xmlns:xs="${XS}"`),
    };
    expect(await exchange(files, { value: 1 }, B)).toMatchObject({ result: { value: 2 }, warnings: [] });
  });

  it.each(['', 'schemaLocation="#other"', 'schemaLocation="gone.xsd"', 'schemaLocation="main.wsdl"'])(
    'has schemas that import each other, with %j',
    async (location) => {
      const schemas = `<types>
        <xs:schema targetNamespace="urn:t"><xs:import namespace="urn:u" ${location}/>
          <xs:element name="A" type="u:N"/><xs:element name="B" type="u:N"/></xs:schema>
        <xs:schema targetNamespace="urn:u"><xs:simpleType name="N"><xs:restriction base="xs:int"/></xs:simpleType></xs:schema>
      </types>`;
      const outcome = await exchange(schemas + MESSAGES + portType() + binding(), { value: 1 }, B);
      expect(outcome).toMatchObject({ result: { value: 2 }, warnings: [] });
    },
  );

  it('gives a client for each port type, and none for one that is not bound to SOAP over HTTP', async () => {
    const other = (name: string, extension: string) =>
      `${portType().replace('"P"', `"${name}"`)}<binding name="${name}" type="t:${name}">${extension}<operation name="op"/></binding>`;
    const { exports, warnings } = await load(
      ABSTRACT +
        binding() +
        other('second-port', '<s12:binding transport="http://www.w3.org/2003/05/soap/bindings/HTTP/"/>') +
        other('Get', '<binding xmlns="http://schemas.xmlsoap.org/wsdl/http/" verb="GET"/>') +
        other('Queue', '<s:binding transport="urn:jms"/>'),
    );
    expect(Object.keys(exports).filter((name) => name.endsWith('Client'))).toEqual(['PClient', 'SecondPortClient']);
    expect(warnings).toEqual([
      'the binding Get is skipped: it is not SOAP',
      'the binding Queue is skipped: its transport is urn:jms, not HTTP',
    ]);
    expect(() => new exports.PClient()).toThrow('the WSDL gives no address for this service: pass url');
  });

  it('with no binding is taken for document/literal', async () => {
    const action = '<input xmlns:a="http://www.w3.org/2007/05/addressing/metadata" a:Action="urn:go"';
    expect(await exchange(ABSTRACT.replace('<input', action), { value: 1 }, B)).toMatchObject({
      headers: { SOAPAction: '"urn:go"' },
      result: { value: 2 },
      warnings: ['P has no binding, so its client assumes document/literal'],
    });
  });

  it('with only a SOAP 1.2 binding speaks that', async () => {
    const { headers } = await exchange(ABSTRACT + binding('', { prefix: 's12' }), { value: 1 }, B);
    expect(headers).toEqual({ 'Content-Type': 'application/soap+xml; charset=utf-8' });
  });

  it.each([
    ['<p:PolicyReference URI="#a"/>', ['WS-Addressing: add its headers with extraSoapHeaders']],
    ['<p:Policy><p:OptimizedMimeSerialization/></p:Policy>', ['MTOM: give the client mtom: true']],
    ['<p:Policy><p:OptimizedMimeSerialization p:Optional="true"/></p:Policy>', []],
    ['<p:Sealed xmlns:w="http://schemas.xmlsoap.org/wsdl/" w:required="1"/>', ['<p:Sealed>, which is not supported']],
  ])('warns of what a binding asks for with %s', async (markup, demands) => {
    const policy =
      '<p:Policy xmlns:p="urn:p" p:Id="a"><p:All><p:Addressing/><p:PolicyReference URI="#a"/></p:All></p:Policy>';
    const { warnings } = await load(policy + ABSTRACT + binding().replace('>', ` xmlns:p="urn:p">${markup}`));
    expect(warnings).toEqual(demands.map((demand) => `the binding B asks for ${demand}`));
  });

  it('keeps the classes of its messages under roots, and needs no decorators', async () => {
    const content = ABSTRACT.replace('<xs:element', '<xs:element name="C"/>$&') + binding();
    const { exports } = await load(content, { roots: ['A'], decorators: false });
    expect(Object.keys(exports).sort()).toEqual(['A', 'AnyRoot', 'B', 'PClient']);
    expect(await new exports.PClient({ url: URL, fetch: replying(envelope(B)) }).op({ value: 1 })).toEqual({
      value: 2,
    });
  });

  it('keeps the schema and the rows of a .NET DataSet', async () => {
    const dataSet =
      '<xs:complexType><xs:sequence><xs:element ref="xs:schema"/><xs:any/></xs:sequence></xs:complexType>';
    const content = ABSTRACT.replace('name="B" type="xs:int"/>', `name="B">${dataSet}</xs:element>`) + binding();
    const { result } = await exchange(content, { value: 1 }, `<B xmlns="urn:t"><schema xmlns="${XS}"/><rows/></B>`);
    expect(
      Object.values<main.Element>(result)
        .flat()
        .map((kept) => kept.localName),
    ).toEqual(['schema', 'rows']);
  });

  it('has names and text that stay out of the way', async () => {
    const names = ['constructor', 'then', 'get-it', 'GetIt', '__proto__', 'delete'];
    const operations = names.map(
      (name) =>
        `<operation name="${name}"><documentation>*/ throw 1; /*</documentation><input message="t:in"/></operation>`,
    );
    const bound = names.map((name) => `<operation name="${name}"><s:operation soapAction="a'\\"/></operation>`);
    const elements = ['A', 'B', 'Promise', 'Init', 'PClient', 'soap'].map(
      (name) => `<xs:element name="${name}" type="xs:int"/>`,
    );
    const { exports } = await load(
      `${types(elements.join(''))}${MESSAGES}${portType(operations.join(''))}
      <binding name="B" type="t:P"><s:binding/>${bound.join('')}</binding>`,
    );
    expect(methodsOf(exports.PClient)).toEqual([
      'constructorOperation',
      'thenOperation',
      'getIt',
      'getIt2',
      'proto',
      'delete',
    ]);
    const fetch = replying(null);
    await new exports.PClient({ url: URL, fetch }).delete({ value: 1 });
    expect(fetch.requests[0].headers.SOAPAction).toBe(`"a'%5C"`);
  });
});

describe('the parts of a message', () => {
  const TWO = TYPES + message('in', 'name="a" element="t:A"', 'name="b" element="t:B"');
  const OUT = message('out', 'name="b" element="t:B"');

  it.each(['parts="a"', ''])('go to the header and the Body, under <soap:body %s>', async (parts) => {
    const input = `<input><s:header message="t:in" part="b"/><s:body ${parts}/></input>`;
    const options = { soapHeaders: { b: { value: 3 } } };
    expect((await exchange(TWO + OUT + portType() + binding(input), { value: 1 }, B, options)).sent).toBe(
      '<soap:Header><B xmlns="urn:t">3</B></soap:Header><soap:Body><A xmlns="urn:t">1</A></soap:Body>',
    );
  });

  it('lie side by side in a document that has several', async () => {
    const content = TWO + portType().replace('t:out', 't:in') + binding();
    const { sent, result } = await exchange(content, { a: 1, b: 2 }, `<A xmlns="urn:t">3</A>${B}`);
    expect([sent, result]).toEqual(['<soap:Body xmlns="urn:t"><A>1</A><B>2</B></soap:Body>', { a: 3, b: 2 }]);
  });

  it('may be nil, or of a subtype', async () => {
    const schema = `<xs:element name="A" type="t:Shape"/><xs:element name="B" type="t:Shape" nillable="true"/>
      <xs:complexType name="Shape"/>
      <xs:complexType name="Dot"><xs:complexContent><xs:extension base="t:Shape">
        <xs:sequence><xs:element name="size" type="xs:int" form="qualified"/></xs:sequence>
      </xs:extension></xs:complexContent></xs:complexType>`;
    const { exports, source } = await load(types(schema) + MESSAGES + portType() + binding());
    const dot = main.create(exports.Dot, { size: 1 });
    const echo = async (_: string, { body }: { body: string }) => new Response(body.replaceAll(/(?<=<\/?)A\b/g, 'B'));
    expect(await new exports.PClient({ url: URL, fetch: echo }).op(dot)).toStrictEqual(dot);
    const nil = replying(envelope(`<B xmlns="urn:t" xmlns:i="${XS}-instance" i:nil="true"/>`));
    expect(await new exports.PClient({ url: URL, fetch: nil }).op()).toBeNull();
    expect(source).toContain('Promise<B | null>');
  });

  it('may be none', async () => {
    const { sent, result } = await exchange(message('in') + message('out') + portType() + binding(), undefined, '');
    expect([sent, result]).toEqual(['<soap:Body/>', undefined]);
  });

  it('that have a type in a document are the Body, or else an element of their name', async () => {
    const pair =
      '<xs:complexType name="T"><xs:sequence><xs:element name="x" type="xs:int"/></xs:sequence></xs:complexType>';
    const messages = message('in', 'name="p" type="t:T"') + message('out', 'name="n" type="xs:int"');
    expect(await exchange(types(pair) + messages + portType() + binding(), { x: 1 }, '<n>2</n>')).toMatchObject({
      sent: '<soap:Body><x>1</x></soap:Body>',
      result: { n: 2 },
      warnings: [
        expect.stringContaining('directly in the Body'),
        expect.stringContaining("element of the part's name"),
      ],
    });
  });

  it("are wrapped for rpc in the binding's namespace, whatever the schema declares under that name", async () => {
    const messages = message('in', 'name="n" type="xs:int"') + message('out', 'name="return" type="xs:int"');
    const operation = '<s:operation style="rpc"/><input><s:body/></input><output><s:body namespace="urn:u"/></output>';
    const content = types('<xs:element name="op" type="xs:date"/>') + messages + portType() + binding(operation);
    const reply = '<u:opResponse xmlns:u="urn:u"><return>2</return></u:opResponse>';
    expect(await exchange(content, { n: 1 }, reply)).toMatchObject({
      sent: '<soap:Body><t:op><n>1</n></t:op></soap:Body>',
      result: { return: 2 },
      warnings: [],
    });
  });

  it('that a MIME binding sends beside the envelope are left out of the Body', async () => {
    const input = `<input><multipartRelated xmlns="http://schemas.xmlsoap.org/wsdl/mime/">
      <part><s:body/></part><part><content part="b" type="image/png"/></part></multipartRelated></input>`;
    expect(await exchange(TWO + OUT + portType() + binding(input), 1, B)).toMatchObject({
      sent: '<soap:Body><A xmlns="urn:t">1</A></soap:Body>',
      warnings: [],
    });
  });

  it('of a header fault are headers of the reply', async () => {
    const input =
      '<input><s:header message="t:in" part="b"><s:headerfault message="t:in" part="a"/></s:header></input>';
    const { exports } = await load(TWO + OUT + portType() + binding(input));
    const fault = envelope('<e:Fault><faultcode>e:Client</faultcode></e:Fault>', { header: '<A xmlns="urn:t">7</A>' });
    const heard: unknown[] = [];
    const client = new exports.PClient({
      url: URL,
      fetch: replying(fault),
      onReply: (reply) => heard.push(reply.soapHeaders),
    });
    await failureOf(client.op({ value: 1 }));
    expect(heard).toEqual([{ a: { value: 7 } }]);
  });
});

describe('an operation', () => {
  const ENCODED = '<input><s:body use="encoded"/></input>';

  it.each([
    ['document/encoded is not supported, only literal', ABSTRACT + binding(ENCODED)],
    [
      'rpc/encoded is supported only in SOAP 1.1',
      ABSTRACT + binding(ENCODED.replace('s:', 's12:'), { style: 'rpc', prefix: 's12' }),
    ],
    [
      'attachments are not supported',
      ABSTRACT + binding('<output><multipartRelated xmlns="http://schemas.xmlsoap.org/wsdl/mime/"/></output>'),
    ],
    ['the service starts it, not the client', ABSTRACT.replace('<input message="t:in"/>', '') + binding()],
    ['the binding B lacks it', ABSTRACT + binding().replace('"op"', '"other"')],
  ])('is skipped if %s', async (reason, content) => {
    const { exports, warnings } = await load(content);
    expect([methodsOf(exports.PClient), warnings]).toEqual([[], [`the operation op is skipped: ${reason}`]]);
  });

  it.each(['', '<xs:import namespace="URI" schemaLocation="URI"/>'])(
    'that is encoded leaves the types of its schema usable, with %j',
    async (imports) => {
      const uri = 'http://schemas.xmlsoap.org/soap/encoding/';
      const schema = `${imports.replaceAll('URI', uri)}
        <xs:complexType name="Names" xmlns:enc="${uri}" xmlns:w="http://schemas.xmlsoap.org/wsdl/"><xs:complexContent>
          <xs:restriction base="enc:Array"><xs:attribute ref="enc:arrayType" w:arrayType="xs:string[]"/></xs:restriction>
        </xs:complexContent></xs:complexType>
        <xs:element name="Age" type="enc:int" xmlns:enc="${uri}"/>`;
      const { exports } = await load(types(schema) + message('in') + message('out') + portType() + binding(ENCODED));
      expect(new main.XMLDecoder().decode(exports.Age, '<Age xmlns="urn:t">3</Age>')).toEqual({ value: 3 });
    },
  );

  it('uses its literal binding, if it has an encoded one too', async () => {
    const content = ABSTRACT + binding(ENCODED, { name: 'Old' }) + binding('<s:operation soapAction="new"/>');
    expect(await exchange(content, { value: 1 }, B)).toMatchObject({
      headers: { SOAPAction: '"new"' },
      warnings: ["the binding Old is skipped: its messages differ from B's"],
    });
  });

  it('that is overloaded is told apart by the name of its input', async () => {
    const overloads = `<operation name="op"><input name="a" message="t:in"/></operation>
      <operation name="op"><input name="b" message="t:out"/></operation>`;
    const bound = ['b', 'a'].map((name) => `<s:operation soapAction="${name}"/><input name="${name}"/>`);
    const { exports } = await load(
      TYPES + MESSAGES + portType(overloads) + binding(bound.join('</operation><operation name="op">')),
    );
    const fetch = replying(null);
    const client = new exports.PClient({ url: URL, fetch });
    await client.op({ value: 1 });
    await client.op2({ value: 1 });
    expect(fetch.requests.map(({ headers }) => headers.SOAPAction)).toEqual(['"a"', '"b"']);
  });
});

describe('a WSDL with two operations', () => {
  const operation = (name: string, input: string) =>
    `<operation name="${name}"><input message="t:${input}"/></operation>`;
  const TWO =
    types(`<xs:element name="A" type="xs:int"/><xs:element name="B" type="t:Wide"/><xs:complexType name="Wide"/>
      <xs:element name="Unused" type="xs:int"/><xs:complexType name="Spare"/>`) +
    MESSAGES +
    portType(operation('op', 'in') + operation('Other', 'out')) +
    binding('</operation><operation name="Other">');

  it.each([
    ['"t:out"/>', '"t:gone"/>', /^the operation Other is skipped: there is no message gone/],
    ['"t:B"', '"t:Gone"', /^the operation Other is skipped: unknown element "Gone"/],
    ['"t:B"', '"v:B"', /^the operation Other is skipped: the prefix of element="v:B" is not declared/],
    ['type="t:Wide"', 'type="t:Gone"', /^the operation Other is skipped: .*"Gone"/],
    [/<message name="out".*?<\/message>/, '<import location="gone.wsdl"/>', /^the import is skipped: can't read gone/],
  ])('loses only one when %s becomes %s', async (right, wrong, warning) => {
    const { exports, warnings, source } = await load(TWO.replace(right, wrong));
    expect(methodsOf(exports.PClient)).toEqual(['op']);
    expect(warnings).toContainEqual(expect.stringMatching(warning));
    expect(source).toContain('Not supported: Other.');
  });

  it.each([
    ['<import location="gone.wsdl"/>', /^the import is skipped/],
    ['<binding name="Lost" type="t:Gone"/>', /^the binding Lost is skipped: there is no portType Gone/],
    ['<service name="S"><port name="Lost" binding="t:Gone"/></service>', /^the port Lost is skipped/],
  ])('loses none to %s', async (extra, warning) => {
    const { exports, warnings } = await load(TWO + extra);
    expect([methodsOf(exports.PClient), warnings]).toEqual([['op', 'other'], [expect.stringMatching(warning)]]);
  });

  it.each([
    [{ operations: ['Other'] }, ['AnyRoot', 'B', 'PClient', 'Wide']],
    [{ operations: ['other'], roots: ['Unused'] }, ['AnyRoot', 'B', 'PClient', 'Unused', 'Wide']],
  ])('keeps one, and what that reaches, under %j', async (options, names) => {
    const { exports, warnings } = await load(TWO.replace('"t:A"', '"t:Gone"'), options);
    expect([Object.keys(exports).sort(), methodsOf(exports.PClient), warnings]).toEqual([names, ['other'], []]);
  });

  it('refuses to keep one that is not there', async () => {
    const problem = '--operation third: the WSDL has no operation of this name: choose from op, Other';
    await expect(load(TWO, { operations: ['op', 'third'] })).rejects.toThrow(problem);
  });

  it('takes new names for the client and its methods', async () => {
    const { exports } = await load(TWO, { names: { PClient: 'Api', 'PClient.other': 'second' } });
    expect(methodsOf(exports.Api)).toEqual(['op', 'second']);
    expect(Object.keys(exports.Api.service.operations)).toEqual(['op', 'second']);
  });
});

describe('a policy', () => {
  const policy = (assertion: string) =>
    `<p:Policy xmlns:p="urn:p" xmlns:m="http://www.w3.org/2007/05/addressing/metadata" p:Id="a">${assertion}</p:Policy>`;
  const service = (attributes: string, content = '') =>
    `<service name="S"><port name="Main" binding="t:B" xmlns:p="urn:p" ${attributes}>${content}<s:address location="${URL}"/></port></service>`;
  const PLACES = [
    ['port Main', binding() + service('', '<p:PolicyReference URI="#a"/>')],
    ['port Main', binding() + service('p:PolicyURIs="#other #a"')],
    ['binding B', binding().replace('>', ' xmlns:p="urn:p" p:PolicyURIs="#a">') + service('')],
  ];

  it.each(PLACES)('on the %s gets a warning', async (place, content) => {
    expect((await load(policy('<p:UsernameToken/>') + ABSTRACT + content)).warnings).toEqual([
      `the ${place} asks for a username token: add usernameToken(…) to extraSoapHeaders`,
    ]);
  });

  it.each(PLACES)('on the %s turns WS-Addressing on, with the default action', async (_, content) => {
    const { sent, warnings } = await exchange(policy('<m:Addressing/>') + ABSTRACT + content, 1, B);
    expect(sent).toContain('<wsa:Action>urn:t:P:opRequest</wsa:Action>');
    expect(warnings).toEqual([]);
  });
});

describe('a client from loadModels', () => {
  it('has the description that is printed, and follows it', async () => {
    const loaded = await loadModels(['tests/soap/services/shop.wsdl']);
    const withNames = (service: object) =>
      JSON.stringify(service, (_, one) => (typeof one === 'function' ? one.name : one));
    expect(withNames(loaded.ShopClient.service)).toBe(withNames(ShopClient.service));
    const fetch = soap.soapHandler(loaded.ShopClient, { tables: (request) => request });
    const tables = { matrix: [[1, 2]], pages: [['a']] };
    expect(await new loaded.ShopClient({ fetch }).tables(tables)).toEqual(tables);
  });
});

describe('a bad WSDL is refused with its line', () => {
  it.each([
    ['"t:in"', '"t:im"', 'there is no message im in urn:t: correct the name, or import the WSDL that defines it'],
    ['"t:P"', '"t:Q"', 'there is no portType Q in urn:t'],
    ['"t:A"', '"t:Z"', 'unknown element "Z"'],
    ['"t:A"', '"v:A"', 'the prefix of element="v:A" is not declared: add xmlns:v'],
    [' element="t:A"', '', 'the part a needs the attribute element or type'],
    ['<message name="in"', '<message', '<message> needs the attribute name'],
    ['parts="a"', 'parts="z"', 'the message has no part z: it has a'],
    [MESSAGES, '<import location="gone.wsdl"/>', "can't read gone.wsdl"],
  ])('%s as %s', async (right, wrong, problem) => {
    const content = ABSTRACT + binding('<input><s:body parts="a"/></input>');
    await expect(load(content.replace(right, wrong))).rejects.toThrow(`main.wsdl:4: ${problem}`);
  });
});
