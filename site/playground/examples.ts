import type { Source } from './protocol.js';

/** What the user can edit. */
export interface Draft {
  readonly sources: readonly Source[];
  readonly document: string;
}

const texts = import.meta.glob<string>('./examples/*/*', { query: '?raw', import: 'default', eager: true });

function example(title: string, folder: string, ...names: string[]): Draft & { readonly title: string } {
  const read = (name: string): string => texts[`./examples/${folder}/${name}`];
  return { title, sources: names.map((name) => ({ name, text: read(name) })), document: read('document.xml') };
}

export const EXAMPLES = {
  books: example('Books', 'books', 'books.xsd'),
  invoice: example('An invoice with mistakes', 'invoice', 'invoice.xsd', 'money.xsd'),
  feed: example('A feed, from samples', 'feed', 'monday.xml', 'tuesday.xml'),
  article: example('Mixed content and choices', 'article', 'article.xsd'),
  service: example('A SOAP service', 'service', 'tides.wsdl'),
  own: { title: 'Your own files', sources: [{ name: 'model.xsd', text: '' }], document: '' },
};

export type ExampleName = keyof typeof EXAMPLES;
