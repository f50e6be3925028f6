import { describe, expect, expectTypeOf, it } from 'vitest';
import { SoapClient } from 'xml-codable/soap';
import { BOOKING, replying } from './exchange.js';
import { Book, BookResponse, HotelClient, type Quota } from './services/hotel.js';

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

  it('refuses what the client would refuse', async () => {
    const hotel = new HotelClient({ fetch: replying() });
    const calls = [
      // @ts-expect-error A field is missing.
      hotel.book({ guest: 'Zoë' }),
      // @ts-expect-error A field has the wrong type.
      hotel.book({ ...BOOKING, nights: '2' }),
      // @ts-expect-error The header's field is misspelt.
      hotel.book(BOOKING, { soapHeaders: { session: { tokn: 'a' } } }),
      // @ts-expect-error This operation declares no header.
      hotel.cancel({}, { soapHeaders: { session: { token: 'a' } } }),
    ];
    expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual(calls.map(() => 'rejected'));
  });
});
