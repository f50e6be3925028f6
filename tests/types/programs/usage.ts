// Compiled by compiler.test.ts, with declarations, and never run. Nothing here needs a cast.

import { DOMParser, type Element } from '@xmldom/xmldom';
import {
  choice,
  type CodableType,
  type CodingOptions,
  type Decoder,
  defineModel,
  dictionary,
  type Encoder,
  enumOf,
  type Infer,
  Int,
  nullable,
  scalar,
  tokens,
  type TypeDescriptor,
  union,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLElementAndAttribute,
  XMLEncoder,
  XMLInline,
  XMLInnerXML,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import { z } from 'zod';

export enum Status {
  Draft = 'draft',
  Final = 'final',
}
export const StatusType = enumOf(Status);
export const Point = scalar({
  decode: (text) => ({ x: Number(text) }),
  encode: ({ x }, { codingPath }) => `${x + codingPath.length}`,
});

export class Audit {
  @XMLAttribute(Date, { optional: true }) changed?: Date;
}

@XMLRoot('book')
@XMLType({ namespaces: { '': 'urn:a', m: ['urn:b', 'urn:c'] }, validate: z.object({ title: z.string() }) })
export class Book {
  @XMLAttribute() id!: string;
  @XMLAttribute({ key: 'xml:lang', optional: true }) language?: string;
  @XMLAttribute(StatusType, { default: Status.Draft }) status!: Status;
  @XMLAttribute(enumOf(['a', 'b']), { default: 'a' }) grade!: 'a' | 'b';
  @XMLAttribute(enumOf(Status, { open: true })) next!: Status | string;
  @XMLAttribute(tokens(Int), { default: () => [] }) sizes!: number[];
  @XMLAttribute(Point) point!: { x: number };
  @XMLElement(String, { validate: z.string().min(1) }) readonly title: string = '';
  @XMLElement(Number, { validate: (price) => price.toFixed() !== '0' }) price = 0;
  @XMLElement(Int, { default: 1 }) edition!: number;
  @XMLElement(Int, { optional: false }) pages!: number;
  @XMLElement(Boolean, { default: false }) used = false;
  @XMLElement([String], { wrapper: 'tags', default: [] }) tags!: readonly string[];
  @XMLElement(nullable(Date), { optional: true, default: null }) sold?: Date | null;
  @XMLElement(dictionary(String), { default: {} }) labels!: { [name: string]: string };
  @XMLElement(Uint8Array) cover!: Uint8Array;
  @XMLElement(() => Book, { optional: true }) sequel?: Book;
  @XMLElement([() => Book]) parts!: Book[];
  @XMLElement(() => [Book]) sources!: Book[];
  @XMLElementAndAttribute(String) protected isbn!: string;
  @XMLElement(Int) private stock = 0;
  @XMLInline(Audit) audit!: Audit;
  @XMLAnyElement() rest: Element[] = [];
  @XMLAnyAttribute() others: Record<string, string> = {};

  @XMLElement(Int)
  get copies(): number {
    return this.stock;
  }

  set copies(count: number) {
    this.stock = count;
  }
}

export class Note {
  @XMLInnerXML() body!: string;
}

// A choice and a class that hold each other.
export const Inline = choice({ text: XMLText(), b: () => Span, br: null, other: XMLAnyElement() });
export type Inline = Infer<typeof Inline>;
export class Span {
  @XMLChoice([Inline]) content!: Inline[];
}

export class Folder {
  @XMLChoice(() => [Item]) items!: Item[];
}
export const Item = union({ folder: Folder, file: String });
export type Item = Infer<typeof Item>;

// A choice that holds itself states its type, as any recursive constant must.
export type Expression =
  { kind: 'number'; value: number } | { kind: 'negate'; value: Expression } | { kind: 'sum'; value: Expression[] };
export const Expression: TypeDescriptor<Expression> = choice({
  number: Number,
  negate: () => Expression,
  sum: [() => Expression],
});

@XMLType({ subtypes: () => ({ circle: Circle }), validate: (shape: Shape) => shape.area() > 0 })
export abstract class Shape {
  @XMLAttribute(String) id!: string;
  abstract area(): number;
}
@XMLType({ validate: (circle) => circle.radius > 0 })
export class Circle extends Shape {
  @XMLAttribute(Number) radius!: number;
  area() {
    return this.radius ** 2;
  }
}
export class Drawing {
  @XMLElement([Shape]) shapes!: Shape[];
  @XMLElement(Circle) main!: Shape;
}

@XMLRoot('pair')
export class Pair {
  private constructor(readonly values: number[]) {}

  static decodeXML(decoder: Decoder): Pair {
    const container = decoder.keyedContainer();
    return new Pair([container.decode(Int, 'a'), container.decodeIfPresent(Int, 'b') ?? 0]);
  }

  encodeXML(encoder: Encoder) {
    encoder.keyedContainer().encode(this.values, 'a', [Int]);
  }
}

export const Plain = defineModel(
  class {
    id = '';
    price = 0;
  },
  { id: XMLAttribute(), price: XMLElement(Number) },
  XMLRoot('plain'),
  XMLType({ keyStrategy: 'kebabCase' }),
);

export function envelopeOf<T extends CodableType>(type: T) {
  class Envelope {
    @XMLElement(type) body!: Infer<T>;
  }
  return (xml: string): Infer<T> => new XMLDecoder().decode(Envelope, xml).body;
}

const annotated: CodingOptions = {
  keyStrategy: 'snakeCase',
  nodeStrategy: (model) => (model === Book ? 'both' : undefined),
};
const constant = { dateStrategy: 'isoDate', namespaces: { m: ['urn:b', 'urn:c'] }, indent: 2, trim: false } as const;
const bare = { namespaces: { '': 'urn:a' }, dateStrategy: { format: 'yyyy' }, userInfo: new Map() };
for (const options of [annotated, constant, bare]) {
  const book: Book = new XMLDecoder(options).decode(Book, new XMLEncoder(options).encodeToBytes(new Book()));
  new XMLDecoder(options).decode(Book, new XMLEncoder(options).encodeToDocument(book));
}
new XMLDecoder().decode(Book, new DOMParser().parseFromString('', 'text/xml').documentElement!);
new XMLDecoder().decode(Book, new globalThis.DOMParser().parseFromString('', 'text/xml'));
new XMLDecoder().decode(Book, new ArrayBuffer(0));
new XMLDecoder({ dateStrategy: { decode: (text) => new Date(text), encode: (date) => date.toJSON() } });

// The fields that `construct` is given need not be the class's public ones.
@XMLType({ construct: ({ code }: { code: string }) => new Sealed(code) })
export class Sealed {
  @XMLElement(String) private readonly code: string;

  constructor(code: string) {
    this.code = code;
  }

  toString(): string {
    return this.code;
  }
}

@XMLType({ construct: ({ code }: { code: string }) => Currency.of(code) })
export class Currency {
  @XMLElement(String) readonly code: string;

  private constructor(code: string) {
    this.code = code;
  }

  static of(code: string): Currency {
    return new Currency(code);
  }
}

export class Account {
  @XMLElement([Currency]) currencies!: Currency[];
}

export const currency: Currency = new XMLDecoder().decode(Currency, '');
