// Servers on loopback, which close when their test ends.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type IServerOptions, listen, type Server as SoapServer } from 'soap';
import { onTestFinished } from 'vitest';

/** A server from the `soap` package for one of the WSDLs in `services`. */
export async function startService(name: string, services: object, options: Partial<IServerOptions> = {}) {
  // It keeps one action for an operation, however many bindings that has.
  const xml = readFileSync(new URL(`services/${name}.wsdl`, import.meta.url), 'utf8').replace('book12', 'book');
  const http = createServer();
  const server = await new Promise<SoapServer>((resolve, reject) => {
    const callback = (error: unknown, server: SoapServer) => (error ? reject(error) : resolve(server));
    listen(http, { path: /.*/, xml, services: services as never, ...options, callback });
  });
  return { url: await open(http), server };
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
