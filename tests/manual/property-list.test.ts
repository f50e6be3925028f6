import { test } from 'vitest';
import { choice, Int } from 'xml-codable';
import { decode, expectCoding, expectError } from '../coding.js';

class Dict {
  constructor(readonly entries) {}

  static decodeXML(decoder) {
    const container = decoder.unkeyedContainer();
    const entries = new Map();
    while (!container.isAtEnd) entries.set(container.decode(String, 'key'), container.decode(Value));
    return new Dict(entries);
  }

  encodeXML(encoder) {
    const container = encoder.unkeyedContainer();
    for (const [key, value] of this.entries) {
      container.encode(key, 'key');
      container.encode(value, undefined, Value);
    }
  }
}

const Value = choice({
  string: String,
  integer: Int,
  date: Date,
  data: Uint8Array,
  true: null,
  false: null,
  array: [() => Value],
  dict: Dict,
});

const dict = (entries) => ({ kind: 'dict', value: new Dict(new Map(Object.entries(entries))) });

test('pairs of keys and values are coded both ways', () => {
  expectCoding(
    Value,
    '<plist><dict><key>name</key><string/><key>on</key><true/><key>list</key>' +
      '<array><integer>1</integer><dict><key>icon</key><data>AQ==</data></dict><dict/></array></dict></plist>',
    dict({
      name: { kind: 'string', value: '' },
      on: { kind: 'true' },
      list: {
        kind: 'array',
        value: [{ kind: 'integer', value: 1 }, dict({ icon: { kind: 'data', value: Uint8Array.of(1) } }), dict({})],
      },
    }),
  );
});

test.each([
  ['a key without a value', '<key>a</key>', { kind: 'valueNotFound', codingPath: [1] }],
  ['a value without a key', '<true/>', { kind: 'keyNotFound', message: 'expected <key>' }],
  ['an unknown kind of value', '<key>a</key><set/>', { kind: 'keyNotFound', message: 'found <set>' }],
  [
    'a bad value',
    '<key>a</key><integer>x</integer>',
    { kind: 'typeMismatch', codingPath: [1, 'integer'], path: '/dict/integer' },
  ],
])('%s is an error with its place', (_, content, expected) => {
  expectError(() => decode(Dict, `<dict>${content}</dict>`), expected);
});
