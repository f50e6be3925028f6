import { expect, test } from 'vitest';
import { loadModels } from 'xml-codable/generate';
import { soapHandler } from 'xml-codable/soap';

const body = (use) => `<soap:body use="${use}" namespace="urn:t"/>`;
const wsdl = (style, use, part) => `
<definitions xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:soap="http://schemas.xmlsoap.org/wsdl/soap/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t">
  <types><xs:schema targetNamespace="urn:t">
    <xs:complexType name="Sums"><xs:sequence>
      <xs:sequence minOccurs="0"><xs:element name="net" type="xs:int"/><xs:element name="vat" type="xs:int"/></xs:sequence>
      <xs:element name="line" type="xs:int" minOccurs="0" maxOccurs="9"/>
    </xs:sequence></xs:complexType>
    <xs:element name="bill" type="t:Sums">
      <xs:unique name="lines"><xs:selector xpath="line"/><xs:field xpath="."/></xs:unique>
    </xs:element>
  </xs:schema></types>
  <message name="m"><part name="sums" ${part}/></message>
  <portType name="Till"><operation name="echo"><input message="t:m"/><output message="t:m"/></operation></portType>
  <binding name="b" type="t:Till">
    <soap:binding style="${style}" transport="http://schemas.xmlsoap.org/soap/http"/>
    <operation name="echo"><soap:operation soapAction=""/><input>${body(use)}</input><output>${body(use)}</output></operation>
  </binding>
  <service name="s"><port name="p" binding="t:b"><soap:address location="http://till.invalid/"/></port></service>
</definitions>`;

/** Echoes the value, with `strict` on one side. Gives the message of what is thrown. */
async function failureOf(text, value, client, handler, reply = value) {
  const { TillClient } = await loadModels([{ name: 'till.wsdl', text }]);
  let thrown;
  const fetch = soapHandler(TillClient, { echo: () => reply }, { ...handler, onError: (error) => (thrown = error) });
  return new TillClient({ fetch, ...client }).echo(value).then(
    () => undefined,
    (error) => (thrown ?? error).message,
  );
}

const STRICT = { strict: true };

test.each([
  [{ net: 1 }, '<bill> ends too early: expected <vat>'],
  [{ line: [1, 1] }, '(the unique "lines")'],
])('each side validates what it sends and what it gets: %o', async (bad, problem) => {
  const text = wsdl('document', 'literal', 'element="t:bill"');
  const good = { net: 1, vat: 2, line: [1, 2] };
  const failures = [
    await failureOf(text, bad, STRICT, {}, good),
    await failureOf(text, good, STRICT, {}, bad),
    await failureOf(text, bad, {}, STRICT, good),
    await failureOf(text, good, {}, STRICT, bad),
  ];
  expect(failures.map((message) => message?.replace(/<\w+:/g, '<'))).toEqual(
    Array(4).fill(expect.stringContaining(problem)),
  );
  expect([await failureOf(text, good, STRICT, STRICT), await failureOf(text, bad, {}, {})]).toEqual([
    undefined,
    undefined,
  ]);
});

test('the parts of an rpc message are validated, unless it is encoded', async () => {
  const failure = (use) => failureOf(wsdl('rpc', use, 'type="t:Sums"'), { sums: { net: 1 } }, STRICT, STRICT);
  expect([await failure('literal'), await failure('encoded')]).toEqual([
    expect.stringContaining('expected <vat>'),
    undefined,
  ]);
});
