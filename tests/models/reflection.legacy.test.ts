import { test } from 'vitest';
import { XMLAttribute, XMLElement, XMLText } from 'xml-codable';
import { decode, expectCoding, expectError, make } from '../coding.js';

class Author {
  @XMLText() name!: string;
}

test('a field with no type gets it from design:type', () => {
  class Book {
    @XMLAttribute() id!: bigint;
    @XMLAttribute({ key: 'new' }) isNew!: boolean;
    @XMLElement() price!: number;
    @XMLElement({ dateStrategy: 'isoDate' }) date!: Date;
    @XMLElement({ optional: true }) pages?: number;
    @XMLElement() author!: Author;
  }
  expectCoding(
    Book,
    '<r id="1" new="true"><price>2</price><date>1970-01-01</date><pages>3</pages><author>007</author></r>',
    make(Book, { id: 1n, isNew: true, price: 2, date: new Date(0), pages: 3, author: make(Author, { name: '007' }) }),
  );
});

test('an array says too little', () => {
  class Book {
    @XMLElement() tags!: string[];
  }
  expectError(() => decode(Book, '<r/>'), { name: 'ModelError', message: 'Book.tags has no known type' });
  expectError(() => decode(Book, '<r/>'), { message: '@XMLElement([String])' });
});

test('a union says too little', () => {
  class Book {
    @XMLElement() id!: string | number;
  }
  expectError(() => decode(Book, '<r/>'), { name: 'ModelError', message: 'Book.id has no known type' });
});

test('a compiler that emits no metadata is named as the cause', () => {
  class Book {}
  XMLElement()(Book.prototype, 'title');
  expectError(() => decode(Book, '<r/>'), { name: 'ModelError', message: 'emitDecoratorMetadata' });
});
