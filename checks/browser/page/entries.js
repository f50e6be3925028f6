import { XMLDecoder } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import * as xs from 'xml-codable/xs';
import { Book, XML } from './model.js';
import { report } from './report.js';

const decoder = new XMLDecoder();

report({
  xs: () => decoder.decode(xs.restrict(xs.decimal, { pattern: '\\p{Nd}+\\.\\d{2}' }), '<a>19.90</a>'),
  edit() {
    const book = edit(Book, new TextEncoder().encode(XML));
    book.value.price = 13;
    return new TextDecoder().decode(book.toBytes());
  },
});
