import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { generate } from 'xml-codable/generate';
import { SoapError } from 'xml-codable/soap';
import { InventoryClient } from '../../samples/soap/inventory.js';
import { startInventory } from '../../samples/soap/server.js';
import { SOAP_11 } from '../soap/exchange.js';
import { startGateway } from '../soap/servers.js';

const NUT = { sku: '007', name: 'Écrou & <vis>', stock: 12, price: '0.25' };
const UNPRICED = { sku: '008', name: 'Größe 8', stock: 0, price: null };

async function start() {
  const { url, close } = await startInventory();
  onTestFinished(close);
  return { url, inventory: new InventoryClient({ url }) };
}

describe('the SOAP sample', () => {
  it('prints what the service says', async () => {
    const log = vi.spyOn(console, 'log').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    await import('../../samples/soap/main.js');
    expect(log.mock.calls.flat()).toEqual([
      '007 Écrou & <vis>: 12 in stock, 0.25',
      '008 Größe 8: 0 in stock, not for sale',
      'changed by night shift',
      '008 now costs 1.75',
      '999 is unknown (Client: No part 999)',
    ]);
  });

  it('gives the same module from the URL of its WSDL as from the file', async () => {
    const { url } = await start();
    const [remote, local] = await Promise.all([generate([`${url}?wsdl`]), generate(['samples/soap/inventory.wsdl'])]);
    // The first line names the input.
    expect(remote.source.split('\n').slice(1)).toEqual(local.source.split('\n').slice(1));
    expect(remote.warnings).toEqual([]);
  });

  it.each([
    [[], []],
    [['007'], [NUT]],
    [
      ['008', '007'],
      [UNPRICED, NUT],
    ],
  ])('sends the array %j and gets an array back', async (sku, part) => {
    const { inventory } = await start();
    expect(await inventory.findParts({ skus: { sku } })).toEqual({ parts: { part } });
  });

  it.each([
    ['1.50', '1.5'],
    [null, null],
  ])('sends the price %s so that the server understands it', async (price, understood) => {
    const { inventory } = await start();
    expect(await inventory.setPrice({ sku: '007', price })).toEqual({ part: { ...NUT, price: understood } });
  });

  it("throws the service's fault", async () => {
    const { inventory } = await start();
    await expect(inventory.findParts({ skus: { sku: ['<é>'] } })).rejects.toMatchObject({
      code: { namespace: SOAP_11, local: 'Client' },
      reason: 'No part <é>',
      detail: { sku: '<é>' },
    });
  });

  it('throws a fault that has no detail', async () => {
    const { inventory } = await start();
    await expect(inventory.setPrice({ sku: '007', price: '-1' })).rejects.toMatchObject({
      code: { namespace: SOAP_11, local: 'Client' },
      reason: 'The price is negative',
      status: 500,
    });
  });

  it('follows the charset of the response, over its XML declaration', async () => {
    const { url } = await start();
    const gateway = await startGateway(async (request, response) => {
      const reply = await fetch(url, { method: 'POST', body: await text(request) });
      response.setHeader('Content-Type', 'text/xml; charset="ISO-8859-1"').end(await reply.text(), 'latin1');
    });
    const reply = await new InventoryClient({ url: gateway }).findParts({ skus: { sku: ['007', '008'] } });
    expect(reply).toEqual({ parts: { part: [NUT, UNPRICED] } });
  });

  it.each([
    [502, '<!DOCTYPE html><html><body><h1>Bad Gateway</h1><hr></body></html>', /^HTTP 502 .*HTML/],
    [200, '<html><body>Please sign in</body></html>', /^HTTP 200 .*HTML/],
    [500, 'Internal error', /^HTTP 500 .*Internal error/s],
    [503, '', /^HTTP 503 .*empty/],
  ])('throws for status %i with the page "%s"', async (status, page, message) => {
    const url = await startGateway((_, response) => {
      response.writeHead(status, { 'Content-Type': 'text/html' }).end(page);
    });
    const call = new InventoryClient({ url }).findParts({ skus: {} });
    await expect(call).rejects.toThrow(SoapError);
    await expect(call).rejects.toThrow(message);
  });
});
