// The service of inventory.wsdl on loopback, typed from the same module as its client.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { create } from 'xml-codable';
import { SoapFault, soapHandler } from 'xml-codable/soap';
import { InventoryClient, UnknownPart } from './inventory.js';

const PARTS = [
  { sku: '007', name: 'Écrou & <vis>', stock: 12, price: '0.25' },
  { sku: '008', name: 'Größe 8', stock: 0, price: null },
];

function find(sku: string) {
  const part = PARTS.find((part) => part.sku === sku);
  if (part) return part;
  throw new SoapFault({ code: 'Client', reason: `No part ${sku}`, detail: create(UnknownPart, { sku }) });
}

export const inventoryHandler = soapHandler(
  InventoryClient,
  {
    findParts: ({ skus }) => ({ parts: { part: skus.sku.map(find) } }),
    setPrice({ sku, price }, { soapHeaders: { clerk }, reply }) {
      if (Number(price) < 0) throw new SoapFault({ code: 'Client', reason: 'The price is negative' });
      if (clerk) reply.soapHeaders.receipt = `changed by ${clerk.name}`;
      // A decimal is a string, so that no digit is lost. This shop drops the zeros at its end.
      return { part: { ...find(sku), price: price && price.replace(/(\.\d+?)0+$/, '$1') } };
    },
  },
  { wsdl: readFileSync(new URL('inventory.wsdl', import.meta.url), 'utf8') },
);

/** Listens on a free port. */
export async function startInventory(): Promise<{ url: string; close(): void }> {
  const server = createServer(getRequestListener(inventoryHandler, { overrideGlobalObjects: false }));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
