import { expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder, XMLError } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';
import { parseDocument, query, readEvents, serialize } from 'xml-codable/query';

const encode = (options) => new XMLEncoder().encode('x', { rootKey: 'a', ...options });
const write = (options) => serialize(parseDocument('<a/>'), options);
const json = [
  (options) => toPlain('x', options),
  (options) => toPlain('x', String, options),
  (options) => fromPlain(String, 'x', options),
];
const everyCall = [
  (options) => new XMLDecoder(options),
  (options) => new XMLEncoder(options),
  (options) => new XMLDecoder().decode(String, '<a/>', options),
  (options) => query('<a/>', options),
  (options) => parseDocument('<a/>', options),
  (options) => readEvents('<a/>', options),
  encode,
  write,
  ...json,
];

test.each(everyCall)('a misspelt option is refused, and one that is meant for something else is not (%#)', (call) => {
  expect(() => call({ limit: {} })).toThrow(new XMLError('there is no option "limit": did you mean limits?'));
  expect(() => call({ timeout: 5 })).not.toThrow();
});

test.each(json)("class-transformer's options are checked too (%#)", (call) => {
  expect(() => call({ group: ['a'] })).toThrow('there is no option "group": did you mean groups?');
  expect(() => call({ strategy: 'exludeAll' })).toThrow('strategy must be one of exposeAll, excludeAll');
});

test.each([
  [encode, { header: { encodng: 'UTF-16' } }, '"header.encodng": did you mean header.encoding?'],
  [write, { header: { standAlone: true } }, '"header.standAlone": did you mean header.standalone?'],
  [encode, { doctype: { systemId: 's', publicID: 'p' } }, '"doctype.publicID": did you mean doctype.publicId?'],
  [encode, { prolog: [{ coment: 'c' }] }, '"prolog.coment": did you mean prolog.comment?'],
])('so are the names inside an option (%#)', (call, options, message) => {
  expect(() => call(options)).toThrow(`there is no option ${message}`);
});

test.each([encode, write])('a header is not a string (%#)', (call) => {
  expect(() => call({ header: 'UTF-16' })).toThrow('header must be true or { version, encoding, standalone }');
});
