import { test } from 'node:test';
import { documented, KINDS, PRINTS, project, settingsOf } from './projects.mjs';

const suite = (environment, omittedType) => `/** @jest-environment ${environment} */
import { expect, jest, test } from '@jest/globals';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import { Paragraph, XML } from './model';
import { omittedType } from './omitted-type';

test('text round-trips', () => {
  expect(new XMLEncoder().encode(new XMLDecoder().decode(Paragraph, XML))).toBe(XML);
});

test('bytes round-trip', () => {
  ${environment === 'jsdom' ? documented('Jest')[1] : ''}
  expect(new XMLEncoder().encode(new XMLDecoder().decode(Paragraph, Buffer.from(XML)))).toBe(XML);
});

test('a field that states no type', () => {
  expect(omittedType()).toBe('${omittedType}');
});

test('fake timers', () => {
  jest.useFakeTimers({ now: 0 });
  const decoder = new XMLDecoder();
  expect(decoder.decode(Date, '<at>1970-01-01T00:00:00Z</at>')).toEqual(new Date());
  expect(new XMLEncoder().encode(new Date(), { rootKey: 'at' })).toBe('<at>1970-01-01T00:00:00Z</at>');
  expect(new XMLEncoder().encode(decoder.decode(Paragraph, XML))).toBe(XML);
});
`;

function runJest(kind, file, settings, prints) {
  const { path, tool, write } = project(kind, { type: 'commonjs', compilerOptions: { isolatedModules: true } });
  write(file, settings);
  for (const environment of ['node', 'jsdom']) write(`${environment}.test.ts`, suite(environment, prints[kind]));
  tool('jest', '--runInBand', '--no-watchman', '--cacheDirectory', path('cache'));
}

for (const kind of KINDS) {
  test(`ts-jest, ${kind} decorators, in node and jsdom`, () => {
    runJest(kind, 'jest.config.json', documented('Jest')[0], PRINTS.withMetadata);
  });

  test(`Jest with Babel, ${kind} decorators, in node and jsdom`, () => {
    runJest(kind, 'babel.config.json', settingsOf('Babel', kind), PRINTS.withoutMetadata);
  });
}
