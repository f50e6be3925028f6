import { describe, expect, test } from 'vitest';
import {
  choice,
  defineModel,
  dictionary,
  enumOf,
  Int,
  LimitError,
  nullable,
  scalar,
  tokens,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLElement,
  XMLEncoder,
  XMLInline,
  XMLRoot,
  XMLSyntaxError,
  XMLText,
  XMLType,
} from 'xml-codable';
import { parseDocument } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { XSI } from '../coding.js';
import { hear } from './hearing.js';

class Price {
  @XMLAttribute(enumOf(['EUR', 'GBP'])) currency;
  @XMLText(Number) amount;
}

@XMLRoot('order')
class Order {
  @XMLAttribute(Int) id;
  @XMLElement(Price) price;
  @XMLElement(xs.restrict(xs.string, { maxLength: 3 }), { default: 'new' }) state;
  @XMLElement([Int], { key: 'n', maxItems: 3 }) numbers;
  @XMLElement(Int, { optional: true, validate: (n) => n % 2 === 0 }) even;
}

const PRICE = '<price currency="EUR">1</price>';
const order = (children, attributes = 'id="1"') => `<order ${XSI} ${attributes}>${children}</order>`;
const whole = { id: 1, price: { currency: 'EUR', amount: 1 }, state: 'new', numbers: [] };

describe.each([
  ['text', (xml) => xml],
  ['a DOM', parseDocument],
])('going on, from %s', (_, inputOf) => {
  test.each([
    [order(PRICE, ''), ['missing /order'], { id: undefined }],
    [order(''), ['missing /order'], { price: undefined }],
    [order(PRICE, 'id=""'), ['empty /order/@id'], { id: undefined }],
    [order('<price xsi:nil="true"/>'), ['nil /order/price'], { price: undefined }],
    [order('<price currency="EUR" xsi:nil="true">1</price>'), ['nil /order/price'], {}],
    [order('<price currency="EUR">x</price>'), ['value /order/price'], { price: { currency: 'EUR' } }],
    [order('<price currency="EUR">1<b>2</b></price>'), ['value /order/price'], { price: { currency: 'EUR' } }],
    [order('<price currency="CHF">1</price>'), ['enumeration /order/price/@currency'], { price: { amount: 1 } }],
    [order(`${PRICE}<state>open</state>`), ['facet /order/state'], { state: 'open' }],
    [order(`${PRICE}<state><a>b</a></state>`), ['value /order/state'], { state: undefined }],
    [order(`${PRICE}<price currency="GBP">2</price>`), ['repeated /order/price[2]'], {}],
    [order(`${PRICE}<n>1</n><n/><n>3</n>`), ['empty /order/n[2]'], { numbers: [1, 3] }],
    [order(`${PRICE}<n>x</n><n>2</n><n>3</n><n>4</n>`), ['value /order/n[1]', 'count /order'], { numbers: [2, 3, 4] }],
    [order(`${PRICE}<even>3</even>`), ['custom /order/even'], { even: 3 }],
  ])('%s', (xml, heard, changes) => {
    const value = { ...whole, ...changes };
    expect(hear(Order, inputOf(xml))).toEqual({ value, heard });
    const { partial, count, errors } = new XMLDecoder().safeDecode(Order, inputOf(xml));
    expect([partial, count, errors!.map(({ code, path }) => `${code} ${path}`)]).toEqual([value, heard.length, heard]);
  });

  test('what is unknown is skipped', () => {
    expect(hear(Order, inputOf(order(`a${PRICE}<x/>`, 'id="1" y="2"')), undefined, { unknownKeys: 'throw' })).toEqual({
      value: whole,
      heard: ['unknown /order/@y', 'unknown /order/x', 'unknown /order'],
    });
  });
});

