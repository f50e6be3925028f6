import { once } from 'node:events';
import { createServer } from 'node:http';
import { answerSoap } from './soap-service.mjs';

const book = (title) => `<book id="a"><title>${title}</title><price>1</price></book>`;
const catalog = Buffer.from(`<catalog>${book('Emma')}${book('Thérèse')}</catalog>`);
// The first part ends inside a character of the second record.
const split = catalog.indexOf('é') + 1;

/** Serves on loopback, under a CSP that forbids eval: `/NAME` is a page that runs `scriptOf(NAME)`. */
export async function serve(scriptOf) {
  let held;
  const server = createServer((request, response) => {
    const start = (type) =>
      response.writeHead(200, {
        'content-type': `${type}; charset=utf-8`,
        'content-security-policy': "default-src 'self'",
        'x-content-type-options': 'nosniff',
      });
    const name = request.url.slice(1);
    if (name === 'catalog') {
      held = start('application/xml');
      held.write(catalog.subarray(0, split));
    } else if (name === 'continue') {
      held.end(catalog.subarray(split));
      response.end();
    } else if (request.method === 'POST') {
      answerSoap(request, response);
    } else if (name.endsWith('.js')) {
      start('text/javascript').end(scriptOf(name.slice(0, -'.js'.length)));
    } else {
      start('text/html').end(`<!doctype html><script type="module" src="/${name}.js"></script>`);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}
