import { expect, test } from 'vitest';
import { create, Int, XMLAttribute, XMLElement, XMLType } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { decode } from '../coding.js';

@XMLType({ dataOnly: true })
class Point {
  @XMLAttribute(Int) x!: number;
  @XMLAttribute(Int, { optional: true }) y?: number;
  @XMLElement([String]) tag!: string[];
}

test('an instance of a class that is only data lacks its absent fields, however it is made', () => {
  const point = decode(Point, '<p x="1"/>');
  expect([point instanceof Point, Object.entries(point)]).toEqual([
    true,
    [
      ['x', 1],
      ['tag', []],
    ],
  ]);
  expect(create(Point, { x: 1 })).toStrictEqual(point);
  expect(fromPlain(Point, toPlain(point))).toStrictEqual(point);
});

test('a subclass still has its constructor and its initial values', () => {
  class Labelled extends Point {
    #label = 'point';
    visits = 0;
    get label() {
      return `${this.#label} ${this.x}`;
    }
  }
  const point = decode(Labelled, '<p x="1"/>');
  expect([point.label, point.visits]).toEqual(['point 1', 0]);
});
