// Every scalar type, each with a generator of its values.

import fc from 'fast-check';
import { enumOf, Flag, Int, scalar, tokens } from 'xml-codable';
import * as xs from 'xml-codable/xs';

export const text = fc.string({ unit: fc.constantFrom(...' \n\r\ta1<>&"\'é😀', ']]>', '&amp;'), maxLength: 5 });
export const few = (values) => fc.array(values, { maxLength: 3 });
export const orElse = (values, nil) => fc.option(values, { nil, freq: 3 });

const ordinary = fc.constantFrom(
  { type: String, values: text },
  { type: String, values: text },
  { type: Number, values: fc.double() },
  { type: Int, values: fc.maxSafeInteger() },
  { type: BigInt, values: fc.bigInt() },
  { type: Boolean, values: fc.boolean() },
  { type: Date, values: fc.date({ min: new Date('1000-01-01'), max: new Date('9999-01-01'), noInvalidDate: true }) },
  { type: Uint8Array, values: fc.uint8Array({ maxLength: 5 }) },
  { type: URL, values: fc.constant(new URL('https://example.com/?a&b')) },
  { type: enumOf(['a', 'b c', 3]), values: fc.constantFrom('a', 'b c', 3) },
  { type: Flag, values: fc.boolean() },
  { type: tokens(Int), values: few(fc.integer()) },
);

const some = (values) => fc.array(values, { minLength: 1, maxLength: 3 });
const having = (values, ...types) => types.map((type) => ({ type, values }));
const spelt = (type, ...texts) => ({ type, values: fc.constantFrom(...texts) });
const between = (type, min, max) => ({ type, values: fc.integer({ min, max }) });
const zoned = (type, ...texts) => spelt(type, ...texts.flatMap((text) => [text, `${text}Z`, `${text}-05:30`]));

const names = fc.constantFrom('a', 'é-1', '_b.c');
const bytes = fc.uint8Array({ maxLength: 5 });
const qualifiedNames = fc.record(
  { namespace: fc.constantFrom('urn:a', 'urn:b', 'urn:q'), local: names },
  { noNullPrototype: true },
);
const Namespace = scalar({
  decode: (text, { namespaceOf }) => namespaceOf(text.slice(0, -1)),
  encode: (namespace, { prefixFor }) => `${prefixFor(namespace)}:`,
});

const exact = fc.constantFrom(
  ...having(text, xs.string, xs.anySimpleType),
  ...having(names, xs.Name, xs.NCName, xs.NMTOKEN, xs.ID, xs.IDREF, xs.ENTITY),
  ...having(some(names), xs.NMTOKENS, xs.IDREFS, xs.ENTITIES),
  ...having(bytes, xs.base64Binary, xs.hexBinary),
  ...having(qualifiedNames, xs.QName, xs.NOTATION),
  spelt(xs.normalizedString, '', ' a  b ', '<'),
  spelt(xs.token, '', 'a b'),
  spelt(xs.language, 'en', 'de-CH'),
  spelt(xs.anyURI, '', '../a?b&c', 'urn:x'),
  spelt(xs.decimal, '10.50', '-0', '+.5', '12345678901234567890.123456789'),
  spelt(xs.duration, 'P1Y2M', '-PT0.50S', 'P0D'),
  zoned(xs.date, '2024-02-29', '-0044-03-15'),
  zoned(xs.time, '00:00:00', '23:59:59.123456'),
  zoned(xs.dateTime, '2024-03-01T00:30:00', '1999-12-31T24:00:00'),
  zoned(xs.gYear, '2024'),
  zoned(xs.gYearMonth, '2024-02'),
  zoned(xs.gMonth, '--02'),
  zoned(xs.gMonthDay, '--02-29'),
  zoned(xs.gDay, '---31'),
  { type: xs.boolean, values: fc.boolean() },
  { type: xs.double, values: fc.double() },
  { type: xs.float, values: fc.float() },
  { type: xs.long, values: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n) },
  { type: xs.unsignedLong, values: fc.bigInt(0n, 2n ** 64n - 1n) },
  { type: xs.integer, values: fc.maxSafeInteger() },
  ...having(fc.integer({ min: -128, max: 127 }), xs.byte, xs.short, xs.int),
  ...having(fc.nat(255), xs.unsignedByte, xs.unsignedShort, xs.unsignedInt, xs.nonNegativeInteger),
  ...having(fc.integer({ min: -9, max: -1 }), xs.negativeInteger, xs.nonPositiveInteger),
  between(xs.positiveInteger, 1, 9),
);

const derived = fc.constantFrom(
  spelt(xs.restrict(xs.string, { pattern: '[A-Z]{2}\\d*', maxLength: 4 }), 'DE', 'DE12'),
  spelt(xs.restrict(xs.token, { enumeration: ['a', 'b c'] }), 'a', 'b c'),
  spelt(xs.restrict(xs.decimal, { minExclusive: '0', totalDigits: 4, fractionDigits: 2 }), '0.01', '19.900'),
  between(xs.restrict(xs.int, { pattern: '\\d{3}', maxInclusive: 500 }), 0, 500),
  { type: xs.restrict(tokens(xs.int), { minLength: 1, maxLength: 3 }), values: some(fc.integer()) },
  { type: tokens(xs.QName), values: few(qualifiedNames) },
  { type: xs.QName, values: qualifiedNames },
  { type: Namespace, values: fc.constantFrom('urn:a', 'urn:q') },
  { type: xs.readAs(xs.integer, BigInt), values: fc.bigInt() },
  spelt(xs.readAs(xs.dateTime, Date), new Date('2024-02-29T23:30:00.5Z')),
  spelt(xs.union(xs.int, xs.boolean, xs.date, xs.token), 2, true, '2024-02-29', 'unbounded'),
  spelt(xs.union(xs.long, xs.hexBinary, xs.string), 5n, Uint8Array.of(171), 'test', ' x '),
);

export const scalars = fc.oneof(ordinary, ordinary, exact, derived);
