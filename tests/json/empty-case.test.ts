import { expect, test } from 'vitest';
import { choice, XMLElement } from 'xml-codable';
import { fromPlain, toPlain } from 'xml-codable/json';

test('a case without payload has no value, whatever its key', () => {
  const Entry = choice({ br: XMLElement(null, { key: 'line-break' }) });
  expect(toPlain({ kind: 'br' }, Entry)).toStrictEqual({ kind: 'br' });
  expect(fromPlain(Entry, { kind: 'br' })).toStrictEqual({ kind: 'br' });
});
