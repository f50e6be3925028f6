import { expect, test } from 'vitest';
import { choice, defineModel, XMLChoice } from 'xml-codable';
import { decode, encode, expectError } from '../coding.js';
import { br, count, COUNT, Entry } from './entries.js';

test('no case is keyNotFound, and the cases are listed', () => {
  const message = 'one of <run>, <count>, <page>, <br>';
  expectError(() => decode(Entry, '<r><other/></r>'), { kind: 'keyNotFound', message });
  expectError(() => decode(XMLChoice(Entry), '<other/>'), { kind: 'keyNotFound', message });
});

test.each([`<r><br/>${COUNT}</r>`, '<r><br/><br/></r>'])('two cases in %s are dataCorrupted', (xml) => {
  expectError(() => decode(Entry, xml), { kind: 'dataCorrupted', message: 'holds one case' });
});

test('duplicateKeys picks one of two cases', () => {
  const xml = `<r><br/>${COUNT}</r>`;
  expect(['first', 'last'].map((duplicateKeys) => decode(Entry, xml, { duplicateKeys }))).toEqual([br, count]);
});

test('an error inside the payload is reported as that error', () => {
  expectError(() => decode([Entry], '<r><br/><run id="1"/><run id="x"/></r>'), {
    kind: 'typeMismatch',
    codingPath: [2, 'run', 'id'],
    path: '/r/run[2]/@id',
  });
});

test('an optional choice does not swallow an error in its payload', () => {
  const Holder = defineModel(class {}, { v: XMLChoice(Entry, { optional: true }) });
  expectError(() => decode(Holder, '<r><count/></r>'), { kind: 'valueNotFound', codingPath: ['v', 'count'] });
});

test.each([
  ['an unknown kind', { kind: 'tab' }, 'its kind is "tab"'],
  ['no tag', 3, 'one of the cases run, count, page, br'],
  ['a missing payload', { kind: 'count' }, 'missing a value'],
  ['a payload of another type', { kind: 'count', value: '3' }, 'found "3"'],
  ['a payload for a case that has none', { kind: 'br', value: 1 }, 'has no payload'],
])('a value with %s is an EncodingError', (_, value, message) => {
  expectError(() => encode(Entry, value), { name: 'EncodingError', message });
});

test('a choice that is its own case, with no element between, is a ModelError', () => {
  const Loop = choice({ again: XMLChoice(() => Loop) });
  expectError(() => decode(Loop, '<r/>'), { name: 'ModelError', message: 'its own case' });
});
