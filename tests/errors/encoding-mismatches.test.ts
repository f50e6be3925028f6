import { describe, expect, test } from 'vitest';
import {
  choice,
  create,
  defineModel,
  dictionary,
  type Encoder,
  EncodingError,
  enumOf,
  Int,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLElement,
  XMLElementAndAttribute,
  XMLEncoder,
  XMLInline,
  XMLInnerXML,
  XMLRoot,
  XMLText,
  XMLType,
} from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { decode, encode, expectError, make, XSI } from '../coding.js';

/** The output when the handler gives `answer`, and each error as its code and its path. */
function goOn(type, value, answer: (error: EncodingError) => unknown = () => undefined, options = {}) {
  const heard: string[] = [];
  const onMismatch = (error: EncodingError) => {
    heard.push(`${error.code} ${error.codingPath.join('.')}`);
    return answer(error);
  };
  return { xml: encode(type, value, { ...options, onMismatch }), heard };
}

const Price = defineModel(class Price {}, { currency: XMLAttribute(), value: XMLText(Number) });
const Line = defineModel(
  class Line {},
  {
    id: XMLAttribute(Int),
    code: XMLElement(xs.restrict(xs.string, { maxLength: 3 })),
    state: XMLElement(enumOf(['new', 'old'])),
    price: XMLElement(Price),
  },
  XMLRoot('line'),
);
const good = { id: 1, code: 'abc', state: 'new', price: { currency: 'EUR', value: 2 } };
const bad = { id: 'x', code: 'abcd', state: 'used', price: { currency: 'EUR' } };
const BAD = '<line id="x"><code>abcd</code><state>used</state><price currency="EUR"/></line>';
const HEARD = ['value id', 'facet code', 'enumeration state', 'missing price.value'];

describe('an error as data', () => {
  test.each([
    [{ id: undefined }, 'missing', '', 'the attribute id', 'the attribute id is missing'],
    [{ price: undefined }, 'missing', '', '<price>', '<price> is missing'],
    [{ price: { currency: 'EUR' } }, 'missing', '', 'the text of <price>', 'the text of <price> is missing'],
    [{ code: null }, 'nil', '', expect.any(String), "<code> can't be nil"],
    [
      { state: 'used' },
      'enumeration',
      'used',
      'one of "new", "old"',
      '<state> holds "used", which is not one of "new", "old"',
    ],
    [
      { code: 'abcd' },
      'facet',
      'abcd',
      expect.stringContaining('at most 3'),
      expect.stringMatching(/^<code> holds "abcd"/),
    ],
  ])('%o', (change, code, found, expected, problem) => {
    expectError(() => encode(Line, { ...good, ...change }), { name: 'EncodingError', code, found, expected, problem });
  });
});

