// Calls a local service through the client that was generated from its WSDL.

import { SoapFault } from 'xml-codable/soap';
import { InventoryClient, UnknownPart } from './inventory.js';
import { startInventory } from './server.js';

const server = await startInventory();
const inventory = new InventoryClient({ url: server.url, timeout: 10_000 });

try {
  const { parts } = await inventory.findParts({ skus: { sku: ['007', '008'] } });
  for (const { sku, name, stock, price } of parts.part) {
    console.log(`${sku} ${name}: ${stock} in stock, ${price ?? 'not for sale'}`);
  }

  const { part } = await inventory.setPrice(
    { sku: '008', price: '1.75' },
    {
      soapHeaders: { clerk: { name: 'night shift' } },
      onReply: ({ soapHeaders }) => console.log(soapHeaders.receipt?.value),
    },
  );
  console.log(`${part.sku} now costs ${part.price}`);

  await inventory.setPrice({ sku: '999', price: null });
} catch (error) {
  if (!(error instanceof SoapFault && error.detail instanceof UnknownPart)) throw error;
  console.log(`${error.detail.sku} is unknown (${error.message})`);
} finally {
  server.close();
}
