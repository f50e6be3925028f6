// A model for each workload. Each reads every element and attribute, as its proper type.
import { choice, defineModel, Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot, XMLText, XMLType } from 'xml-codable';

const model = (fields, ...decorators) => defineModel(class {}, fields, ...decorators);

export const Book = model({
  id: XMLAttribute(String),
  available: XMLAttribute(Boolean),
  author: XMLElement(String),
  title: XMLElement(String),
  price: XMLElement(Number),
  pages: XMLElement(Int),
  published: XMLElement(Date),
  categories: XMLElement([String], { key: 'category' }),
  description: XMLElement(String),
});
const Catalog = model({ books: XMLElement([Book], { key: 'book' }) }, XMLRoot('catalog'));

const Cell = model({
  reference: XMLAttribute(String, { key: 'r' }),
  style: XMLAttribute(Int, { key: 's' }),
  type: XMLAttribute(String, { key: 't', optional: true }),
  value: XMLElement(Number, { key: 'v' }),
});
const Row = model({
  number: XMLAttribute(Int, { key: 'r' }),
  spans: XMLAttribute(String),
  cells: XMLElement([Cell], { key: 'c' }),
});
const Worksheet = model(
  { rows: XMLElement([Row], { key: 'row', wrapper: 'sheetData' }) },
  XMLRoot('worksheet'),
  XMLType({ namespaces: { '': 'http://schemas.openxmlformats.org/spreadsheetml/2006/main' } }),
);

const Guid = model({ isPermaLink: XMLAttribute(Boolean), value: XMLText(String) });
const Media = model({
  url: XMLAttribute(String),
  duration: XMLAttribute(Int),
  title: XMLElement(String, { key: 'media:title' }),
});
const Item = model({
  title: XMLElement(String),
  link: XMLElement(String),
  guid: XMLElement(Guid),
  pubDate: XMLElement(Date, { dateStrategy: 'rfc822' }),
  description: XMLElement(String, { cdata: true }),
  media: XMLElement(Media, { key: 'media:content' }),
});
const Channel = model({ title: XMLElement(String), items: XMLElement([Item], { key: 'item' }) });
const Rss = model(
  { version: XMLAttribute(String), channel: XMLElement(Channel) },
  XMLRoot('rss'),
  XMLType({ namespaces: { media: 'http://search.yahoo.com/mrss/' } }),
);

const Run = model({ id: XMLElement(Int), text: XMLElement(String) });
const Properties = model({ id: XMLElement(Int), title: XMLElement(String) });
const Paragraph = model({ entries: XMLChoice([choice({ run: Run, properties: Properties, br: null })]) });
const Container = model({ paragraphs: XMLElement([Paragraph], { key: 'p' }) }, XMLRoot('container'));

const Line = model({
  sku: XMLAttribute(String),
  name: XMLElement(String),
  quantity: XMLElement(Int),
  price: XMLElement(Number),
});
const OrderResponse = model(
  {
    id: XMLElement(Int),
    customer: XMLElement(String),
    placed: XMLElement(Date),
    paid: XMLElement(Boolean),
    lines: XMLElement([Line], { key: 'line' }),
  },
  XMLType({ namespaces: { '': 'urn:example:orders' } }),
);
const Envelope = model(
  { response: XMLElement(OrderResponse, { key: 'OrderResponse', wrapper: 's:Body' }) },
  XMLRoot('s:Envelope'),
  XMLType({ namespaces: { s: 'http://schemas.xmlsoap.org/soap/envelope/' } }),
);

export const models = { catalog: Catalog, sheet: Worksheet, feed: Rss, choices: Container, message: Envelope };