describe('going on', () => {
  test('lists each fault once, omits what is missing, and writes the rest as it is', () => {
    expect(goOn(Line, bad, undefined, { rootKey: 'line' })).toEqual({ xml: BAD, heard: HEARD });
    expect(goOn(Line, {})).toEqual({
      xml: '<r/>',
      heard: ['missing id', 'missing code', 'missing state', 'missing price'],
    });
  });

  test('is the same for a DOM, a stream and chosen prefixes', async () => {
    const heard: string[] = [];
    const onMismatch = ({ code, codingPath }: EncodingError) =>
      heard.push(
        `${code} ${codingPath
          .slice(-2)
          .filter(isNaN as never)
          .join('.')}`,
      );
    for (const encoder of [
      new XMLEncoder({ onMismatch }),
      new XMLEncoder({ onMismatch, prefixes: { 'urn:a': 'a' } }),
    ]) {
      heard.length = 0;
      expect(String(encoder.encodeToDocument(bad, { type: Line }))).toBe(BAD);
      let xml = '';
      for await (const chunk of encoder.encodeStream([undefined, bad], { type: Line, rootKey: 'r' })) xml += chunk;
      expect(xml).toBe(`<r>${BAD}</r>`);
      expect(heard).toEqual([...HEARD, 'missing ', ...HEARD]);
    }
  });

  test('keeps too many or too few items, and omits those that have no text', () => {
    const Pair = defineModel(class {}, { n: XMLElement([Int], { minItems: 2, maxItems: 2 }) });
    expect(goOn(Pair, { n: [1, {}, 2.5] })).toEqual({
      xml: '<r><n>1</n><n>2.5</n></r>',
      heard: ['count n', 'value n.1', 'value n.2'],
    });
    expect(goOn(Pair, { n: [] })).toEqual({ xml: '<r/>', heard: ['count n'] });
    expect(goOn(Pair, { n: 5 })).toEqual({ xml: '<r/>', heard: ['value n'] });
  });

  test('omits a case that is not known, and a key that is no name', () => {
    const Mixed = defineModel(class {}, { all: XMLChoice([choice({ a: Int })]), map: XMLElement(dictionary(Int)) });
    const value = { all: [{ kind: 'b' }, { kind: 'a' }, { kind: 'a', value: 1 }], map: { 'a b': 1, c: 2 } };
    const { xml, heard } = goOn(Mixed, value);
    expect(xml).toBe('<r><a>1</a><map><c>2</c></map></r>');
    expect(heard).toEqual(['value all.0', 'missing all.1.a', 'value map.a b']);
  });

  test('writes an instance of an abstract class with no type', () => {
    class Shape {}
    const Circle = defineModel(class Circle extends Shape {}, {}, XMLType({ typeName: 'Circle' }));
    defineModel(Shape, { id: XMLAttribute() }, XMLType({ abstract: true, subtypes: () => [Circle] }));
    expect(goOn(Shape, make(Shape, { id: 'a' }))).toEqual({ xml: '<r id="a"/>', heard: ['subtype '] });
  });

  test('tells when leaving a field out would make what follows read as something else', () => {
    const Group = defineModel(class {}, { a: XMLElement(), b: XMLElement(String, { optional: true }) });
    const Host = defineModel(class {}, { groups: XMLInline([Group]) });
    const value = { groups: [{ a: '1' }, { b: '2' }] };
    expect(goOn(Host, value)).toEqual({
      xml: '<r><a>1</a><b>2</b></r>',
      heard: ['missing groups.1.a', 'order groups.1'],
    });
    const key = { key: 'n' };
    const Range = defineModel(
      class {},
      { from: XMLElement(Int, key), to: XMLElement(Int, key) },
      XMLType({ ordered: true }),
    );
    expect(goOn(Range, { to: 2 })).toEqual({ xml: '<r><n>2</n></r>', heard: ['missing from', 'order to'] });
    expect(goOn(Range, { from: 1 })).toEqual({ xml: '<r><n>1</n></r>', heard: ['missing to'] });
  });

  test('reports a field once, though it is written twice or read often', () => {
    const Inner = defineModel(class {}, { a: XMLElement(), b: XMLElement() });
    const Host = defineModel(class {}, {
      n: XMLElementAndAttribute(Int),
      w: XMLElement(String, { wrapper: 'x/y' }),
      inner: XMLInline(Inner),
    });
    const value = {
      n: 1.5,
      get w() {
        throw new Error('no');
      },
    };
    expect(goOn(Host, value)).toEqual({
      xml: '<r n="1.5"><n>1.5</n></r>',
      heard: ['missing inner', 'value n', 'custom w'],
    });
    const answers = { inner: { value: { a: 'A', b: 'B' } }, n: { value: 2 }, w: { text: 'W' } };
    expect(goOn(Host, value, ({ codingPath }) => answers[codingPath[0]])).toEqual({
      xml: '<r n="2"><n>2</n><x><y><w>W</w></y></x><a>A</a><b>B</b></r>',
      heard: ['missing inner', 'value n', 'custom w'],
    });
  });

  test('keeps the output well-formed', () => {
    const Raw = defineModel(class {}, { markup: XMLInnerXML() });
    const Open = defineModel(class {}, {
      text: XMLElement(),
      raw: XMLElement([Raw]),
      other: XMLAnyAttribute(),
      rest: XMLAnyElement(),
    });
    const kept = parseDocument('<k/>').documentElement!;
    kept.appendChild(kept.ownerDocument!.createComment('a--b-'));
    const other = { 'p:a': '1', 'no name': '2', 'xmlns:q': '' };
    const { xml, heard } = goOn(Open, {
      text: 'a\0b',
      raw: [{ markup: '<b>' }, { markup: '<u:b/>' }],
      other,
      rest: [kept, 5],
    });
    expect(xml).toBe(
      '<r xmlns:p="urn:undeclared:p" p:a="1"><text>ab</text><raw>&lt;b&gt;</raw>' +
        '<raw><u:b xmlns:u="urn:undeclared:u"/></raw><k><!--a- -b- --></k></r>',
    );
    expect(heard.sort()).toEqual([
      'namespace ',
      'namespace ',
      'namespace ',
      'value other.no name',
      'value raw.0.markup',
      'value rest.0',
      'value rest.1',
      'value text',
    ]);
  });

  test('throws if the root itself is left out, and for a cycle', () => {
    expectError(() => goOn(Line, 5), { code: 'value', message: 'expected an instance of Line' });
    const Node = defineModel(class {}, { next: XMLElement(() => Node) });
    const node = make(Node);
    node.next = node;
    expectError(() => goOn(Node, node), { message: 'the value contains itself' });
  });
});

