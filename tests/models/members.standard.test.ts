import { expect, test } from 'vitest';
import { Int, XMLAttribute, XMLElement } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';

test('a field with no type is a string', () => {
  class Book {
    @XMLAttribute() id!: string;
    @XMLElement({ key: 'name' }) title!: string;
  }
  expectCoding(Book, '<r id="007"><name>true</name></r>', make(Book, { id: '007', title: 'true' }));
});

test('private names and auto-accessors are coded', () => {
  class Account {
    @XMLAttribute(Int) #balance = 0;
    @XMLAttribute(Int) accessor limit = 0;

    get available() {
      return this.#balance + this.limit;
    }
  }
  const account = decode(Account, '<r balance="1" limit="2"/>');
  expect(account.available).toBe(3);
  expect(encode(Account, account)).toBe('<r balance="1" limit="2"/>');
});

test('a static field is refused', () => {
  const declare = () =>
    class {
      @XMLElement(Int) static count = 0;
    };
  expectError(declare, { name: 'ModelError', message: 'only an instance field' });
});
