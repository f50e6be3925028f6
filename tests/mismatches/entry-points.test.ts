import { describe, expect, test } from 'vitest';
import { choice, enumOf, Int, XMLAttribute, XMLDecoder, XMLElement, XMLType } from 'xml-codable';
import { fromPlain } from 'xml-codable/json';
import { query } from 'xml-codable/query';
import * as xs from 'xml-codable/xs';
import { hear } from './hearing.js';

function listener(answer = (_error): unknown => undefined) {
  const heard: string[] = [];
  const onMismatch = (error) => heard.push(`${error.code} ${error.path}`) && answer(error);
  return { heard, onMismatch };
}

const NUMBERS = '<r><n>1</n>\n<n>x</n>\n<n>3</n></r>';

test('a stream goes on after a bad record', async () => {
  const errors: unknown[] = [];
  const decoder = new XMLDecoder({ onMismatch: ({ codingPath, line }) => errors.push([codingPath, line]) });
  const records: unknown[] = [];
  for await (const record of decoder.decodeStream(Int, [...NUMBERS], { path: 'r/n' })) records.push(record);
  expect([records, errors]).toEqual([[1, 3], [[[1], 2]]]);
});

test('so does a path', () => {
  expect(hear([Int], NUMBERS, undefined, { path: 'r/n' })).toEqual({ value: [1, 3], heard: ['value /r/n[2]'] });
  expect(hear(Int, NUMBERS, undefined, { path: 'r/n' })).toEqual({
    value: 1,
    heard: ['repeated /r/n[2]', 'repeated /r/n[3]'],
  });
  expect(hear(Int, NUMBERS, () => ({ value: 0 }), { path: 'r/other' })).toEqual({ value: 0, heard: ['missing /r'] });
});

test('so does a selection', () => {
  const { heard, onMismatch } = listener();
  const root = query(NUMBERS.replace('<r>', '<r a="?">'), { onMismatch }).get('r');
  const values = [root.get('n').decode([Int]), root.get('other').decode(Int), root.attribute('a', Int)];
  expect([values, heard]).toEqual([
    [[1, 3], undefined, undefined],
    ['value /r/n[2]', 'missing /r', 'value /r/@a'],
  ]);
});

describe('a class coded by hand', () => {
  const byHand = (decodeXML) => Object.assign(class {}, { decodeXML });
  const Pair = byHand((decoder) => {
    const container = decoder.keyedContainer();
    return {
      id: container.decodeAttribute(Int, 'id'),
      a: container.decode(Int, 'a'),
      list: container.decode([Int], 'n'),
    };
  });

  test('gets undefined for a bad value, or its repair', () => {
    const xml = '<r><a>x</a><n>1</n><n>y</n></r>';
    const heard = ['missing /r', 'value /r/a', 'value /r/n[2]'];
    expect(hear(Pair, xml)).toEqual({ value: { list: [1] }, heard });
    expect(hear(Pair, xml, () => ({ text: '7' }))).toEqual({ value: { id: 7, a: 7, list: [1, 7] }, heard });
  });

  test('has each of many mismatches heard once', () => {
    const { value, heard } = hear(Pair, `<r id="1"><a>1</a>${'<n>x</n>'.repeat(30)}<n>2</n></r>`);
    expect([value, heard.length, new Set(heard).size]).toEqual([{ id: 1, a: 1, list: [2] }, 30, 30]);
  });

  test('can still catch a mismatch and try another type', () => {
    const Either = byHand((decoder) => {
      try {
        return decoder.singleValueContainer().decode(Int);
      } catch {
        return decoder.singleValueContainer().decode(Boolean);
      }
    });
    expect(hear([Either], '<r><a>2</a><a>true</a><a>x</a></r>')).toEqual({
      value: [2, true],
      heard: ['value /r/a[3]'],
    });
  });

  test('is omitted when it fails itself, inside another too', () => {
    const Failing = byHand((decoder) => decoder.fail('no'));
    const Outer = byHand((decoder) => ({ inner: decoder.keyedContainer().decode([Failing], 'a') }));
    expect(hear(Outer, '<r><a/></r>')).toEqual({ value: { inner: [] }, heard: ['custom /r/a'] });
  });

  test("can't swallow what the handler throws", () => {
    const stop = new RangeError('stop');
    let count = 0;
    const answer = () => {
      if (++count === 20) throw stop;
    };
    expect(() => hear(Pair, `<r id="1"><a>1</a>${'<n>x</n>'.repeat(30)}</r>`, answer)).toThrow(stop);
  });
});

describe('fromPlain', () => {
  @XMLType({ subtypes: () => ({ rush: Rush }) })
  class Order {
    @XMLAttribute(Int) id;
    @XMLElement(Number) price;
    @XMLElement(enumOf(['a', 'b'])) code;
    @XMLElement(xs.restrict(xs.string, { maxLength: 1 })) short;
    @XMLElement([choice({ n: Int })], { maxItems: 1 }) items;
  }
  class Rush extends Order {}
  const plain = {
    $type: 'slow',
    price: '1,5',
    code: 'c',
    short: 'long',
    items: [
      { kind: 'n', value: null },
      { kind: 'n', value: 1 },
    ],
  };
  const codes = [
    'subtype /$type',
    'missing /id',
    'value /price',
    'enumeration /code',
    'facet /short',
    'nil /items/0/value',
    'count /items',
  ];

  test('goes on as the decoder does', () => {
    const { heard, onMismatch } = listener();
    expect([fromPlain(Order, plain, { onMismatch }), heard]).toEqual([
      { short: 'long', items: [{ kind: 'n', value: 1 }] },
      codes,
    ]);
  });

  test('takes the same repairs', () => {
    const repairs = {
      subtype: { text: 'rush' },
      missing: { text: '4' },
      value: { text: '1.5' },
      enumeration: { value: 'c' },
    };
    const { heard, onMismatch } = listener(({ code }) => repairs[code]);
    const value = Object.assign(new Rush(), {
      id: 4,
      price: 1.5,
      code: 'c',
      short: 'long',
      items: [{ kind: 'n', value: 1 }],
    });
    expect([fromPlain(Order, plain, { onMismatch }), heard]).toStrictEqual([value, codes]);
  });

  test('reaches into a class coded by hand', () => {
    class Count {
      static decodeXML = (decoder) => ({ n: decoder.keyedContainer().decode(Int, 'n') });
    }
    const { heard, onMismatch } = listener(() => ({ text: '2' }));
    expect([fromPlain([Count], ['<v><n>x</n></v>'], { onMismatch }), heard]).toEqual([[{ n: 2 }], ['value /0']]);
  });
});
