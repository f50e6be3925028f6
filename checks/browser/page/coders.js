import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { Book, XML } from './model.js';
import { report } from './report.js';

const decoder = new XMLDecoder();
const encoder = new XMLEncoder();

report({
  decode: () => decoder.decode(Book, XML),
  decodeBytes: () => decoder.decode(Book, new TextEncoder().encode(XML)),
  encode: () => encoder.encode(decoder.decode(Book, XML)),
  encodeToDocument: () => decoder.decode(Book, encoder.encodeToDocument(decoder.decode(Book, XML))),
  async decodeStream() {
    const { body } = await fetch('/catalog');
    const titles = [];
    for await (const book of decoder.decodeStream(Book, body, { path: 'catalog/book' })) {
      // The server holds the rest back until now, so a decoder that buffered the body would never finish.
      if (titles.push(book.title) === 1) await fetch('/continue');
    }
    return titles;
  },
  async encodeStream() {
    let text = '';
    for await (const chunk of encoder.encodeStream([decoder.decode(Book, XML)], { rootKey: 'catalog' })) text += chunk;
    return text;
  },
  errorName: () => decoder.safeDecode(Book, XML.replace('12.5', 'free')).errors.map((error) => error.name),
});
