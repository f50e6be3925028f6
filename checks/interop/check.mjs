// Tries the SOAP client and the handler against other people's programs, on loopback. It needs Debian's php-cli,
// php-soap, python3-spyne and python3-zeep.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { getRequestListener } from '@hono/node-server';
import { createClientAsync } from 'soap';
import { create } from 'xml-codable';
import { loadModels } from 'xml-codable/generate';
import { SoapFault, soapHandler } from 'xml-codable/soap';

// Debian's packages are for its own Python, whatever else is first on the path.
const PYTHON = '/usr/bin/python3';
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const plain = (value) => JSON.parse(JSON.stringify(value));

// The other programs don't have the xmlmime schema built in, and would look for it on the web.
const folder = mkdtempSync(join(tmpdir(), 'interop-'));
const [hotel, archive, shop] = await Promise.all(
  ['hotel', 'archive', 'shop'].map(async (name) => {
    const original = readFileSync(here(`../../tests/soap/services/${name}.wsdl`), 'utf8');
    const wsdl = original.replace(/.*(xs:import.*xmlmime|type="xmime:).*\n/g, '');
    const path = join(folder, `${name}.wsdl`);
    writeFileSync(path, wsdl);
    return { wsdl, path, ...(await loadModels([path])) };
  }),
);

const children = [];

/** Starts a server, and gives the URL that it prints. */
function start(command, parameters) {
  const child = spawn(command, parameters, { env: { ...process.env, WSDL_FOLDER: folder } });
  children.push(child);
  return new Promise((resolve, reject) => {
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        const url = /http:\/\/127\.0\.0\.1:\d+(?=\D)/.exec((output += chunk));
        if (url) resolve(url[0]);
      });
    }
    child.on('error', reject).on('exit', () => reject(new Error(`${command} ended:\n${output}`)));
  });
}

async function jsonFrom(command, parameters) {
  return JSON.parse((await promisify(execFile)(command, parameters, { timeout: 120_000 })).stdout);
}

const handlers = {
  hotel: soapHandler(
    hotel.HotelClient,
    {
      book({ guest, nights }, { soapHeaders, reply }) {
        if (nights > 30) {
          const detail = create(hotel.FullyBooked, { nextFree: '2027-04-01' });
          throw new SoapFault({ code: 'Client', reason: 'No room', detail });
        }
        reply.soapHeaders.quota = { left: 9 };
        return { reference: guest + soapHeaders.session.token, room: create(hotel.Suite, { number: 1, bedrooms: 2 }) };
      },
      cancel() {},
    },
    { wsdl: hotel.wsdl },
  ),
  archive: soapHandler(archive.ArchiveClient, { store: (request) => request }, { wsdl: archive.wsdl, mtom: true }),
  shop: soapHandler(shop.ShopClient, {
    order({ order }) {
      if (order.lines.length > 0) return { return: order };
      throw new SoapFault({ code: 'Client', reason: 'Empty', detail: create(shop.Refusal, { skus: ['a'] }) });
    },
    tables: (request) => request,
  }),
};
const route = (request) => handlers[new URL(request.url).pathname.slice(1)](request);
const server = createServer(getRequestListener(route, { overrideGlobalObjects: false }));
await once(server.listen(0, '127.0.0.1'), 'listening');
const ours = `http://127.0.0.1:${server.address().port}`;

const CONTENT = [0, 255, 13, 10, 1];

