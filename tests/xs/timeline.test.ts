import { describe, expect, test } from 'vitest';
import * as xs from 'xml-codable/xs';
import { oneValue } from '../scalars/one-value.js';
import { documentOf, isRead } from './validator.js';

test.each([
  [
    'time',
    { minInclusive: '08:00:00', maxInclusive: '24:00:00' },
    ['08:00:00', '23:59:59.9', '24:00:00'],
    ['00:00:00'],
  ],
  ['time', { maxExclusive: '24:00:00' }, ['00:00:00', '23:59:59'], ['24:00:00']],
  ['time', { enumeration: ['23:00:00Z'] }, ['00:00:00+01:00', '22:00:00-01:00'], ['23:00:00', '00:00:00Z']],
  ['time', { enumeration: ['00:30:00Z', '00:00:00'] }, ['23:30:00-01:00', '24:00:00'], ['23:30:00Z']],
  ['dateTime', { minInclusive: '0001-01-01T00:00:00Z' }, ['-0001-12-31T23:00:00-02:00'], ['0001-01-01T00:00:00+01:00']],
  ['dateTime', { maxInclusive: '-0001-12-31T23:30:00Z' }, ['0001-01-01T00:00:00+01:00'], ['0001-01-01T00:00:00Z']],
  ['dateTime', { enumeration: ['-0001-12-31T23:00:00Z'] }, ['0001-01-01T00:00:00+01:00'], ['0001-01-01T00:00:00Z']],
  ['date', { minExclusive: '-0001-12-31', maxExclusive: '2000-01-01' }, ['0001-01-01'], ['-0001-12-31', '-0004-01-01']],
  ['duration', { minExclusive: 'PT0S' }, ['PT0.01S', 'P1Y'], ['P0D', '-PT0.0S', '-P1M']],
  ['duration', { maxInclusive: '-P0D' }, ['P0D', '-PT1S'], ['PT1S']],
])('%s with %o', (name, facets, valid, invalid) => {
  const type = xs.restrict(xs[name], facets);
  expect([...valid, ...invalid].filter((text) => isRead(type, documentOf(text)))).toEqual(valid);
});

describe('a Date that falls in the year 0, which XML Schema lacks, is written with an offset', () => {
  test.each([
    ['0001-01-01T00:00:00+01:00', 'UTC', '0001-01-01T00:00:00+01:00'],
    ['0001-01-01T00:00:00+05:30', 'UTC', '0001-01-01T00:30:00+06:00'],
    ['0001-01-01T00:00:00+14:00', '-05:00', '0001-01-01T00:00:00+14:00'],
    ['0001-01-01T00:00:00Z', 'America/New_York', '0001-01-01T00:00:00Z'],
    ['0001-01-01T00:00:00+01:00', 'Europe/Berlin', '0001-01-01T00:00:00+01:00'],
    ['-0001-12-31T23:00:00-02:00', 'UTC', '-0001-12-31T23:00:00-02:00'],
  ])('%s in %s', (text, timeZone, written) => {
    const { read, write } = oneValue(xs.readAs(xs.dateTime, Date), { timeZone });
    expect([write(read(text)), read(written)]).toEqual([written, read(text)]);
  });

  test.each([
    ['date', '0001-01-01'],
    ['gYearMonth', '0001-01'],
    ['gYear', '0001'],
  ])('a %s keeps its day', (name, text) => {
    const { read, write } = oneValue(xs.readAs(xs[name], Date));
    expect(write(read(`${text}+01:00`))).toBe(text);
  });

  test('the rest of that year is refused', () => {
    oneValue(xs.readAs(xs.dateTime, Date)).expectUnwritable(new Date('0000-06-01T00:00:00Z'), 'xs:dateTime');
  });
});
