import { describe, expect, expectTypeOf, it } from 'vitest';
import { SoapClient, soapHandler } from 'xml-codable/soap';
import { BOOKING, replying } from './exchange.js';
import { ArchiveClient, type Tenant } from './services/archive.js';
import { Book, BookResponse, HotelClient, type Quota, type Session } from './services/hotel.js';

describe('the compiler', () => {
  it('knows each result, and the declared headers', async () => {
    const hotel = new HotelClient({ fetch: replying() });
    const reply = await hotel.book(BOOKING, {
      soapHeaders: { session: { token: 'a' } },
      onReply: ({ soapHeaders }) => expectTypeOf(soapHeaders).toEqualTypeOf<{ quota?: Quota }>(),
    });
    expectTypeOf(reply).toEqualTypeOf<BookResponse>();
    expectTypeOf(hotel.cancel).returns.toEqualTypeOf<Promise<void>>();
    expect(reply).toEqual({ reference: 'R1' });
  });

  it('knows the result of an operation that is described by hand', async () => {
    const client = new SoapClient({}, { url: 'http://hotel.invalid/', fetch: replying() });
    const book = { name: 'Book', request: Book, reply: BookResponse };
    const replies = [
      await client.call(book, BOOKING),
      await client.call({ ...book, nullable: true }, BOOKING),
    ] as const;
    expectTypeOf(replies).toEqualTypeOf<readonly [BookResponse, BookResponse | null]>();
    expect(replies).toEqual([{ reference: 'R1' }, { reference: 'R1' }]);
  });

  it("knows a handler's requests, results and headers", async () => {
    const fetch = soapHandler(HotelClient, {
      book(request, { soapHeaders, reply }) {
        expectTypeOf(request).toEqualTypeOf<Book>();
        expectTypeOf(soapHeaders).toEqualTypeOf<{ session?: Session }>();
        reply.soapHeaders.quota = { left: 1 };
        return { reference: request.guest };
      },
      // @ts-expect-error The result has the wrong type.
      findGuest: () => 7,
      cancel(_, { soapHeaders }) {
        // @ts-expect-error This operation declares no header.
        void soapHeaders.session;
      },
    });
    soapHandler(ArchiveClient, {
      store(request, { soapHeaders }) {
        expectTypeOf(soapHeaders).toEqualTypeOf<{ tenant?: Tenant }>();
        return request;
      },
    });
    // @ts-expect-error The reply needs a file.
    soapHandler(ArchiveClient, { store: async () => ({}) });
    // @ts-expect-error There is no such operation.
    expect(() => soapHandler(HotelClient, { Book: () => ({}) })).toThrow('did you mean book?');
    expect(await new HotelClient({ fetch }).book(BOOKING)).toEqual({ reference: 'Zoë' });
  });

  it('refuses what the client would refuse', async () => {
    const hotel = new HotelClient({ fetch: replying() });
    const calls = [
      // @ts-expect-error A field is missing.
      hotel.book({ guest: 'Zoë' }),
      // @ts-expect-error A field has the wrong type.
      hotel.book({ ...BOOKING, nights: '2' }),
      // @ts-expect-error The header's field is misspelt.
      hotel.book(BOOKING, { soapHeaders: { session: { tokn: 'a' } } }),
      // @ts-expect-error The bare value has the wrong type.
      hotel.findGuest(7),
      // @ts-expect-error This operation declares no header.
      hotel.cancel({}, { soapHeaders: { session: { token: 'a' } } }),
    ];
    expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual(calls.map(() => 'rejected'));
  });
});
