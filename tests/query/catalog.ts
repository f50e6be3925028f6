import { XMLAttribute, XMLElement, XMLError, XMLRoot } from 'xml-codable';

export const CATALOG = `<?xml version="1.0"?>
<catalog>
  <book id="bk101" lang="en">
    <title> Emma </title>
    <price>5.5</price>
  </book>
  <!-- sold out -->
  <book id="bk102">
    <title>Ulysses</title>
    <price>12</price>
  </book>
  <magazine xml:id="m1"><title>Granta</title></magazine>
</catalog>`;

@XMLRoot('book')
export class Book {
  @XMLAttribute(String) id!: string;
  @XMLElement(String) title!: string;
  @XMLElement(Number) price!: number;
}

export const BOOKS = [
  { id: 'bk101', title: 'Emma', price: 5.5 },
  { id: 'bk102', title: 'Ulysses', price: 12 },
];

/** The library's error that `action` throws, as plain data. */
export function failure(action: () => unknown) {
  try {
    action();
  } catch (error) {
    if (error instanceof XMLError) return { ...error, name: error.name, message: error.message };
    throw error;
  }
  throw new Error('nothing was thrown');
}
