import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import {
  choice,
  create,
  DecodingError,
  enumOf,
  Int,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInline,
  XMLText,
} from 'xml-codable';
import { serialize } from 'xml-codable/query';
import { typedValues } from '../roundtrip/generated-models.js';

const XSI = 'http://www.w3.org/2001/XMLSchema-instance';

class Amount {
  @XMLAttribute(enumOf(['EUR', 'GBP'])) currency;
  @XMLText(Number) value;
}
class Tax {
  @XMLElement(Int) rate;
  @XMLElement(Amount) due;
}
class Line {
  @XMLAttribute(Int) id;
  @XMLElement(Boolean, { wrapper: 'state' }) paid;
  @XMLElement(Amount) price;
  @XMLElement([Int]) sizes;
  @XMLChoice([choice({ count: Int, amount: Amount })]) extras;
  @XMLInline([Tax]) taxes;
}
class Invoice {
  @XMLElement(Date) issued;
  @XMLElement([Line]) lines;
}

const few = (item) => fc.array(item, { maxLength: 3 });
const amounts = fc.record({ currency: fc.constantFrom('EUR', 'GBP'), value: fc.nat() }, { noNullPrototype: true });
const extras = fc.oneof(
  fc.nat().map((value) => ({ kind: 'count', value })),
  amounts.map((value) => ({ kind: 'amount', value })),
);
const taxes = fc.record({ rate: fc.nat(), due: amounts });
const lines = fc.record({
  id: fc.nat(),
  paid: fc.boolean(),
  price: amounts,
  sizes: few(fc.nat()),
  extras: few(extras),
  taxes: few(taxes),
});
const invoices = fc
  .record({ issued: fc.constant(new Date(0)), lines: few(lines) })
  .map((init) => create(Invoice, init));

const isLeaf = (element) => element.getElementsByTagName('*').length === 0;
const DAMAGE = {
  junk: (element) => isLeaf(element) && (element.textContent = '?'),
  emptied: (element) => isLeaf(element) && (element.textContent = ''),
  markup: (element) =>
    isLeaf(element) && (element.appendChild(element.ownerDocument.createElement('b')).textContent = '1'),
  nil: (element) => ((element.textContent = ''), element.setAttributeNS(XSI, 'xsi:nil', 'true')),
  badAttribute: (element) =>
    element.attributes[0]?.prefix === null && (element.attributes[0].value = element.attributes[0].textContent = '?'),
  noAttribute: (element) => element.attributes[0] && element.removeAttributeNode(element.attributes[0]),
  removed: (element) => element.parentNode?.removeChild(element),
  doubled: (element) => element.parentNode?.insertBefore(element.cloneNode(true), element),
};
const damages = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Object.keys(DAMAGE))), { minLength: 1, maxLength: 4 });

function damaged(document, steps, mayChange = (_element, _how) => true) {
  const elements = [...document.documentElement.getElementsByTagName('*')];
  const chosen = new Map(
    elements.length > 0 ? steps.map(([place, how]) => [elements[place % elements.length], how]) : [],
  );
  for (const [element, how] of chosen) if (mayChange(element, how)) DAMAGE[how](element);
  return serialize(document);
}

/** The paths at which `after` differs from `before` with no mismatch at or above them. */
function silentLosses(before, after, reported, path: unknown[] = []) {
  if (reported.has(path.join('.')) || isDeepStrictEqual(before, after)) return [];
  if (typeof before !== 'object' || typeof after !== 'object') return [path.join('.')];
  if (!Array.isArray(before)) {
    const stepOf = (key) => (key === 'value' && 'kind' in before ? before.kind : key);
    return Object.keys(before).flatMap((key) =>
      silentLosses(before[key], after[key], reported, [...path, stepOf(key)]),
    );
  }
  // A mismatch has the index that its item had in the document.
  const isOmitted = (item, index) =>
    [[index], [index, item.kind]].some((steps) => reported.get([...path, ...steps].join('.')));
  const kept = before.flatMap((item, index) => (isOmitted(item, index) ? [] : [[item, index]]));
  if (kept.length !== after.length) return [path.join('.')];
  return kept.flatMap(([item, index], place) => silentLosses(item, after[place], reported, [...path, index]));
}

test('every value that differs from the original has a mismatch at or above its path', () => {
  // A list with an item more or less is another valid document.
  const mayChange = ({ nodeName }, how) => !/removed|doubled/.test(how) || /^(issued|state|paid|price)$/.test(nodeName);
  let flawed = 0;
  const property = fc.property(invoices, damages, (invoice, steps) => {
    const xml = damaged(new XMLEncoder().encodeToDocument(invoice, { rootKey: 'r' }), steps, mayChange);
    const reported = new Map();
    const onMismatch = ({ codingPath, code }) => reported.set(codingPath.join('.'), code !== 'repeated');
    const value = new XMLDecoder({ onMismatch }).decode(Invoice, xml);
    expect(silentLosses(invoice, value, reported), xml).toEqual([]);
    flawed += Number(reported.size > 0);
  });
  fc.assert(property, { numRuns: 400, seed: 1 });
  expect(flawed).toBeGreaterThan(250);
});

test('under any model, a handler hears of a mismatch just when decode throws one, and what it read can be written', () => {
  const property = fc.property(typedValues, damages, ({ type, value }, steps) => {
    const call = { type, rootKey: 'r' };
    const xml = damaged(new XMLEncoder().encodeToDocument(value, call), steps);
    const heard: string[] = [];
    const read = new XMLDecoder({ onMismatch: ({ message }) => heard.push(message) }).decode(type, xml);
    let thrown;
    try {
      expect(new XMLDecoder().decode(type, xml), xml).toStrictEqual(read);
    } catch (error) {
      if (!(error instanceof DecodingError)) throw error;
      thrown = error.message;
    }
    expect(heard[0], xml).toBe(thrown);
    if (read !== undefined) {
      new SaxesParser({ xmlns: true }).write(new XMLEncoder({ onMismatch() {} }).encode(read, call)).close();
    }
  });
  fc.assert(property, { numRuns: 600, seed: 2 });
});
