import { describe, expect, test } from 'vitest';
import { DecodingError, Int, scalar, XMLAttribute, XMLDecoder, XMLElement, XMLRoot, XMLSyntaxError } from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import { thrownBy } from './thrown.js';

class Book {
  @XMLAttribute(Int) id!: number;
  @XMLElement(Number) price!: number;
}

@XMLRoot('catalog')
class Catalog {
  @XMLElement([Book], { key: 'book' }) books!: Book[];
}

const decoder = new XMLDecoder();
const good = '<book id="1"><price>1</price></book>';
const catalog = (second) => `<catalog>\n  ${good}\n  ${second}\n</catalog>`;
const facts = ({ kind, codingPath, path, line, column }: Partial<DecodingError>) => [
  kind,
  codingPath,
  path,
  line,
  column,
];

describe('a mismatch carries its kind and its place', () => {
  test.each([
    ['<book id="2"/>', 'keyNotFound', 'price', '', 3],
    ['<book><price>1</price></book>', 'keyNotFound', 'id', '', 3],
    ['<book id="2"><price/></book>', 'valueNotFound', 'price', '/price', 16],
    ['<book id=""><price>1</price></book>', 'valueNotFound', 'id', '/@id', 9],
    ['<book id="2"><price xsi:nil="true"/></book>', 'valueNotFound', 'price', '/price', 16],
    ['<book id="2"><price>x</price></book>', 'typeMismatch', 'price', '/price', 16],
    ['<book id="2"><price><b/></price></book>', 'typeMismatch', 'price', '/price', 16],
    ['<book id="1.5"><price>1</price></book>', 'typeMismatch', 'id', '/@id', 9],
    ['<book id="2"><price>1</price><price>2</price></book>', 'dataCorrupted', 'price', '/price[2]', 32],
  ])('%s is %s', (book, kind, property, step, column) => {
    const error = thrownBy(() => decoder.decode(Catalog, catalog(book)));
    expect(error).toBeInstanceOf(DecodingError);
    expect(facts(error)).toEqual([kind, ['books', 1, property], `/catalog/book[2]${step}`, 3, column]);
  });

  const bad = catalog('<book id="2">\n    <price>12,50</price></book>');
  const place = ['typeMismatch', ['books', 1, 'price'], '/catalog/book[2]/price', 4, 5];

  test('the message shows the source with a caret', () => {
    expect(String(thrownBy(() => decoder.decode(Catalog, bad))).split('\n')).toEqual([
      expect.stringMatching(/^DecodingError: expected a number for Book.price, found "12,50"/),
      '  at /catalog/book[2]/price, line 4, column 5',
      '  4 |     <price>12,50</price></book>',
      '    |     ^',
    ]);
  });

  test.each([
    ['CRLF line ends', bad.replaceAll('\n', '\r\n')],
    ['CR line ends', bad.replaceAll('\n', '\r')],
    ['UTF-16', Buffer.from(`\ufeff${bad}`, 'utf16le')],
    ['a parsed DOM', parseDocument(bad)],
  ])('the place is the same with %s', (_, input) => {
    expect(facts(thrownBy(() => decoder.decode(Catalog, input)))).toEqual(place);
  });

  test('a node that a program made has a path and no line', () => {
    const document = parseDocument('<catalog/>');
    document.documentElement!.appendChild(document.createElement('book'));
    const error = thrownBy(() => decoder.decode(Catalog, document));
    expect(facts(error)).toEqual(['keyNotFound', ['books', 0, 'id'], '/catalog/book[1]', undefined, undefined]);
  });

  test('inside an entity, the place is that of its reference', () => {
    const xml = `<!DOCTYPE catalog [<!ENTITY e "<book/>">]>${catalog('&e;')}`;
    const error = thrownBy(() => decoder.decode(Catalog, xml));
    expect(facts(error)).toEqual(['keyNotFound', ['books', 1, 'id'], '/catalog/book[2]', 3, 3]);
  });

  test('bad syntax further on outranks it', () => {
    expect(() => decoder.decode(Catalog, bad.slice(0, -3))).toThrow(XMLSyntaxError);
  });

  test('a huge text is quoted in part', () => {
    const { message } = thrownBy(() => decoder.decode(Boolean, `<v>${'x'.repeat(100_000)}</v>`));
    expect(message.length).toBeLessThan(400);
  });
});

describe('safeDecode', () => {
  test('gives the value', () => {
    expect(decoder.safeDecode(Book, good)).toEqual({ success: true, data: { id: 1, price: 1 } });
  });

  test('gives every mismatch, and no data', () => {
    const { errors, ...rest } = decoder.safeDecode(Catalog, catalog('<book id="x"><price/></book><book id="3"/>'));
    expect(rest).toEqual({ success: false });
    expect(errors?.map(facts)).toEqual([
      ['typeMismatch', ['books', 1, 'id'], '/catalog/book[2]/@id', 3, 9],
      ['valueNotFound', ['books', 1, 'price'], '/catalog/book[2]/price', 3, 16],
      ['keyNotFound', ['books', 2, 'price'], '/catalog/book[3]', 3, 31],
    ]);
  });

  test('stops at 100', () => {
    expect(decoder.safeDecode(Catalog, catalog('<book/>'.repeat(500))).errors).toHaveLength(100);
  });

  test('reports a wrong root', () => {
    expect(decoder.safeDecode(Catalog, '<shop/>').errors?.map(facts)).toEqual([['keyNotFound', [], '/shop', 1, 1]]);
  });

  test('throws bad syntax, even after 100 mismatches', () => {
    expect(() => decoder.safeDecode(Catalog, catalog(`${'<book/>'.repeat(500)}<`))).toThrow(XMLSyntaxError);
  });
});

describe('what user code throws is the cause', () => {
  const cause = new RangeError('not today');
  const refuse = (): never => {
    throw cause;
  };
  class Constructed {
    value = refuse();
  }
  class Defaulted {
    @XMLElement(String, { default: refuse }) missing!: string;
  }
  class ByHand {
    static decodeXML = refuse;
  }

  test.each([
    ['a custom scalar', scalar({ decode: refuse, encode: String })],
    ['a constructor', Constructed],
    ['a default', Defaulted],
    ['decodeXML', ByHand],
  ])('in %s', (_, type) => {
    const error = thrownBy(() => decoder.decode(type, '<v>x</v>'));
    expect([error.name, error.kind, error.path, error.cause]).toEqual(['DecodingError', 'dataCorrupted', '/v', cause]);
    expect(error.message).toContain('not today');
  });
});
