// Over generated models of every shape: no change gives the input, and any change reads back.

import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { edit } from 'xml-codable/edit';
import { generatedTypes } from '../roundtrip/generated-models.js';
import { randomFrom, RUNS } from './random.js';

const TOKEN = /<!\[CDATA\[[^]*?]]>|<[^>]*>|[^<]+/g;

/** The same document as a person might have typed it, with comments that the model does not see. */
function retyped(xml, { oneIn, pick }) {
  const tag = (token) =>
    token
      .replace(/ ([^ =]+)="([^"]*)"/g, (whole, name, value) =>
        oneIn(2) ? whole : `${pick(' ', '\n\t')}${name}${pick('=', ' = ')}'${value.replaceAll("'", '&apos;')}'`,
      )
      .replace(/\/?>$/, (end) => pick('', '', ' ') + end) + pick('', '', '', '<!-- c -->', '<?p i?>');
  const text = (token) =>
    token.replace(/&[^;]+;|[a1]/g, (part) => (part[1] || oneIn(2) ? part : `&#${part.charCodeAt(0)};`));
  const body = xml.replace(TOKEN, (token) =>
    /^<[!?]/.test(token) ? token : token[0] === '<' ? tag(token) : text(token),
  );
  return `${body}\n<!-- end -->\n`.replaceAll('\n', pick('\n', '\r\n'));
}

/** Changes `value` in place, by moving its items about and taking parts of `other`. */
function blended(value, other, random) {
  const { below, oneIn } = random;
  if (Array.isArray(value) && Array.isArray(other) && !oneIn(8)) {
    if (value.length > 0 && other.length > 0 && oneIn(2)) {
      const index = below(value.length);
      value[index] = blended(value[index], other.pop(), random);
    }
    if (oneIn(3)) value.splice(below(value.length), 1);
    if (oneIn(2)) value.splice(below(value.length + 1), 0, ...other.splice(0, 2));
    if (oneIn(3)) value.reverse();
    if (oneIn(4)) value.push(...value.splice(0, 1));
    return value;
  }
  const isRecord = (part) => Object.prototype.toString.call(part) === '[object Object]';
  const isAlike =
    isRecord(value) && isRecord(other) && value.constructor === other.constructor && value.kind === other.kind;
  if (!isAlike || oneIn(8)) return oneIn(3) ? value : other;
  if (Object.isFrozen(value)) {
    return blended(Object.assign(Object.create(Object.getPrototypeOf(value)), value), other, random);
  }
  for (const key of new Set([...Object.keys(value), ...Object.keys(other)])) {
    if (!Object.hasOwn(other, key)) delete value[key];
    else value[key] = Object.hasOwn(value, key) ? blended(value[key], other[key], random) : other[key];
  }
  return value;
}

const OPTIONS = [
  {},
  { indent: 2 },
  { indent: '\t', selfClose: false, unknownKeys: 'throw' },
  { cdata: true, indent: 1 },
  { sortKeys: true, indent: 4 },
  { trim: false, indent: 2 },
  { keyStrategy: 'pascalCase', ignorePrefixes: true, caseInsensitive: true, indent: 2 },
  { namespaces: { '': 'urn:outer', p: 'urn:p' }, indent: 2 },
  { header: { encoding: 'US-ASCII' }, cdata: true },
];

const twoValues = generatedTypes.chain(({ type, values }) =>
  fc.record({ type: fc.constant(type), first: values, second: values }),
);

test.each(OPTIONS.map((options, index) => [options, index]))('under %j', (options, seed) => {
  const [decoder, encoder] = [new XMLDecoder(options), new XMLEncoder(options)];
  const property = fc.property(twoValues, fc.integer(), ({ type, first, second }, choices) => {
    const random = randomFrom(choices);
    const write = (value) => encoder.encode(value, { ...options, type, rootKey: 'r' });
    const xml = retyped(write(first), random);
    const input = Uint8Array.from(Buffer.from(xml));
    const document = edit(type, input, options);
    expect(document.toBytes(), xml).toEqual(input);

    // A blend may be a value that no document says, such as two texts in a row.
    const value = blended(document.value, second, random);
    let isWritable = false;
    try {
      isWritable = isDeepStrictEqual(decoder.decode(type, write(value)), value);
    } finally {
      fc.pre(isWritable);
    }
    document.value = value;
    let output;
    expect(() => (output = document.toBytes()), `${xml}\n${write(value)}`).not.toThrow();
    const text = Buffer.from(output).toString();
    new SaxesParser({ xmlns: true }).write(text).close();
    expect(decoder.decode(type, output), `${xml}\n${text}`).toStrictEqual(value);
    expect(text).toMatch(/<!-- end -->\r?\n$/);
    if (xml.includes('\r\n')) expect(text).not.toMatch(/[^\r]\n/);
  });
  fc.assert(property, { seed, numRuns: RUNS, endOnFailure: true });
});
