// Compiled and never run. Each line under an arrow gets one error, of at most three lines, which holds the arrow's text.

import {
  choice,
  create,
  defineModel,
  Int,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLElementAndAttribute,
  XMLInnerXML,
  XMLText,
} from 'xml-codable';

class Author {
  name = '';
}
class Empty {}

export class Messages {
  // → { error: "the field cannot hold the decoded type"; decoded: string; field: number; }
  @XMLElement(String) price!: number;
  // → decoded: string[]; field: string; }
  @XMLElement([String]) tag!: string;
  // → decoded: Author; field: Date; }
  @XMLElement(() => Author) editor!: Date;
  // → decoded: boolean; field: string; }
  @XMLAttribute(Boolean) used!: string;
  // → decoded: string; field: number; }
  @XMLInnerXML() inner!: number;
  // → the field may be absent, so declare it with ?
  @XMLElement(Int, { optional: true }) pages!: number;
  // → decoded: number; field: string; }
  @XMLElement(Int) get copies(): string {
    return '';
  }

  // → A name goes in the options: { key: 'Name' }
  @XMLElement('Name') name!: string;
  // → A name goes in the options: { key: 'ID' }
  @XMLAttribute('ID', { optional: true }) id?: string;
  // → 'name' does not exist in type 'FieldOptions<
  @XMLElement({ name: 'x' }) alone!: string;
  // → 'name' does not exist in type 'FieldOptions<
  @XMLElement(String, { name: 'x' }) named!: string;
  // → Did you mean to write 'optional'?
  @XMLAttribute(String, { optinal: true }) misspelt!: string;
  // → 'name' does not exist in type 'FieldOptions<
  @XMLChoice(choice({ br: null }), { name: 'x' }) entry!: { kind: 'br' };
  // → Type 'string' is not assignable to type 'number |
  @XMLElement(Int, { default: 'one' }) edition!: number;

  // → holds a scalar, not a class: use XMLElement, or scalar()
  @XMLAttribute(Author) author!: Author;
  // → holds a scalar, not a class
  @XMLAttribute(Empty, { optional: true }) empty?: Empty;
  // → holds a scalar, not a class
  @XMLText(() => Author) text!: Author;
  // → for a list, use tokens(type)
  @XMLElementAndAttribute([Int]) sizes!: number[];
}

class Plain {
  price!: number;
  author!: Author;
}
defineModel(Plain, {
  // → { error: "the field cannot hold the decoded type"; decoded: string; field: number
  price: XMLElement(String),
});
defineModel(Plain, {
  // → holds a scalar, not a class
  author: XMLAttribute(Author),
});
defineModel(Plain, {
  // → A name goes in the options: { key: 'Price' }
  price: XMLElement('Price'),
});

class Stop {
  name!: string;
  notes!: string[];
}
class Route {
  day!: number;
  stops!: Stop[];
}
// → Property 'day' is missing
create(Route, {});
// → 'zone' does not exist in type 'LiteralOf<Route>'
create(Route, { day: 1, zone: 'CET' });
// → Type 'string' is not assignable to type 'number'
create(Route, { day: '1' });
// → 'nam' does not exist in type 'LiteralOf<Stop>'. Did you mean to write 'name'?
create(Route, { day: 1, stops: [{ nam: 'A' }] });
