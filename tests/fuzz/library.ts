// A model that uses every kind of field, and documents that use every kind of markup.

import {
  choice,
  type Decoder,
  dictionary,
  enumOf,
  type Infer,
  Int,
  nullable,
  tokens,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLElementAndAttribute,
  XMLInline,
  XMLInnerXML,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';

const optional = { optional: true } as const;
const Prose = choice({ text: XMLText(), b: String, br: null });

class Paragraph {
  @XMLChoice([Prose]) prose!: Infer<typeof Prose>[];
}

class Price {
  @XMLAttribute(enumOf(['EUR', 'USD']), { default: 'EUR' }) currency!: 'EUR' | 'USD';
  @XMLText(Number) amount!: number;
}

@XMLType({ subtypes: () => ({ hard: HardCover }) })
class Cover {
  @XMLAttribute(URL, optional) href?: URL;
}

class HardCover extends Cover {
  @XMLText(Uint8Array) image!: Uint8Array;
}

class Markup {
  @XMLInnerXML() xml!: string;
}

class Stock {
  @XMLElement(BigInt, optional) copies?: bigint;
  @XMLElementAndAttribute(Boolean, optional) sold?: boolean;
}

class Counts {
  values: number[] = [];

  static decodeXML(decoder: Decoder) {
    const counts = new Counts();
    for (const items = decoder.unkeyedContainer(); !items.isAtEnd;) counts.values.push(items.decode(Int));
    return counts;
  }
}

@XMLType({ namespaces: { dc: 'urn:dc' } })
export class Book {
  @XMLAttribute(Int) id!: number;
  @XMLAnyAttribute() attributes!: Record<string, string>;
  @XMLElement(String, { key: 'dc:title', optional: true }) title?: string;
  @XMLElement(Price, optional) price?: Price;
  @XMLElement(nullable(Date), optional) date?: Date | null;
  @XMLElement([tokens(Int)], { key: 'size', wrapper: 'sizes' }) sizes!: number[][];
  @XMLElement(dictionary(String), optional) notes?: Record<string, string>;
  @XMLElement([Paragraph], { key: 'p' }) paragraphs!: Paragraph[];
  @XMLElement(Cover, optional) cover?: Cover;
  @XMLElement(Markup, optional) blurb?: Markup;
  @XMLElement(Counts, optional) counts?: Counts;
  @XMLElement(() => Book, optional) sequel?: Book;
  @XMLInline(Stock) stock!: Stock;
  @XMLAnyElement() others!: unknown[];
}

@XMLRoot('library')
export class Library {
  @XMLElement([Book], { key: 'book' }) books!: Book[];
}

const root = (content) =>
  `<library xmlns:d="urn:dc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">\r\n${content}\r\n</library>`;

export const documents = [
  `<?xml version="1.0" standalone="no"?>\n<!-- é -->${root(`
  <book id="1" d:k='a\tb&#10;&lt;' sold="yes">
    <d:title> é€😀 &amp; &#x20;<![CDATA[<]]]]>\r</d:title><price currency="USD">1.5e2</price>
    <date>2020-02-29T12:00:00+01:00</date><sizes><size>1 2</size><size/></sizes>
  </book >
  <?skip this?><shelf><book id="x"/></shelf>
  <book id="2"><date xsi:nil="true"/><p>a <b>b</b> <br/>c<!-- - --></p><copies>12</copies></book>`)}\n<?end?>`,
  root(`<book id="3"><notes><名>1</名><b xml:space="preserve"> </b></notes>
  <cover xsi:type="hard" href="https://example.com/">AAEC</cover><blurb k=">">a<d:i x='1'>&#65;</d:i></blurb></book>
  <book id="4"><counts><n>1</n><n>2</n></counts><sequel id="5"><x:y xmlns:x="u" x:z="">a<?b c?></x:y></sequel></book>`),
  `<!DOCTYPE library PUBLIC "-//A//EN" "a.dtd" [
  <!ELEMENT library (book|(a,b?)+)*><!ELEMENT p (#PCDATA|b)*><!NOTATION n SYSTEM "n"><!-- ]> -->
  <!ENTITY t "é&#38;#60;&u;"><!ENTITY u 'u'><!ENTITY x SYSTEM "x" NDATA n>
  <!ENTITY % p "<!ENTITY book '<book><p>&t;</p></book>'>">%p;
  <!ATTLIST book id NMTOKEN " 7 " k (a|b) #IMPLIED f CDATA #FIXED "&u;">
]>${root('&book;<book id="8" t="&t;"><blurb>&t;<b/></blurb><d:title>&t; &t;</d:title></book>&book;')}`,
];
