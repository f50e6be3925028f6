import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { COMPILERS, documented, project } from './projects.mjs';

const order = (quantity) => `<order><customer>zoë@example.org</customer><quantity>${quantity}</quantity></order>`;

const CLIENT = `import { readFileSync, writeFileSync } from 'node:fs';
process.env.PORT = '0';
const { app } = await import('./server.js');
const replies = [];
for (const [text, encoding] of JSON.parse(readFileSync('requests.json', 'utf8'))) {
  const request = { method: 'POST', headers: { 'content-type': 'application/xml' }, body: Buffer.from(text, encoding) };
  const reply = await fetch(new URL('orders', await app.getUrl()), request);
  const body = reply.ok ? await reply.text() : (await reply.json()).message.join();
  replies.push({ status: reply.status, type: reply.headers.get('content-type').split(';')[0], body });
}
await app.close();
writeFileSync('replies.json', JSON.stringify(replies));`;

test('the NestJS recipe takes, validates and returns XML', () => {
  const { node, path, tool, write } = project('legacy', { sources: null, compilerOptions: { skipLibCheck: true } });
  write('server.ts', documented('NestJS')[0]);
  tool(COMPILERS['TypeScript 5.9']);
  write('client.js', CLIENT);
  write('requests.json', [
    [order(2)],
    [`<?xml version="1.0" encoding="ISO-8859-1"?>${order(2)}`, 'latin1'],
    [order(0)],
    [order('many')],
    ['<order>'],
  ]);
  node('client.js');
  const [valid, latin, ...refused] = JSON.parse(readFileSync(path('replies.json'), 'utf8'));
  const created = { status: 201, type: 'application/xml', body: order(2) };
  assert.deepEqual([valid, latin], [created, created]);
  for (const [index, message] of [/quantity must not be less than 1/, /quantity.*"many"/, /<order>/].entries()) {
    assert.deepEqual([refused[index].status, refused[index].type], [400, 'application/json']);
    assert.match(refused[index].body, message);
  }
});