describe('a repair', () => {
  test.each([
    [order('<price currency="EUR">1,5</price>'), { text: '1.5' }, { price: { currency: 'EUR', amount: 1.5 } }],
    [order('<price currency="CHF">1</price>'), { value: 'CHF' }, { price: { currency: 'CHF', amount: 1 } }],
    [order(PRICE, ''), { text: ' 7 ' }, { id: 7 }],
    [order(''), { value: 'free' }, { price: 'free' }],
    [order(`${PRICE}<n xsi:nil="true"/>`), { text: '0' }, { numbers: [0] }],
    [order(`${PRICE}<n>x</n><n>2</n>`), { value: undefined }, { numbers: [2] }],
    [order(`${PRICE}${'<n>1</n>'.repeat(4)}`), { value: [4] }, { numbers: [4] }],
    [order(`${PRICE}<even>3</even>`), { text: '4' }, { even: 4 }],
    [order(`${PRICE}<even>2</even><even>4</even>`), { text: '6' }, { even: 6 }],
  ])('of %s by %j', (xml, repair, changes) => {
    const { value, heard } = hear(Order, xml, () => repair);
    expect([value, heard.length]).toEqual([{ ...whole, ...changes }, 1]);
  });

  test('whose text fails too is heard of once more', () => {
    const found: string[] = [];
    const { value } = hear(
      [Int],
      '<r><a>x</a><a>y</a></r>',
      (error) => found.push(error.found) && { text: `${error.found}!` },
    );
    expect([value, found]).toEqual([[], ['x', 'x!', 'y', 'y!']]);
  });

  test('can give the text of a missing element whose type is a class', () => {
    const Label = defineModel(class {}, { text: XMLText(String) });
    const Tag = defineModel(class {}, { label: XMLElement(Label) });
    expect(hear(Tag, '<r/>', () => ({ text: 'none' })).value).toEqual({ label: { text: 'none' } });
  });

  test('of markup is offered the text without its tags', () => {
    expect(hear([String], '<r><a>x <b>y</b> z</a></r>', ({ found }) => ({ text: found })).value).toEqual(['x y z']);
  });

  test('is no error for safeDecode, unless it could not be used', () => {
    const decoder = new XMLDecoder({ unknownKeys: 'throw', onMismatch: () => ({ text: '2' }) });
    expect(decoder.safeDecode(Order, order(PRICE, 'id="x"'))).toEqual({ success: true, data: { ...whole, id: 2 } });
    expect(decoder.safeDecode(Order, order(`${PRICE}<x/>`)).errors!.map(({ code }) => code)).toEqual(['unknown']);
  });
});

test('what the handler throws comes out as it is', () => {
  const stop = new RangeError('stop');
  const refuse = () => {
    throw stop;
  };
  expect(() => hear(Order, order(''), refuse)).toThrow(stop);
});

test('bad syntax, a limit, and a root that nothing fits are thrown', () => {
  expect(() => hear(Order, `${order('')}<`)).toThrow(XMLSyntaxError);
  expect(() => hear(Order, order(PRICE), undefined, { limits: { maxDepth: 1 } })).toThrow(LimitError);
  expect(() => hear(Order, '<invoice/>')).toThrow('expected the root <order>');
  expect(() => hear(XMLChoice(choice({ order: Order })), '<invoice/>')).toThrow('as the root');
});

test('safeDecode counts past its 100 errors, and reads to the end', () => {
  const { errors, count, partial } = new XMLDecoder().safeDecode([Int], `<r>${'<a>x</a><a>1</a>'.repeat(150)}</r>`);
  expect([errors!.length, count, partial, errors![99].codingPath]).toEqual([100, 150, Array(150).fill(1), [198]]);
});