describe('a repair', () => {
  test('is written if it is a text, and encoded if it is a value', () => {
    const answers = {
      id: { text: '<7>' },
      code: { value: undefined },
      state: { value: 'old' },
      price: { value: good.price },
    };
    const { xml } = goOn(Line, { ...bad, price: undefined }, ({ codingPath }) => answers[codingPath[0]]);
    expect(xml).toBe('<r id="&lt;7&gt;"><state>old</state><price currency="EUR">2</price></r>');
  });

  test('that fails too is heard of once more, and one that changes nothing is not', () => {
    expect(goOn(Int, 'a', ({ found }) => ({ value: `${found}a` }))).toEqual({
      xml: '<r>aa</r>',
      heard: ['value ', 'value '],
    });
    expect(goOn(Int, 'a', ({ found }) => ({ value: found }))).toEqual({ xml: '<r>a</r>', heard: ['value '] });
  });
});

describe('a class coded by hand', () => {
  class Note {
    encodeXML(encoder: Encoder) {
      const container = encoder.keyedContainer();
      container.encodeAttribute('x', 'id', Int);
      container.encode({}, 'a', Int);
      container.encode(1, 'no name');
      container.encode({}, 'untyped');
      container.encode(2, 'b');
      throw new Error('no more');
    }
  }

  test('goes on after each fault, and keeps what it wrote before it threw', () => {
    const heard = ['value id', 'value a', 'value ', 'value untyped', 'custom '];
    expect(goOn(Note, new Note())).toEqual({ xml: '<r id="x"><b>2</b></r>', heard });
  });

  test('lets what the handler throws pass as it is', () => {
    const stop = new RangeError('stop');
    let count = 0;
    const onMismatch = () => {
      count++;
      throw stop;
    };
    expect(() => encode(Note, new Note(), { onMismatch })).toThrow(stop);
    expect(count).toBe(1);
  });
});

describe('under strict, validate', () => {
  const strict = { strict: true };
  const validate = (n: number) => n > 0;
  const Span = defineModel(
    class Span {},
    { from: XMLAttribute(Int, { validate }), to: XMLElement(Int) },
    XMLType({ validate: ({ from, to }) => from <= to }),
  );
  const Trip = defineModel(class Trip {}, {
    spans: XMLElement([Span], { validate: (all) => all.length > 0 }),
    pay: XMLChoice(choice({ cash: XMLElement(Int, { validate }) })),
  });
  const trip = (spans, value = 1) => ({ spans, pay: { kind: 'cash', value } });

  test('runs for a field, an empty list, a case and a class, and not otherwise', () => {
    const value = trip(
      [
        { from: 0, to: 1 },
        { from: 2, to: 1 },
      ],
      0,
    );
    expect(goOn(Trip, value, undefined, strict)).toEqual({
      xml: encode(Trip, value),
      heard: ['custom spans.0.from', 'custom spans.1', 'custom pay.cash'],
    });
    const message = 'Trip.spans is not valid: validate returned false';
    expectError(() => encode(Trip, trip([]), strict), { code: 'custom', problem: '<spans> is not valid', message });
  });

  test('does not see a value that has a gap', () => {
    expect(goOn(Trip, trip([{ from: 'x', to: 1 }, { from: 1 }]), undefined, strict).heard).toEqual([
      'value spans.0.from',
      'missing spans.1.to',
    ]);
  });

  test('takes a repair, and asks only once more if that fails too', () => {
    expect(goOn(Span, { from: 0, to: 9 }, () => ({ value: 5 }), strict).xml).toBe('<r from="5"><to>9</to></r>');
    const { xml, heard } = goOn(Span, { from: 0, to: 9 }, ({ found }) => ({ value: +found - 1 }), strict);
    expect(xml).toBe('<r from="-1"><to>9</to></r>');
    expect(heard).toEqual(['custom from', 'custom from']);
    let next = 2;
    const worse = ({ codingPath }) => (codingPath.length > 0 ? undefined : { value: { from: -next++, to: -99 } });
    expect(goOn(Span, { from: 2, to: 1 }, worse, strict).heard).toEqual(['custom ', 'custom from', 'custom ']);
  });
});

