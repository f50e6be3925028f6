import { characterEntities } from 'character-entities';
import { expect, test } from 'vitest';
import { dictionary } from 'xml-codable';
import { decode, expectError } from '../coding.js';

test('lenient reads every entity of HTML', () => {
  const elements = Object.keys(characterEntities).map((name) => `<${name}>&${name};</${name}>`);
  const texts = decode(dictionary(String), `<r>${elements.join('')}</r>`, { lenient: true, trim: false });
  expect({ ...texts }).toEqual(characterEntities);
});

test.each(['Eacut', 'EACUTE', 'constructor', '_'])('&%s; is not one of them', (name) => {
  expectError(() => decode(String, `<r>&${name};</r>`, { lenient: true }), { message: 'is not declared' });
});
