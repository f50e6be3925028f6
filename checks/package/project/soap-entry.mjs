// Usage: node soap-entry.mjs MODEL_FORMAT SOAP_FORMAT
import assert from 'node:assert/strict';
import { load, modelWith } from './library.mjs';

const { Shelf, shelf } = modelWith(await load(process.argv[2], 'xml-codable'));
const { SoapFault } = await load(process.argv[2], 'xml-codable/soap');
const { SoapClient } = await load(process.argv[3], 'xml-codable/soap');

/** Calls a service that is only a function from the request's text to the reply's. */
function call(answer, status) {
  async function fetch(url, init) {
    return new Response(answer(await new Request(url, init).text()), {
      status,
      headers: { 'content-type': 'text/xml' },
    });
  }
  const client = new SoapClient({ urls: { 1.1: 'http://127.0.0.1/shelves' } }, { fetch });
  return client.call({ name: 'echo', request: Shelf, reply: Shelf }, shelf);
}

assert.deepEqual(await call((request) => request, 200), shelf);

const fault = '<soap:Fault><faultcode>soap:Client</faultcode><faultstring>full</faultstring></soap:Fault>';
await assert.rejects(
  call((request) => request.replace(/<shelf.*<\/shelf>/, fault), 500),
  (error) => error instanceof SoapFault && error.reason === 'full',
);
