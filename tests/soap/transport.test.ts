import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { gzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { EncodingError, LimitError, XMLError } from 'xml-codable';
import { SoapError, SoapFault, usernameToken } from 'xml-codable/soap';
import { BOOKED, BOOKING, envelope, failureOf, replying } from './exchange.js';
import { startGateway } from './servers.js';
import { HotelClient } from './services/hotel.js';

const REPLY = envelope(BOOKED);

describe('an exchange', () => {
  it('times out in the middle of the body, and hangs up', async () => {
    let closed: Promise<unknown> | undefined;
    const url = await startGateway((_, response) => {
      closed = once(response, 'close');
      response.write(REPLY.slice(0, 20));
    });
    // The clock starts only once the head of the reply is here.
    const response = await fetch(url);
    const error = await failureOf(new HotelClient({ url, fetch: async () => response }).book(BOOKING, { timeout: 20 }));
    expect(error).toMatchObject({ name: 'SoapError', status: 200, cause: { name: 'TimeoutError' } });
    await closed;
  });

  it('times out under a fetch that ignores the signal', async () => {
    const client = new HotelClient({ fetch: () => new Promise(() => {}), timeout: 5 });
    expect((await failureOf(client.book(BOOKING))).cause.name).toBe('TimeoutError');
  });

  it('ends at its timeout or its signal while a header function hangs', async () => {
    const fetch = replying();
    const client = new HotelClient({ fetch, extraSoapHeaders: [() => new Promise<string>(() => {})] });
    const controller = new AbortController();
    const options = [{ timeout: 5 }, { signal: controller.signal }, { signal: AbortSignal.abort() }];
    const calls = options.map((one) => failureOf(client.book(BOOKING, one)));
    controller.abort();
    expect((await Promise.all(calls)).map(({ name, cause }) => `${name} ${cause.name}`)).toEqual([
      'SoapError TimeoutError',
      'SoapError AbortError',
      'SoapError AbortError',
    ]);
    expect(fetch.requests).toEqual([]);
  });

  it('has no timeout under Infinity', async () => {
    const url = await startGateway((_, response) => void setTimeout(() => response.end(REPLY), 10));
    expect(await new HotelClient({ url, timeout: Infinity }).book(BOOKING)).toEqual({ reference: 'R1' });
  });

  it('is aborted by a signal', async () => {
    const controller = new AbortController();
    const url = await startGateway(() => controller.abort('enough'));
    const error = await failureOf(new HotelClient({ url }).book(BOOKING, { signal: controller.signal }));
    expect(error).toMatchObject({ name: 'SoapError', message: expect.stringMatching(/aborted$/), cause: 'enough' });
  });

  it('sends nothing if the signal is aborted already', async () => {
    const fetch = replying();
    const error = await failureOf(new HotelClient({ fetch }).book(BOOKING, { signal: AbortSignal.abort() }));
    expect([error.cause.name, fetch.requests]).toEqual(['AbortError', []]);
  });

  it.each([
    ['before the reply', undefined, (response: ServerResponse) => response.destroy()],
    ['in the body', 200, (response: ServerResponse) => response.write('<e:Env', () => response.socket!.end())],
  ])('is cut %s, and is not tried again', async (_, status, cut) => {
    const listener = vi.fn((_: unknown, response: ServerResponse) => void cut(response));
    const error = await failureOf(new HotelClient({ url: await startGateway(listener) }).book(BOOKING));
    expect(error).toBeInstanceOf(SoapError);
    expect(error).toMatchObject({ status, cause: expect.any(Error) });
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('counts the size of a reply after it is unpacked', async () => {
    const padded = REPLY + ' '.repeat(100_000);
    const url = await startGateway((_, response) =>
      response.setHeader('Content-Encoding', 'gzip').end(gzipSync(padded)),
    );
    const upTo = (maxReplySize: number) => new HotelClient({ url, limits: { maxReplySize } }).book(BOOKING);
    expect(await upTo(padded.length)).toEqual({ reference: 'R1' });
    const { cause } = await failureOf(upTo(padded.length - 1));
    expect(cause).toBeInstanceOf(LimitError);
    expect(cause.limit).toBe('maxReplySize');
  });

  it.each([302, 307])('does not follow a redirect with status %i', async (status) => {
    const listener = vi.fn((_: unknown, response: ServerResponse) => {
      response.writeHead(status, { Location: '/v2?ticket=1' }).end();
    });
    const error = await failureOf(new HotelClient({ url: await startGateway(listener) }).book(BOOKING));
    expect(error).toMatchObject({
      status,
      message: expect.stringContaining('redirects to /v2, which is not followed'),
    });
    expect(listener).toHaveBeenCalledTimes(1);
  });

  it('reads a body that is a Node stream, as that of node-fetch is', async () => {
    const body = Readable.from([Buffer.from(REPLY.slice(0, 9)), Buffer.from(REPLY.slice(9))]);
    const fetch = async () => ({ status: 200, headers: new Headers(), body }) as never;
    expect(await new HotelClient({ fetch }).book(BOOKING)).toEqual({ reference: 'R1' });
  });

  it('fails with one of two errors, and neither is the other', async () => {
    const fault = new SoapFault({ code: { namespace: '', local: 'Busy' }, reason: 'later' });
    const error = new SoapError('cut');
    expect([fault, error].map(String)).toEqual(['SoapFault: Busy: later', 'SoapError: cut']);
    expect([fault instanceof XMLError, error instanceof XMLError]).toEqual([true, true]);
    expect([fault instanceof SoapError, error instanceof SoapFault]).toEqual([false, false]);
  });
});

describe('no message shows a credential', () => {
  const SECRET = 'open&sesame';
  const ENCODED = encodeURIComponent(SECRET);
  const fault = envelope(
    '<e:Fault><faultcode>e:Client</faultcode><faultstring>not open&amp;sesame</faultstring></e:Fault>',
  );

  describe.each([
    ["in the URL's user", { url: `http://ann:${ENCODED}@hotel.invalid/` }],
    ["in the URL's query", { url: `http://hotel.invalid/?apiKey=${ENCODED}` }],
    ['in an HTTP header', { headers: { Authorization: `Bearer ${SECRET}` } }],
    ['in a cookie', { headers: { Cookie: `a=1; id=${SECRET}` } }],
    ['in a username token', { indent: 2, extraSoapHeaders: [usernameToken({ username: 'ann', password: SECRET })] }],
  ])('%s', (_, options) => {
    it('that a page echoes', async () => {
      const fetch = replying(`Refused: ${SECRET}`, { status: 403 });
      const error = await failureOf(new HotelClient({ ...options, fetch }).book(BOOKING));
      expect(error.message).toContain('Refused: ***');
      expect(inspect(error)).not.toContain('sesame');
    });

    it("that the caller's fetch quotes", async () => {
      const fetch = (url: string) => Promise.reject(new Error(`${url} with ${SECRET}`));
      expect(inspect(await failureOf(new HotelClient({ ...options, fetch }).book(BOOKING)))).not.toContain('sesame');
    });

    it('that a fault echoes', async () => {
      const error = await failureOf(new HotelClient({ ...options, fetch: replying(fault) }).book(BOOKING));
      expect(error).toMatchObject({ message: 'Client: not ***', reason: `not ${SECRET}` });
    });
  });

  it('that is not fit for an HTTP header', async () => {
    const client = new HotelClient({ fetch: replying(), headers: { Authorization: `${SECRET}\n` } });
    expect((await failureOf(client.book(BOOKING))).message).toBe(
      'the HTTP header Authorization needs one line of Latin-1 text: a SOAP header goes in soapHeaders',
    );
  });

  it("that is given in place of a header's fields", async () => {
    const client = new HotelClient({ fetch: replying(), soapHeaders: { session: SECRET as never } });
    expect((await failureOf(client.book(BOOKING))).message).toBe('Session needs an object of its fields');
  });

  it('that breaks the schema of its header', async () => {
    const client = new HotelClient({ fetch: replying(), soapHeaders: { session: { token: SECRET } } });
    const error = await failureOf(client.book(BOOKING));
    expect(error).toBeInstanceOf(EncodingError);
    expect(error.message).toContain('maxLength');
    expect(JSON.stringify(error)).not.toContain('sesame');
    expect(inspect(error)).not.toContain('sesame');
  });
});
