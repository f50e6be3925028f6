// The inventory service on loopback, served by the `soap` package.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { listen } from 'soap';
import { onTestFinished } from 'vitest';

const WSDL = readFileSync(new URL('../../samples/soap/inventory.wsdl', import.meta.url), 'utf8');

const PARTS = [
  { sku: '007', name: 'Écrou & <vis>', stock: 12, price: 0.25 },
  { sku: '008', name: 'Größe 8', stock: 0, price: null },
];

/** `received` collects the SetPrice requests as the server understood them. */
export async function startInventory(): Promise<{ url: string; received: unknown[] }> {
  const received: unknown[] = [];
  const InventoryPort = {
    FindParts(request: { skus: { sku: string[] } | null }) {
      return { parts: { part: (request.skus?.sku ?? []).map(find) } };
    },
    SetPrice(request: { sku: string; price: number | null }) {
      received.push(request);
      if (request.price !== null && request.price < 0) {
        throw { Fault: { Code: { Value: 'soap:Sender' }, Reason: { Text: 'The price is negative' } } };
      }
      return { part: { ...find(request.sku), price: request.price } };
    },
  };
  const server = createServer();
  const options = { path: '/', xml: WSDL, services: { Inventory: { InventoryPort } } };
  await new Promise((callback) => {
    // Only its clients have a public way to set this option.
    listen(server, { ...options, callback })['wsdl'].options.handleNilAsNull = true;
  });
  return { url: await open(server), received };
}

/** A plain HTTP server, to stand where a gateway would. */
export function startGateway(listener: RequestListener): Promise<string> {
  return open(createServer(listener));
}

async function open(server: Server): Promise<string> {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

function find(sku: string) {
  const part = PARTS.find((part) => part.sku === sku);
  if (part) return part;
  throw { Fault: { faultcode: 'soap:Client', faultstring: `No part ${sku}`, detail: { sku }, statusCode: 500 } };
}