describe('in every shape', () => {
  test('a choice omits a bad case', () => {
    expect(hear([choice({ n: Int, s: String })], '<r><n>x</n><s>y</s></r>')).toEqual({
      value: [{ kind: 's', value: 'y' }],
      heard: ['value /r/n[1]'],
    });
  });

  test('a list in one text omits or repairs each bad item alone', () => {
    expect(hear(tokens(Int), '<r>1 x 3 y</r>')).toEqual({ value: [1, 3], heard: ['value /r', 'value /r'] });
    expect(hear(tokens(enumOf(['a'])), '<r>a z</r>', ({ found }) => ({ value: found })).value).toEqual(['a', 'z']);
    const pair = xs.restrict(tokens(xs.double), { length: 2 });
    expect(hear(pair, '<r>1,5 2</r>', ({ found }) => ({ text: found.replace(',', '.') })).value).toEqual([1.5, 2]);
  });

  test('a bad value hides no mismatch of what follows it', () => {
    expect(hear(dictionary(Int), '<r><a>x</a><a>2</a></r>').heard).toEqual(['value /r/a', 'repeated /r/a[2]']);
    const xml = order(`${PRICE}<even>x</even><even>1</even>`);
    expect(hear(Order, xml, undefined, { duplicateKeys: 'last' }).heard).toEqual([
      'value /order/even',
      'custom /order/even[2]',
    ]);
    expect(hear(Order, order(`a${PRICE}b`), undefined, { unknownKeys: 'throw' }).heard).toEqual([
      'unknown /order',
      'unknown /order',
    ]);
  });

  test('a dictionary omits a bad entry', () => {
    expect(hear(dictionary(Int), '<r><a>x</a><b>1</b></r>').value).toStrictEqual({ b: 1 });
    expect(hear(dictionary([Int]), '<r><a>x</a><a>1</a><a>y</a></r>')).toStrictEqual({
      value: { a: [1] },
      heard: ['value /r/a[1]', 'value /r/a[3]'],
    });
  });

  test('a group, an inline class and a wrapper keep their other fields', () => {
    const Point = defineModel(class {}, { x: XMLElement(Int), y: XMLElement(Int) });
    const Size = defineModel(class {}, { w: XMLAttribute(Int), h: XMLAttribute(Int) });
    const Shape = defineModel(class {}, {
      points: XMLInline([Point]),
      size: XMLInline(Size),
      from: XMLElement(Int, { wrapper: 'when' }),
      to: XMLElement(Int, { wrapper: 'when' }),
      tags: XMLElement(nullable([Int]), { wrapper: 'tags', key: 't', minItems: 3 }),
    });
    const xml = '<r w="1"><x>1</x><x>2</x><y>?</y><when><to>4</to></when><tags><t>?</t><t>5</t></tags></r>';
    expect(hear(Shape, xml)).toEqual({
      value: { points: [{ x: 1 }, { x: 2 }], size: { w: 1 }, to: 4, tags: [5] },
      heard: ['value /r/tags/t[1]', 'count /r/tags', 'missing /r', 'value /r/y[1]', 'missing /r', 'missing /r/when'],
    });
  });

  test('an unknown subtype is read as the declared class, unless that is abstract', () => {
    const hierarchy = (abstract) => {
      @XMLType({ abstract, subtypes: () => ({ dog: Dog }) })
      class Pet {
        @XMLAttribute(String) name;
      }
      class Dog extends Pet {}
      return { Pet, Dog };
    };
    const xml = `<r ${XSI}><p xsi:type="cat" name="a"/></r>`;
    expect(hear([hierarchy(false).Pet], xml)).toEqual({ value: [{ name: 'a' }], heard: ['subtype /r/p[1]/@xsi:type'] });
    const { Pet, Dog } = hierarchy(true);
    expect(hear([Pet], xml).value).toEqual([]);
    expect(hear([Pet], xml, () => ({ text: 'dog' })).value).toStrictEqual([Object.assign(new Dog(), { name: 'a' })]);
    expect(() => hear(Pet, '<p name="a"/>')).toThrow('is abstract');
    expect(new XMLDecoder().safeDecode(Pet, '<p name="a"/>').count).toBe(1);
  });

  test('kept elements stay between the items that are left', () => {
    const List = defineModel(class {}, { n: XMLElement([Int]), rest: XMLAnyElement() });
    const { value } = hear(List, '<r><n>x</n><k/><n>1</n></r>');
    expect(new XMLEncoder().encode(value, { rootKey: 'r' })).toBe('<r><k/><n>1</n></r>');
  });
});

describe("the user's code", () => {
  test('a validator sees no value that has a gap, and every other', () => {
    const seen: unknown[] = [];
    const validate = (value) => void seen.push(JSON.stringify(value));
    const Inner = defineModel(class {}, { n: XMLElement(Int) }, XMLType({ validate }));
    const Outer = defineModel(
      class {},
      { a: XMLElement(Inner, { validate }), b: XMLElement([Int], { validate }) },
      XMLType({ validate }),
    );
    expect(hear(Outer, '<r><a><n>x</n></a><b>1</b></r>').heard).toEqual(['value /r/a/n']);
    expect(seen).toEqual(['[1]']);
  });

  test('a scalar that throws can be given another text', () => {
    const Json = scalar({ decode: JSON.parse, encode: JSON.stringify });
    expect(hear([Json], '<r><a>{</a></r>', ({ found }) => ({ text: `${found}}` }))).toEqual({
      value: [{}],
      heard: ['custom /r/a[1]'],
    });
  });

  test('a construct that refuses a gap costs its object, and that is reported', () => {
    class Name {
      constructor(readonly text) {}
    }
    defineModel(Name, { text: XMLAttribute(String) }, XMLType({ construct: ({ text }) => new Name(text.trim()) }));
    expect(hear([Name], '<r><a/><a text="b"/></r>')).toEqual({
      value: [{ text: 'b' }],
      heard: ['missing /r/a[1]', 'custom /r/a[1]'],
    });
  });
});

test('an error is data, in the names of the document', () => {
  const xml = '<order id="x">\n<price currency="CHF">1,5</price><n>1</n><n>2</n><n>3</n><n>4</n></order>';
  const { errors } = new XMLDecoder().safeDecode(Order, xml);
  expect(JSON.parse(JSON.stringify(errors![1]))).toEqual({
    kind: 'typeMismatch',
    code: 'enumeration',
    found: 'CHF',
    expected: 'one of "EUR", "GBP"',
    problem: 'the attribute currency of <price> holds "CHF", which is not one of "EUR", "GBP"',
    codingPath: ['price', 'currency'],
    path: '/order/price/@currency',
    line: 2,
    column: 8,
  });
  const more = new XMLDecoder().safeDecode(Order, '<order/>').errors!;
  expect([...errors!.slice(2), ...more].map(({ problem }) => problem)).toEqual([
    '<price> holds "1,5", which is not a number such as 1234.5',
    '<order> must have at most 3 <n>, but has 4',
    '<order> lacks the attribute id',
    '<order> lacks <price>',
  ]);
});
