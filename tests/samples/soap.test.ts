import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { ResponseError, SoapClient } from '../../samples/soap/client.js';
import { findParts, INVENTORY, setPrice } from '../../samples/soap/inventory.js';
import { startGateway, startInventory } from './soap-server.js';

const NUT = { sku: '007', name: 'Écrou & <vis>', stock: 12, price: 0.25 };
const UNPRICED = { sku: '008', name: 'Größe 8', stock: 0, price: null };

describe('the SOAP client', () => {
  it.each([
    [[], []],
    [['007'], [NUT]],
    [
      ['008', '007'],
      [UNPRICED, NUT],
    ],
  ])('sends the array %j and gets an array back', async (skus, parts) => {
    const { url } = await startInventory();
    const outcome = await new SoapClient(url, INVENTORY).call(findParts, { skus });
    expect(outcome).toEqual({ kind: 'reply', value: { parts } });
  });

  it.each([1.5, null])('sends the price %s so that the server understands it', async (price) => {
    const { url, received } = await startInventory();
    const outcome = await new SoapClient(url, INVENTORY).call(setPrice, { sku: '007', price });
    expect(received).toEqual([{ sku: '007', price }]);
    expect(outcome).toEqual({ kind: 'reply', value: { part: { ...NUT, price } } });
  });

  it("returns the service's fault", async () => {
    const { url } = await startInventory();
    expect(await new SoapClient(url, INVENTORY).call(findParts, { skus: ['<é>'] })).toEqual({
      kind: 'fault',
      value: { code: 'soap:Client', reason: 'No part <é>', detail: '<sku>&lt;é&gt;</sku>' },
    });
  });

  it('returns a fault in the form of SOAP 1.2, sent with status 200', async () => {
    const { url } = await startInventory();
    expect(await new SoapClient(url, INVENTORY).call(setPrice, { sku: '007', price: -1 })).toEqual({
      kind: 'fault',
      value: { code: 'soap:Sender', reason: 'The price is negative' },
    });
  });

  it('follows the charset of the response, over its XML declaration', async () => {
    const { url } = await startInventory();
    const gateway = await startGateway(async (request, response) => {
      const reply = await fetch(url, { method: 'POST', body: await text(request) });
      response.setHeader('Content-Type', 'text/xml; charset="ISO-8859-1"').end(await reply.text(), 'latin1');
    });
    const outcome = await new SoapClient(gateway, INVENTORY).call(findParts, { skus: ['007', '008'] });
    expect(outcome).toEqual({ kind: 'reply', value: { parts: [NUT, UNPRICED] } });
  });

  it.each([
    [502, '<!DOCTYPE html><html><body><h1>Bad Gateway</h1><hr></body></html>', /^HTTP 502 .*HTML/],
    [200, '<html><body>Please sign in</body></html>', /^HTTP 200 .*HTML/],
    [500, 'Internal error', /^HTTP 500 .*Internal error/s],
    [503, '', /^HTTP 503 .*empty/],
  ])('throws for status %i with the page "%s"', async (status, page, message) => {
    const gateway = await startGateway((_, response) => {
      response.writeHead(status, { 'Content-Type': 'text/html' }).end(page);
    });
    const call = new SoapClient(gateway, INVENTORY).call(findParts, { skus: [] });
    await expect(call).rejects.toThrow(ResponseError);
    await expect(call).rejects.toThrow(message);
  });
});
