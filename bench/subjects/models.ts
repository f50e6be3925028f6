// A model for each workload but `wide`. Each reads every element and attribute, as its proper type.
import { choice, type Infer, Int, XMLAttribute, XMLChoice, XMLElement, XMLRoot, XMLText, XMLType } from 'xml-codable';

export class Book {
  @XMLAttribute(String) id!: string;
  @XMLAttribute(Boolean) available!: boolean;
  @XMLElement(String) author!: string;
  @XMLElement(String) title!: string;
  @XMLElement(Number) price!: number;
  @XMLElement(Int) pages!: number;
  @XMLElement(Date) published!: Date;
  @XMLElement([String], { key: 'category' }) categories!: string[];
  @XMLElement(String) description!: string;
}

@XMLRoot('catalog')
class Catalog {
  @XMLElement([Book], { key: 'book' }) books!: Book[];
}

class Cell {
  @XMLAttribute(String, { key: 'r' }) reference!: string;
  @XMLAttribute(Int, { key: 's' }) style!: number;
  @XMLAttribute(String, { key: 't', optional: true }) type?: string;
  @XMLElement(Number, { key: 'v' }) value!: number;
}

class Row {
  @XMLAttribute(Int, { key: 'r' }) number!: number;
  @XMLAttribute(String) spans!: string;
  @XMLElement([Cell], { key: 'c' }) cells!: Cell[];
}

@XMLRoot('worksheet')
@XMLType({ namespaces: { '': 'http://schemas.openxmlformats.org/spreadsheetml/2006/main' } })
class Worksheet {
  @XMLElement([Row], { key: 'row', wrapper: 'sheetData' }) rows!: Row[];
}

class Guid {
  @XMLAttribute(Boolean) isPermaLink!: boolean;
  @XMLText(String) value!: string;
}

class Media {
  @XMLAttribute(String) url!: string;
  @XMLAttribute(Int) duration!: number;
  @XMLElement(String, { key: 'media:title' }) title!: string;
}

class Item {
  @XMLElement(String) title!: string;
  @XMLElement(String) link!: string;
  @XMLElement(Guid) guid!: Guid;
  @XMLElement(Date, { dateStrategy: 'rfc822' }) pubDate!: Date;
  @XMLElement(String, { cdata: true }) description!: string;
  @XMLElement(Media, { key: 'media:content' }) media!: Media;
}

class Channel {
  @XMLElement(String) title!: string;
  @XMLElement([Item], { key: 'item' }) items!: Item[];
}

@XMLRoot('rss')
@XMLType({ namespaces: { media: 'http://search.yahoo.com/mrss/' } })
class Rss {
  @XMLAttribute(String) version!: string;
  @XMLElement(Channel) channel!: Channel;
}

class Run {
  @XMLElement(Int) id!: number;
  @XMLElement(String) text!: string;
}

class Properties {
  @XMLElement(Int) id!: number;
  @XMLElement(String) title!: string;
}

const Entry = choice({ run: Run, properties: Properties, br: null });

class Paragraph {
  @XMLChoice([Entry]) entries!: Infer<typeof Entry>[];
}

@XMLRoot('container')
class Container {
  @XMLElement([Paragraph], { key: 'p' }) paragraphs!: Paragraph[];
}

class Line {
  @XMLAttribute(String) sku!: string;
  @XMLElement(String) name!: string;
  @XMLElement(Int) quantity!: number;
  @XMLElement(Number) price!: number;
}

@XMLType({ namespaces: { '': 'urn:example:orders' } })
class OrderResponse {
  @XMLElement(Int) id!: number;
  @XMLElement(String) customer!: string;
  @XMLElement(Date) placed!: Date;
  @XMLElement(Boolean) paid!: boolean;
  @XMLElement([Line], { key: 'line' }) lines!: Line[];
}

@XMLRoot('s:Envelope')
@XMLType({ namespaces: { s: 'http://schemas.xmlsoap.org/soap/envelope/' } })
class Envelope {
  @XMLElement(OrderResponse, { key: 'OrderResponse', wrapper: 's:Body' }) response!: OrderResponse;
}

export const models = { catalog: Catalog, sheet: Worksheet, feed: Rss, choices: Container, message: Envelope };
