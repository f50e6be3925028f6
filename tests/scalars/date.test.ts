import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { oneValue, seeded } from './one-value.js';

const dates = (dateStrategy) => oneValue(Date, { dateStrategy });

test.each(['iso8601', 'secondsSince1970', 'millisecondsSince1970'])('%s round-trips every date', (strategy) => {
  const keepsTime = (date) => dates(strategy).roundTrip(date).getTime() === date.getTime();
  fc.assert(fc.property(fc.date({ noInvalidDate: true }), keepsTime), seeded);
});

test('an unknown strategy names the allowed ones', () => {
  expect(() => dates('iso').read('2020-01-02')).toThrow(/'iso8601', 'isoDate', 'rfc822'/);
});

describe('iso8601', () => {
  const iso = oneValue(Date);

  test.each([
    ['2020-01-02', '2020-01-02T00:00:00Z'],
    ['2020-01-02+02:00', '2020-01-01T22:00:00Z'],
    ['2020-01-02T03:04:05', '2020-01-02T03:04:05Z'],
    ['2020-01-02 03:04-0130', '2020-01-02T04:34:00Z'],
    ['2020-01-02T03:04:05.6789999Z', '2020-01-02T03:04:05.678Z'],
    ['2020-02-29T24:00:00Z', '2020-03-01T00:00:00Z'],
    ['0042-01-02', '0042-01-02T00:00:00Z'],
    ['-0044-03-15', '-000044-03-15T00:00:00Z'],
    ['12345-01-02', '+012345-01-02T00:00:00Z'],
  ])('reads %s', (text, instant) => expect(iso.read(text)).toEqual(new Date(instant)));

  test.each([
    '2023-02-30',
    '1900-02-29',
    '2020-13-01',
    '2020-01-02T24:00:01',
    '2020-01-02T23:59:60Z',
    '2020-01-02T',
    '2020-01-02T03:04:05.',
    '2020-01-02T03:04:05+25:00',
    '999999-01-01',
  ])('refuses %s', (text) => iso.expectUnreadable(text));

  test.each([
    ['Tue, 03 Jun 2003 09:39:21 GMT', "'rfc822'"],
    ['1700000000', "'secondsSince1970'"],
    ['1700000000000', "'millisecondsSince1970'"],
    ['31.12.2020', "{ format: 'dd.MM.yyyy' }"],
  ])('names the strategy for %s', (text, hint) => iso.expectUnreadable(text, hint));

  test('writes a fraction only if there is one', () => {
    expect([new Date(0), new Date(50)].map(iso.write)).toEqual(['1970-01-01T00:00:00Z', '1970-01-01T00:00:00.050Z']);
  });

  test('writes a date from another realm', () => {
    expect(iso.write(runInNewContext('new Date(0)'))).toBe('1970-01-01T00:00:00Z');
  });

  test.each([new Date(NaN), '2020-01-02', 0])('refuses to write %s', (value) => iso.expectUnwritable(value));
});

test('isoDate writes the day in UTC', () => {
  expect(dates('isoDate').write(new Date('2020-01-02T23:59:59Z'))).toBe('2020-01-02');
});

test('secondsSince1970 keeps milliseconds exactly', () => {
  const seconds = dates('secondsSince1970');
  const values = [1001, -1, 1500, 2000].map((time) => new Date(time));
  expect(values.map(seconds.write)).toEqual(['1.001', '-0.001', '1.5', '2']);
  expect(['1.001', '-0.001', '15e-1', '2'].map(seconds.read)).toEqual(values);
});

describe('rfc822', () => {
  const rfc = dates('rfc822');

  test.each([
    'Tue, 03 Jun 2003 09:39:00 GMT',
    '3 Jun 03 09:39',
    'tuesday,  3 JUNE 2003 5:39 edt',
    'Tue, 03 Jun 2003 11:39:00 +0200 (CEST)',
    'Mon, 03 Jun 2003 10:39:00 +01:00',
  ])('reads %s', (text) => expect(rfc.read(text)).toEqual(new Date('2003-06-03T09:39:00Z')));

  test('refuses an ambiguous zone', () => rfc.expectUnreadable('03 Jun 2003 09:39 IST', 'time zone'));
  test('refuses an impossible day', () => rfc.expectUnreadable('30 Feb 2003 09:39 GMT', 'no day 30'));
  test('writes GMT', () => expect(rfc.write(new Date(0))).toBe('Thu, 01 Jan 1970 00:00:00 GMT'));
});

describe('{ format }', () => {
  test.each([
    ['yyyyMMdd', '20200102', '2020-01-02T00:00:00Z'],
    ['dd.MM.yy Hmm', '02.01.99 930', '1999-01-02T09:30:00Z'],
    ["EEEE, MMMM d, y 'at' h:mm a", 'Thursday, January 2, 2020 at 12:05 AM', '2020-01-02T00:05:00Z'],
    ["yyyy-MM-dd'T'HH:mm:ss.SSSxxx", '2020-01-02T03:04:05.060+00:00', '2020-01-02T03:04:05.060Z'],
    ["H 'o''clock'", "5 o'clock", '1970-01-01T05:00:00Z'],
  ])('%s works in both directions', (format, text, instant) => {
    expect(dates({ format }).read(text)).toEqual(new Date(instant));
    expect(dates({ format }).write(new Date(instant))).toBe(text);
  });

  test('applies an offset', () => {
    expect(dates({ format: 'yyyyMMddHHmmZ' }).read('202001020304-0100')).toEqual(new Date('2020-01-02T04:04:00Z'));
  });

  test.each([
    ['yyyyMMdd', '2020111'],
    ['dd/MM/yyyy', '02/01/20'],
    ['EEE yyyy-MM-dd', 'Mon 2020-01-02'],
    ['h a', '13 PM'],
  ])('%s refuses %s', (format, text) => dates({ format }).expectUnreadable(text));

  test('refuses to write a year that would read back as another', () => {
    dates({ format: 'yy' }).expectUnwritable(new Date('1920-01-01'), '1950 to 2049');
  });

  test.each([
    ['YYYY-MM-dd', 'use yyyy'],
    ['yyyy-MM-DD', 'use dd'],
    ['yyyy-mm-dd', 'use MM'],
    ['hh:mm', 'use HH'],
    ['yMd', 'varying width'],
    ["yyyy 'at", 'not closed'],
    ['QQ', 'unsupported field QQ'],
  ])('%s is a ModelError', (format, hint) => {
    expect(() => dates({ format }).read('1')).toThrow(
      expect.objectContaining({ name: 'ModelError', message: expect.stringContaining(hint) }),
    );
  });
});

describe('{ decode, encode }', () => {
  const hex = dates({ decode: (text) => new Date(parseInt(text, 16)), encode: (date) => date.getTime().toString(16) });

  test('works in both directions', () => {
    expect([hex.read('ff'), hex.write(new Date(255))]).toEqual([new Date(255), 'ff']);
  });

  test('never gives an invalid date', () => hex.expectUnreadable('soon', 'an invalid date'));
});
