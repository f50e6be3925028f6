// The service of inventory.wsdl on loopback, served by the `soap` package.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { listen } from 'soap';

const NAMESPACE = 'https://example.org/inventory';

const PARTS = [
  { sku: '007', name: 'Écrou & <vis>', stock: 12, price: 0.25 },
  { sku: '008', name: 'Größe 8', stock: 0, price: null },
];

const InventoryPort = {
  FindParts(request: { skus: { sku: string[] } | null }) {
    return { parts: { part: (request.skus?.sku ?? []).map(find) } };
  },
  SetPrice({ sku, price }: { sku: string; price: number | null }) {
    if (price !== null && price < 0) {
      throw { Fault: { Code: { Value: 'soap:Sender' }, Reason: { Text: 'The price is negative' } } };
    }
    return { part: { ...find(sku), price } };
  },
};

function find(sku: string) {
  const part = PARTS.find((part) => part.sku === sku);
  if (part) return part;
  const detail = { UnknownPart: { attributes: { xmlns: NAMESPACE }, sku } };
  throw { Fault: { faultcode: 'soap:Client', faultstring: `No part ${sku}`, detail, statusCode: 500 } };
}

function receipt(_operation: string, _request: unknown, headers?: { Clerk?: { name: string } }) {
  const clerk = headers?.Clerk;
  return clerk ? { Receipt: { attributes: { xmlns: NAMESPACE }, $value: `changed by ${clerk.name}` } } : '';
}

/** Listens on a free port. */
export async function startInventory(): Promise<{ url: string; close(): void }> {
  const server = createServer();
  const xml = readFileSync(new URL('inventory.wsdl', import.meta.url), 'utf8');
  await new Promise((callback) => {
    const soap = listen(server, { path: '/', xml, services: { Inventory: { InventoryPort } }, callback });
    // Only its clients have a public way to set this option.
    soap['wsdl'].options.handleNilAsNull = true;
    soap.addSoapHeader(receipt);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
