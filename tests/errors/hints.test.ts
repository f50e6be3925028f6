import { describe, expect, test } from 'vitest';
import { XMLAttribute, XMLDecoder, XMLElement, XMLRoot, XMLType } from 'xml-codable';
import { problemOf } from './thrown.js';

@XMLRoot('book')
class Book {
  @XMLElement(String) title!: string;
}

const problemIn = (input, type: new () => object = Book, options = {}) =>
  problemOf(() => new XMLDecoder().decode(type, input, options));

describe('a missing name', () => {
  test.each([
    ['<book><Title/></book>', '<Title> is there (see key, keyStrategy and caseInsensitive)'],
    ['<book><titel/></book>', '<titel> is there'],
    ['<book title=""/>', 'it is there as an attribute, so use @XMLAttribute'],
    ['<book xmlns:dc="urn:dc"><dc:title/></book>', '<dc:title> is there, but in the namespace "urn:dc"'],
    ['<book><title/><title/></book>', 'make it a list, or set duplicateKeys'],
    ['<book><title><b/></title></book>', '@XMLInnerXML'],
    ['<Book/>', 'expected the root <book> for Book, found <Book>'],
  ])('%s says %j', (xml, hint) => {
    expect(problemIn(xml)).toContain(hint);
  });

  test('gets no guess when nothing is near', () => {
    expect(problemIn('<book><author/></book>')).toBe('missing element <title> for Book.title in <book>');
  });

  test('that is there as an element', () => {
    class Tagged {
      @XMLAttribute(String) id!: string;
    }
    expect(problemIn('<r><id/></r>', Tagged)).toContain('it is there as an element, so use @XMLElement');
  });

  test('in another namespace names both', () => {
    @XMLType({ namespaces: { '': 'urn:new' } })
    class Versioned {
      @XMLElement(String) v!: string;
    }
    expect(problemIn('<r xmlns="urn:old"><v/></r>', Versioned)).toContain('"urn:old", and the key wants "urn:new"');
  });

  test('in a path names the step, and what is there', () => {
    expect(problemIn('<shop><books/><staff/></shop>', Book, { path: 'shop/book' })).toContain(
      'the path shop/book finds no <book>: there are only <books>, <staff>',
    );
  });
});

describe('input that is not XML', () => {
  test.each([
    ['', 'the input is empty'],
    [' \n', 'the input is empty'],
    [new Uint8Array(0), 'the input is empty'],
    ['https://example.com/books.xml', 'looks like a URL'],
    ['books.xml', 'looks like a file name'],
    ['C:\\data\\books', 'looks like a file name'],
    ['{"title": "a"}', 'looks like JSON'],
    ['\n[1]', 'looks like JSON'],
    ['[object Object]', 'turned into a string'],
    ['&lt;book/&gt;', 'looks like escaped XML'],
    ['ï»¿<book/>', 'byte-order mark'],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), 'gzip'],
    ['<book><title>a', 'is it truncated?'],
    [Promise.resolve('<book/>'), 'await it first'],
    [undefined, 'expected XML as a string or as bytes, found undefined'],
  ])('%j says %j', (input, hint) => {
    expect(problemIn(input)).toContain(hint);
  });

  test.each([
    '<html><body>Bad gateway</body></html>',
    '<!doctype html><title>a</title>',
    '<!DOCTYPE html><html><head><meta charset="utf-8"></head></html>',
    '<!DOCTYPE html><html lang=en></html>',
    '<!-- proxy -->\n<HTML><BODY>a&nbsp;b</BODY></HTML>',
    '<html><script>a && b</script></html>',
  ])('%j is taken for an HTML page', (page) => {
    expect(problemIn(page)).toContain('looks like an HTML page');
  });

  test('so is a well-formed page for a class that accepts any root', () => {
    class Reply {
      @XMLElement(String) status!: string;
    }
    expect(problemIn('<html><body>Bad gateway</body></html>', Reply)).toContain('looks like an HTML page');
  });
});
