import { test } from 'vitest';
import { dictionary, enumOf, Int, union, XMLChoice } from 'xml-codable';
import { decode, encode, expectCoding, expectError, make } from '../coding.js';
import { Break, COUNT, Run, run, RUN } from './entries.js';

test('classes are told apart by instanceof', () => {
  const Item = union({ run: Run, br: Break });
  class Paragraph {
    @XMLChoice([Item]) items!: (Run | Break)[];
  }
  expectCoding(Paragraph, `<p><br/>${RUN}<br/></p>`, make(Paragraph, { items: [new Break(), run.value, new Break()] }));
});

test('other values are told apart by typeof and by their built-in class', () => {
  const Value = union({
    s: String,
    n: Number,
    b: Boolean,
    i: BigInt,
    d: Date,
    x: Uint8Array,
    u: URL,
    l: [Int],
    m: dictionary(Int),
    z: null,
  });
  expectCoding(
    [Value],
    '<r><s/><n>0</n><b>false</b><i>0</i><d>1970-01-01T00:00:00Z</d><x>AQ==</x><u>urn:a</u><l/><m/><z/></r>',
    ['', 0, false, 0n, new Date(0), Uint8Array.of(1), new URL('urn:a'), [], {}, null],
  );
});

test('a subclass selects its own case, although its base comes first', () => {
  class PageBreak extends Break {}
  expectCoding([union({ br: Break, page: PageBreak })], '<r><page/><br/></r>', [new PageBreak(), new Break()]);
});

test('a union inside a union adds no tag', () => {
  const Outer = union({ br: Break, inner: XMLChoice(union({ count: Int, run: Run })) });
  expectCoding([Outer], `<r>${COUNT}<br/>${RUN}</r>`, [3, new Break(), run.value]);
});

test.each([
  ['two numbers', { a: Int, b: Number }],
  ['a string and an enum', { a: String, b: enumOf(['x']) }],
  ['one class twice', { a: Run, b: Run }],
  ['two lists', { a: [Int], b: [String] }],
  ['two cases without payload', { a: null, b: null }],
])('%s cannot be told apart', (_, cases) => {
  expectError(() => decode(union(cases), '<r/>'), { name: 'ModelError', message: 'cases a and b' });
});

test('a value of no case is an EncodingError that lists the cases', () => {
  expectError(() => encode([union({ run: Run, count: Int })], ['a']), {
    name: 'EncodingError',
    codingPath: [0],
    message: 'run, count',
  });
});
