import { enumOf, type Infer, Int, XMLAttribute, XMLElement, XMLRoot, XMLText, XMLType } from 'xml-codable';

const Format = enumOf(['hardcover', 'paperback', 'ebook']);

export class Price {
  @XMLAttribute(String) currency!: string;
  @XMLText(Number) amount!: number;
}

@XMLType({ keyStrategy: 'snakeCase' })
export class Book {
  @XMLAttribute(String) id!: string;
  @XMLAttribute(Format) format!: Infer<typeof Format>;
  @XMLElement(String) title!: string;
  @XMLElement([String], { key: 'author' }) authors!: string[];
  @XMLElement(Price) price!: Price;
  @XMLElement(Int, { optional: true }) pages?: number;
  @XMLElement(Date, { dateStrategy: 'isoDate' }) publishDate!: Date;
  @XMLElement(Boolean) inStock!: boolean;
  @XMLElement([String], { key: 'category', wrapper: 'categories' }) categories!: string[];
}

@XMLRoot('catalog')
export class Catalog {
  @XMLElement([Book], { key: 'book' }) books!: Book[];
}
