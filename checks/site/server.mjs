import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The file that a plain static host would serve for a URL's path. */
export const fileAt = (folder, path) => join(folder, decodeURIComponent(path).replace(/\/$/, '/index.html'));

/** Serves a folder on loopback, with none of the rewriting that a development server does. */
export async function serve(folder) {
  const server = createServer(async (request, response) => {
    try {
      const file = fileAt(folder, new URL(request.url, 'http://site').pathname);
      const body = await readFile(file);
      response.writeHead(200, { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream' }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
