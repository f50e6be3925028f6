// What a large attachment costs in memory, and many calls at once in time: node bench/soap.mjs, after a build.
// The client and the handler each run in a process of their own, and talk over loopback.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { getRequestListener } from '@hono/node-server';
import { loadModels } from 'xml-codable/generate';
import { soapHandler } from 'xml-codable/soap';

const MB = 1024 * 1024;
const SIZE = 50 * MB;
const CALLS = 200;

const script = fileURLToPath(import.meta.url);
const wsdl = fileURLToPath(new URL('../tests/soap/services/archive.wsdl', import.meta.url));
const { ArchiveClient } = await loadModels([wsdl]);
const attachment = (size) => new Uint8Array(size).fill(7);
const hashOf = (bytes) => createHash('sha256').update(bytes).digest('hex');
const peak = () => process.resourceUsage().maxRSS * 1024;

/** Answers an upload with its hash, a name that is a number with so many bytes, and any other name with itself. */
async function serve() {
  const handler = soapHandler(ArchiveClient, {
    async store({ file: { name, content } }) {
      if (content) return { file: { name: hashOf(content) } };
      if (Number(name)) return { file: { name, content: attachment(Number(name)) } };
      await setTimeout(Math.random() * 20);
      return { file: { name } };
    },
  });
  const server = createServer(getRequestListener(handler));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.on('message', () => process.send(peak())).on('disconnect', () => process.exit());
  process.send(`http://127.0.0.1:${server.address().port}/`);
}

const TASKS = {
  async upload(client, size) {
    const content = attachment(size);
    assert.equal((await client.store({ file: { name: 'a', content } })).file.name, hashOf(content));
  },
  async download(client, size) {
    const { content } = (await client.store({ file: { name: String(size) } })).file;
    assert.ok(content.length === size && content.every((byte) => byte === 7));
  },
  async calls(client) {
    const names = Array.from({ length: CALLS }, (_, index) => `call ${index}`);
    const replies = await Promise.all(names.map((name) => client.store({ file: { name } })));
    assert.deepEqual(
      replies.map(({ file }) => file.name),
      names,
    );
  },
};

/** Runs a task once in small, so that loading code is not counted, and then at full size. */
async function measure(task) {
  const server = fork(script, ['serve']);
  const [url] = await once(server, 'message');
  const peaks = async () => (server.send('peak'), [peak(), ...(await once(server, 'message')).slice(0, 1)]);
  const client = new ArchiveClient({ url, mtom: task !== 'calls' });
  await TASKS[task](client, MB / 4);
  const [before, start] = [await peaks(), performance.now()];
  await TASKS[task](client, SIZE);
  const time = `${Math.round(performance.now() - start)} ms`;
  const [ours, theirs] = (await peaks()).map((after, index) => ((after - before[index]) / SIZE).toFixed(1));
  server.disconnect();
  if (task === 'calls') return console.log(`${CALLS} calls at once: each got its own answer, in ${time}`);
  console.log(
    `${task} of ${SIZE / MB} MB, in ${time}: peak memory, the attachment included, grew by ${ours} times that in the client, ${theirs} in the handler`,
  );
}

const [role] = process.argv.slice(2);
if (role === 'serve') await serve();
else if (role) await measure(role);
else for (const task of Object.keys(TASKS)) assert.equal((await once(fork(script, [task]), 'exit'))[0], 0);
