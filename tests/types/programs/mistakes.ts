// Compiled by compiler.test.ts and never run. Each marked line must be refused.

import {
  choice,
  dictionary,
  enumOf,
  type Infer,
  Int,
  nullable,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInnerXML,
  XMLText,
  XMLType,
} from 'xml-codable';

class Author {
  name = '';
}
class Publisher {
  city = '';
}
const Entry = choice({ count: Int, br: null });

export class Mistakes {
  // @ts-expect-error A number is no string.
  @XMLElement(Number) title!: string;
  // @ts-expect-error A string is no number.
  @XMLAttribute(String) count = 0;
  // @ts-expect-error A date is no string.
  @XMLText(Date) text?: string;
  // @ts-expect-error The field can't be undefined.
  @XMLElement(Int, { optional: true }) pages!: number;
  // @ts-expect-error Nor can this one, which states no type.
  @XMLElement({ optional: true }) subtitle!: string;
  // @ts-expect-error The field can't be null.
  @XMLElement(nullable(String)) note?: string;
  // @ts-expect-error A list is not one value.
  @XMLElement([String]) tag!: string;
  // @ts-expect-error One value is not a list.
  @XMLElement(String) tags!: string[];
  // @ts-expect-error It is another class.
  @XMLElement(Publisher) author!: Author;
  // @ts-expect-error It is another class, named late.
  @XMLElement(() => Publisher) editor!: Author;
  // @ts-expect-error The field lacks a value of the enum.
  @XMLAttribute(enumOf(['a', 'b'])) grade!: 'a';
  // @ts-expect-error An open enum gives any string.
  @XMLAttribute(enumOf(['a'], { open: true })) mark!: 'a';
  // @ts-expect-error The values are numbers.
  @XMLElement(dictionary(Int)) labels!: Record<string, string>;
  // @ts-expect-error The field lacks a case.
  @XMLChoice(Entry) entry!: { kind: 'br' };
  // @ts-expect-error Inner XML is a string.
  @XMLInnerXML() inner!: number;
  // @ts-expect-error Kept children are elements.
  @XMLAnyElement() rest!: string[];
  // @ts-expect-error Kept attributes are strings.
  @XMLAnyAttribute() others!: Record<string, number>;
  // @ts-expect-error The default is of another type.
  @XMLElement(Int, { default: 'one' }) edition!: number;
  // @ts-expect-error The validator takes another type.
  @XMLElement(Int, { validate: (text: string) => text !== '' }) year!: number;
  // @ts-expect-error There is no such option.
  @XMLElement(String, { name: 'x' }) named!: string;
  // @ts-expect-error A name is not a type.
  @XMLElement('x') keyed!: string;
}

// @ts-expect-error The validator takes another class.
@XMLType({ validate: (author: Author) => author.name !== '' })
export class Checked {}

// @ts-expect-error The payload is a number.
export const wrongPayload: Infer<typeof Entry> = { kind: 'count', value: '1' };
// @ts-expect-error There is no such case.
export const wrongKind: Infer<typeof Entry> = { kind: 'tab' };
// @ts-expect-error The result is a list.
export const author: Author = new XMLDecoder().decode([Author], '');
// @ts-expect-error An instance is not a type.
new XMLDecoder().decode(new Author(), '');
// @ts-expect-error There is no such strategy.
new XMLEncoder({ keyStrategy: 'snake' });