describe('what would be lost in silence', () => {
  class Shape {}
  const Circle = defineModel(class Circle extends Shape {}, { r: XMLElement(Int) }, XMLType({ typeName: 'Circle' }));
  const Ring = defineModel(class Ring extends Circle {}, { hole: XMLElement(Int) }, XMLType({ typeName: 'Ring' }));
  defineModel(Shape, { id: XMLAttribute() }, XMLType({ subtypes: () => [Ring, Circle] }));
  const circle = `<r ${XSI} xsi:type="Circle" id="2"><r>5</r></r>`;

  test('a copy of a subtype has its fields and no class', () => {
    const copy = { ...decode(Shape, circle) };
    const message = 'has the field "r" of the subtype Circle, but no class';
    expectError(() => encode(Shape, copy), { code: 'subtype', message });
    expectError(() => create(Shape, copy), { message });
    expect(goOn(Shape, copy).xml).toBe(circle);
    expect(goOn(Shape, { ...copy, hole: 1 }).xml).toContain('xsi:type="Ring"');
    expect(encode(Shape, { id: '2', r: undefined, note: 'x' })).toBe('<r id="2"/>');
  });

  test('a root that xsi:type selected is written as the same root', () => {
    class Base {}
    const Real = defineModel(class Real extends Base {}, {}, XMLRoot('real'), XMLType({ typeName: 'Real' }));
    const Plain = defineModel(class Plain extends Base {}, {}, XMLType({ typeName: 'Plain' }));
    defineModel(Base, {}, XMLType({ typeName: 'Base', subtypes: () => [Real, Plain] }));
    const Top = defineModel(class Top extends Base {}, {}, XMLRoot('top'), XMLType({ typeName: 'Base' }));
    const encoder = new XMLEncoder();
    for (const xml of [`<top ${XSI} xsi:type="Real"/>`, `<top ${XSI} xsi:type="Plain"/>`]) {
      expect([Top, Base].map((type) => encoder.encode(decode(type, xml)))).toEqual([xml, xml]);
      expect(encoder.encode(decode(Top, xml), { rootKey: 'top' })).toBe(xml);
    }
    expect(encoder.encode(new Real())).toBe('<real/>');
    expectError(() => encoder.encode(new Plain()), { message: 'pass { type }' });
  });

  test('a subtype is empty where the declared class has a default', () => {
    class Code {}
    const Free = defineModel(class Free extends Code {}, { value: XMLText() }, XMLType({ typeName: 'Free' }));
    defineModel(Code, { value: XMLText(xs.withDefault(xs.string, 'A')) }, XMLType({ subtypes: () => [Free] }));
    expectError(() => encode(Code, make(Free, { value: '' })), { code: 'empty', message: 'read back as the default' });
  });

  test('an element that is marked nil has content', () => {
    const nil = XMLAttribute(Boolean, { key: 'xsi:nil', optional: true });
    const namespaces = { xsi: 'http://www.w3.org/2001/XMLSchema-instance' };
    const Reading = defineModel(class {}, { nil, x: XMLElement([Int]) }, XMLType({ namespaces }));
    expect(encode(Reading, { nil: true, x: [] })).toBe(`<r ${XSI} xsi:nil="true"/>`);
    expectError(() => encode(Reading, { nil: true, x: [1] }), {
      code: 'nil',
      problem: '<r> is marked xsi:nil, but is not empty',
    });
    expect(goOn(Reading, { nil: true, x: [1.5] })).toEqual({
      xml: `<r ${XSI}><x>1.5</x></r>`,
      heard: ['value x.0', 'nil '],
    });
  });
});
