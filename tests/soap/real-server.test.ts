import { createHash } from 'node:crypto';
import { describe, expect, it, vi } from 'vitest';
import { SoapError, SoapFault, usernameToken } from 'xml-codable/soap';
import { BOOKING, failureOf, SOAP_11, SOAP_12 } from './exchange.js';
import { startService } from './servers.js';
import { BookResponse, FullyBooked, HotelClient, Quota } from './services/hotel.js';
import { PlotterClient } from './services/plotter.js';

describe.each(['1.1', '1.2'] as const)('a server from the soap package, in SOAP %s', (version) => {
  const forceSoap12Headers = version === '1.2';
  const namespace = forceSoap12Headers ? SOAP_12 : SOAP_11;

  async function hotel(port: object, options: ConstructorParameters<typeof HotelClient>[0] = {}, serverOptions = {}) {
    const services = { Hotel: { Port11: port, Port12: port, Standby: port } };
    const { url, server } = await startService('hotel', services, { forceSoap12Headers, ...serverOptions });
    return { client: new HotelClient({ url: url + version.replace('.', ''), version, ...options }), server };
  }

  it('answers a wrapped document, with types from two schemas', async () => {
    const Book = vi.fn((_: unknown) => ({ reference: 'R<1>', room: { 'r:number': 12, 'r:heldFor': 'R<1>' } }));
    const reply = await (await hotel({ Book })).client.book(BOOKING);
    expect(Book.mock.calls[0][0]).toEqual({ ...BOOKING, arrival: new Date('2027-03-01') });
    expect(reply).toEqual({ reference: 'R<1>', room: { number: 12, heldFor: 'R<1>' } });
    expect(reply).toBeInstanceOf(BookResponse);
  });

  it('answers a bare document', async () => {
    const { client } = await hotel({ FindGuest: (reference: string) => `guest of ${reference}` });
    expect(await client.findGuest({ value: 'R1' })).toEqual({ value: 'guest of R1' });
  });

  it('answers rpc', async () => {
    const move = ({ from, steps }: { from: { x: string; y: string }; steps: string }) => ({
      to: { x: Number(from.x) + Number(steps), y: from.y },
      note: 'à droite',
    });
    const services = { Plotter: { Port: { move, reset: () => ({}) } } };
    const { url } = await startService('plotter', services, { forceSoap12Headers });
    const client = new PlotterClient({ url, version });
    expect(await client.move({ from: { x: 1, y: 2 }, steps: 3 })).toEqual({ to: { x: 4, y: 2 }, note: 'à droite' });
    expect(await client.reset()).toEqual({});
  });

  it.each([{}, { responseCode: 202 }, { emptyBody: true }])('takes a one-way message, under %j', async (oneWay) => {
    const Cancel = vi.fn();
    const { client } = await hotel({ Cancel }, {}, { oneWay });
    expect(await client.cancel({ reference: 'R1' })).toBeUndefined();
    expect(Cancel.mock.calls[0][0]).toEqual({ reference: 'R1' });
  });

  it('exchanges declared headers', async () => {
    const Book = vi.fn((..._: unknown[]) => ({}));
    const { client, server } = await hotel({ Book }, { soapHeaders: { session: { token: 'abc' } } });
    server.addSoapHeader('<Quota xmlns="urn:hotel"><left>9</left></Quota>');
    const onReply = vi.fn();
    await client.book(BOOKING, { onReply });
    expect(Book.mock.calls[0][2]).toMatchObject({ Session: { token: 'abc' } });
    expect(onReply.mock.calls[0][0].soapHeaders).toEqual({ quota: { left: 9 } });
    expect(onReply.mock.calls[0][0].soapHeaders.quota).toBeInstanceOf(Quota);
  });

  it.each([false, true])('checks a username token, with digest %s', async (digest) => {
    const signedIn = async (password: string) => {
      const extraSoapHeaders = [usernameToken({ username: 'ann', password, digest })];
      const { client, server } = await hotel({ Book: () => ({ reference: 'R1' }) }, { extraSoapHeaders });
      server.authenticate = ({ UsernameToken: { Username, Password, Nonce, Created } }) => {
        const hash = () =>
          createHash('sha1').update(Nonce.$value, 'base64').update(`${Created}s&samé`).digest('base64');
        return Username === 'ann' && Password.$value === (digest ? hash() : 's&samé');
      };
      return client;
    };
    expect(await (await signedIn('s&samé')).book(BOOKING)).toEqual({ reference: 'R1' });
    expect(await failureOf((await signedIn('wrong')).book(BOOKING))).toMatchObject({
      name: 'SoapFault',
      status: 401,
      code: { namespace: SOAP_11, local: 'Client' },
      subcodes: [{ namespace: '', local: 'AuthenticationFailure' }],
    });
  });

  it.each([200, 500])('sends a declared fault with status %i', async (status) => {
    const detail = { $xml: '<FullyBooked xmlns="urn:hotel"><nextFree>2027-04-01</nextFree></FullyBooked>' };
    const Fault = forceSoap12Headers
      ? { Code: { Value: 'soap:Receiver' }, Reason: { Text: 'No room' }, Detail: detail }
      : { faultcode: 'soap:Server', faultstring: 'No room', detail };
    const { client } = await hotel({ Book: () => Promise.reject({ Fault: { ...Fault, statusCode: status } }) });
    const fault = await failureOf(client.book(BOOKING));
    expect(fault).toBeInstanceOf(SoapFault);
    expect(fault.detail).toBeInstanceOf(FullyBooked);
    expect({ ...fault }).toEqual({
      code: { namespace, local: forceSoap12Headers ? 'Receiver' : 'Server' },
      subcodes: [],
      reason: 'No room',
      detail: { nextFree: '2027-04-01' },
      status,
    });
  });

  it('is too slow', async () => {
    const { client } = await hotel({ Book: () => new Promise(() => {}) }, { timeout: 30 });
    const error = await failureOf(client.book(BOOKING));
    expect(error).toBeInstanceOf(SoapError);
    expect(error.message).toMatch(/^calling Book at 127.0.0.1:\d+: timed out after 30 ms$/);
    expect(error.cause.name).toBe('TimeoutError');
  });
});
