import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { decodeDocument, encodeDocument } from '../../samples/tour/documents.js';
import { type PlistValue, PropertyList } from '../../samples/tour/plist.js';

const sample = (name: string) => readFileSync(new URL(`../../samples/${name}`, import.meta.url));

describe('the tour', () => {
  it('decodes the catalogue', () => {
    expect(decodeDocument(sample('catalog.xml'))).toEqual({
      books: [
        {
          id: '007',
          format: 'paperback',
          title: 'Les Misérables',
          authors: ['Victor Hugo'],
          price: { currency: 'EUR', amount: 12.5 },
          pages: 1664,
          publishDate: new Date('2017-03-02'),
          inStock: true,
          categories: ['Novel', 'Crime & justice'],
        },
        {
          id: '008',
          format: 'ebook',
          title: 'Kinder- und Hausmärchen',
          authors: ['Jacob Grimm', 'Wilhelm Grimm'],
          price: { currency: 'GBP', amount: 4.99 },
          publishDate: new Date('2012-12-20'),
          inStock: false,
          categories: ['Fairy tales'],
        },
      ],
    });
  });

  it('keeps the entries of a paragraph in order', () => {
    expect(decodeDocument(sample('paragraphs.xml'))).toEqual({
      paragraphs: [
        { style: 'heading', entries: [{ kind: 'run', value: { id: 1, text: 'Café society' } }] },
        {
          entries: [
            { kind: 'br' },
            { kind: 'run', value: { id: 2, bold: true, text: 'Runs, properties and breaks' } },
            { kind: 'properties', value: { font: 'Georgia', size: 10.5 } },
            { kind: 'br' },
            { kind: 'run', value: { id: 3, text: ' keep their order.' } },
          ],
        },
      ],
    });
  });

  it.each(['catalog.xml', 'paragraphs.xml', 'settings.plist'])('writes %s back as it reads', (name) => {
    const value = decodeDocument(sample(name));
    expect(decodeDocument(encodeDocument(value))).toStrictEqual(value);
  });
});

describe('a property list', () => {
  const dict = (entries: Record<string, PlistValue>) => new Map(Object.entries(entries));

  it('holds every type', () => {
    expect(decodeDocument(sample('settings.plist'))).toStrictEqual(
      new PropertyList(
        dict({
          Name: 'Résumé & notes',
          Launches: 42n,
          Zoom: 1.25,
          LastOpened: new Date('2024-02-29T18:30:00Z'),
          Token: Uint8Array.of(0xde, 0xad, 0xbe, 0xef),
          Windows: [dict({ Visible: true, FullScreen: false }), []],
        }),
      ),
    );
  });

  it('is written with its doctype', () => {
    const text = sample('settings.plist').toString().replaceAll('\r\n', '\n');
    expect(encodeDocument(decodeDocument(text))).toBe(text.trimEnd());
  });

  it('reads whitespace in strings, and each spelling of infinity', () => {
    const xml = '<plist><array><string> a </string><real>+infinity</real><real>-inf</real></array></plist>';
    expect(decodeDocument(xml)).toStrictEqual(new PropertyList([' a ', Infinity, -Infinity]));
  });

  it.each<[PlistValue]>([
    [''],
    [' '],
    [2n ** 64n - 1n],
    [1],
    [-Infinity],
    [new Uint8Array()],
    [[[[]], dict({})]],
    [dict({ ' spaced ': ' out\n', '': false })],
  ])('round-trips %o', (root) => {
    expect(decodeDocument(encodeDocument(new PropertyList(root)))).toStrictEqual(new PropertyList(root));
  });

  it.each([
    ['<dict><string>a</string></dict>', 'expected <key>'],
    ['<dict><key>a</key></dict>', 'expected another child'],
    ['<dict><key>a</key><true/><key>a</key><true/></dict>', 'the key "a" appears twice'],
    ['<array><float>1</float></array>', '<float> is not a property list value'],
    ['<integer>1.5</integer>', '"1.5"'],
  ])('refuses %s', (content, message) => {
    expect(() => decodeDocument(`<plist>${content}</plist>`)).toThrow(message);
  });
});