describe('interoperation', () => {
  after(() => {
    for (const child of children) child.kill();
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true });
  });

  describe("our client, with PHP's SoapServer", async () => {
    const url = await start('php', ['-S', '127.0.0.1:0', here('server.php')]);
    const replies = [];
    async function recording(url, init) {
      const response = await fetch(url, init);
      replies.push(await response.clone().text());
      return response;
    }
    const client = new shop.ShopClient({ url: `${url}/shop`, fetch: recording, unknownKeys: 'throw' });
    const ship = { street: 'Rue <Haute>', floor: null };
    const order = { ship, bill: { street: '', floor: 1 }, lines: [{ sku: 'é', count: 3 }], notes: null };

    test('exchanges structs and arrays in rpc/encoded, one of them by href', async () => {
      const reply = await client.order({ order });
      assert.match(replies.at(-1), /<bill href="#/);
      assert.deepEqual(plain(reply), { return: { ...order, bill: ship, notes: ['é integer'] } });
    });

    test('exchanges a matrix and arrays of arrays', async () => {
      const reply = await client.tables({
        matrix: [
          [1, 2, 3],
          [4, 5, 6],
        ],
        pages: [['a', null], []],
      });
      assert.deepEqual(plain(reply), {
        matrix: [
          [1, 4],
          [2, 5],
          [3, 6],
        ],
        pages: [[], ['a', null]],
      });
    });

    test('gets a typed fault', async () => {
      const detail = create(shop.Refusal, { skus: ['a', 'b'] });
      await assert.rejects(client.order({ order: { ...order, lines: [] } }), { reason: 'Nothing was ordered', detail });
    });

    test('refuses a cycle', () => assert.rejects(client.catalog(), /a cycle has no value/));

    for (const version of ['1.1', '1.2']) {
      test(`resolves a reference in a literal reply of SOAP ${version}`, async () => {
        const file = { name: 'a', author: { name: 'Ann' } };
        const options = { url: `${url}/archive`, version, fetch: recording, unknownKeys: 'throw' };
        const reply = await new archive.ArchiveClient(options).store({ file });
        assert.match(replies.at(-1), /ref="#/);
        assert.deepEqual(plain(reply), { file: { ...file, owner: file.author } });
      });
    }
  });

  test('our client uploads to spyne with MTOM', async () => {
    const url = await start(PYTHON, [here('spyne_server.py')]);
    const { ApplicationClient } = await loadModels([`${url}/?wsdl`]);
    const content = randomBytes(300_000);
    const { uploadResult } = await new ApplicationClient({ url, mtom: true }).upload({ name: 'scän', content });
    assert.equal(uploadResult, `scän 300000 ${createHash('sha256').update(content).digest('hex')}`);
  });

  test("PHP's SoapClient calls our handler in rpc/encoded", async () => {
    const home = { street: 'Rue Haute', floor: 2 };
    assert.deepEqual(await jsonFrom('php', [here('client.php'), shop.path, `${ours}/shop`]), {
      order: { ship: home, bill: home, lines: [{ sku: 'é', count: 3 }], notes: ['a', null] },
      tables: {
        matrix: [
          [1, 2],
          [3, 4],
        ],
        pages: [['a'], []],
      },
      fault: ['Empty', { skus: ['a'] }],
    });
  });

  for (const version of ['1.1', '1.2']) {
    const code = version === '1.1' ? 'Client' : 'Sender';

    test(`zeep calls our handler in SOAP ${version}`, async () => {
      assert.deepEqual(await jsonFrom(PYTHON, [here('zeep_client.py'), ours, version]), {
        reference: 'Zoëabc',
        bedrooms: 2,
        left: 9,
        cancelled: null,
        fault: [code, 'No room', '2027-04-01'],
        content: CONTENT,
      });
    });

    test(`the soap package calls our handler in SOAP ${version}`, async () => {
      const options = { forceSoap12Headers: version === '1.2', endpoint: `${ours}/hotel`, disableCache: true };
      const client = await createClientAsync(hotel.path, options);
      client.addSoapHeader('<Session xmlns="urn:hotel"><token>abc</token></Session>');
      const booking = { guest: 'Zoë', arrival: '2027-03-01', nights: 2 };
      const [reply, , headers] = await client.BookAsync(booking, { proxy: false });
      assert.deepEqual([reply.reference, Number(headers.Quota.left)], ['Zoëabc', 9]);
      await assert.rejects(
        client.BookAsync({ ...booking, nights: 99 }, { proxy: false }),
        new RegExp(`soap:${code}: .*No room`),
      );
    });
  }
});
