import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** Loads an entry point's `esm` or `cjs` build. */
export const load = async (format, entry) => (format === 'esm' ? import(entry) : require(entry));

export const XML =
  '<shelf id="a"><book><title>Emma</title><pages>474</pages><added>2024-05-01T10:00:00Z</added></book><gap/></shelf>';

/** A model made with one build's decorators and types, and the value that XML holds. */
export function modelWith({ defineModel, choice, Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot }) {
  class Book {}
  defineModel(Book, { title: XMLElement(), pages: XMLElement(Int), added: XMLElement(Date) });
  class Shelf {}
  defineModel(Shelf, { id: XMLAttribute(), slots: XMLChoice([choice({ book: Book, gap: null })]) }, XMLRoot('shelf'));

  const book = Object.assign(new Book(), { title: 'Emma', pages: 474, added: new Date('2024-05-01T10:00:00Z') });
  const shelf = Object.assign(new Shelf(), { id: 'a', slots: [{ kind: 'book', value: book }, { kind: 'gap' }] });
  return { Shelf, shelf };
}
