import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { tokens, XMLAttribute, XMLElement } from 'xml-codable';
import * as xs from 'xml-codable/xs';
import { decode, expectCoding, expectError, make } from '../coding.js';
import { oneValue, seeded } from './one-value.js';

const dates = (timeZone, dateStrategy?) => oneValue(Date, { timeZone, dateStrategy });
const ZONES = ['UTC', '-11:30', '+14', 'Europe/Berlin', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'Asia/Kathmandu'];

describe('timeZone', () => {
  test.each([
    ['Europe/Berlin', 'iso8601', '2024-01-15T12:00:00+01:00', '2024-01-15T11:00:00Z'],
    ['Europe/Berlin', 'iso8601', '2024-07-15T12:00:00.500+02:00', '2024-07-15T10:00:00.5Z'],
    ['Europe/London', 'iso8601', '2024-01-15T12:00:00Z', '2024-01-15T12:00:00Z'],
    ['-03:30', 'rfc822', 'Sun, 14 Jan 2024 22:30:00 -0330', '2024-01-15T02:00:00Z'],
    ['Asia/Tokyo', 'isoDate', '2024-03-01', '2024-02-29T15:00:00Z'],
    ['Asia/Tokyo', 'secondsSince1970', '60', '1970-01-01T00:01:00Z'],
    ['America/New_York', { format: 'dd.MM.yyyy HH:mm' }, '15.07.2024 12:00', '2024-07-15T16:00:00Z'],
    ['+0100', { format: 'HH X XX XXX Z ZZZZ z' }, '01 +01 +0100 +01:00 +0100 GMT+01:00 GMT+01:00', '1970-01-01'],
    ['Asia/Kolkata', { format: 'yyyy-MM-dd HH:mmx' }, '2024-01-15 05:30+0530', '2024-01-15'],
  ])('%s with %o works in both directions', (zone, strategy, text, instant) => {
    expect(dates(zone, strategy).read(text)).toEqual(new Date(instant));
    expect(dates(zone, strategy).write(new Date(instant))).toBe(text);
  });

  test('applies only to a text with no zone', () => {
    const texts = ['2024-07-15T12:00:00', '2024-07-15', '2024-07-15T12:00:00Z'];
    const instants = ['2024-07-15T10:00:00Z', '2024-07-14T22:00:00Z', '2024-07-15T12:00:00Z'];
    expect(texts.map(dates('Europe/Berlin').read)).toEqual(instants.map((instant) => new Date(instant)));
    expect(dates('Europe/Berlin', 'rfc822').read('15 Jul 2024 12:00')).toEqual(new Date(instants[0]));
  });

  test('reads a time that repeats as the first, and moves a skipped one forward', () => {
    const berlin = dates('Europe/Berlin');
    const texts = ['2024-10-27T02:30:00', '2024-10-27T03:00:00', '2024-03-31T02:30:00'];
    expect(texts.map((text) => berlin.write(berlin.read(text)))).toEqual([
      '2024-10-27T02:30:00+02:00',
      '2024-10-27T03:00:00+01:00',
      '2024-03-31T03:30:00+02:00',
    ]);
  });

  test('refuses to write the second of two equal local times without an offset', () => {
    dates('Europe/Berlin', { format: 'yyyy-MM-dd HH:mm' }).expectUnwritable(new Date('2024-10-27T01:30Z'), 'twice');
  });

  test('keeps every instant, also from before standard time', () => {
    const date = fc.oneof(
      fc.date({ noInvalidDate: true }),
      fc.integer().map((seconds) => new Date(seconds * 1000)),
    );
    const keeps = (zone, value) => dates(zone).roundTrip(value).getTime() === value.getTime();
    fc.assert(fc.property(fc.constantFrom(...ZONES), date, keeps), seeded);
  });

  test.each(['Mars/Olympus', 'BST', '+25:00', '', 60])('%j is refused', (zone) => {
    expectError(() => dates(zone).read('2024-01-01'), { name: 'ModelError', message: 'timeZone must be an IANA name' });
  });

  test.each([[{ format: 'yyyy', timeZone: 'CET' }], [['isoDate', { format: 'yyyy', timezone: 'CET' }]]])(
    'is not a part of dateStrategy',
    (strategy) =>
      expectError(() => dates('UTC', strategy).read('2024'), { message: 'timeZone is an option of its own' }),
  );
});

test("a field's timeZone and booleanStrategy override the coder's", () => {
  class Flight {
    @XMLAttribute(Boolean, { booleanStrategy: 'words' }) direct;
    @XMLAttribute(tokens(Boolean)) meals;
    @XMLElement(xs.boolean) full;
    @XMLElement(Date) departs;
    @XMLElement([xs.readAs(xs.dateTime, Date)], { timeZone: 'Asia/Tokyo' }) stop;
  }
  const xml =
    '<f direct="true" meals="1 0"><full>0</full><departs>1970-01-01T01:00:00+01:00</departs>' +
    '<stop>1970-01-01T09:00:00+09:00</stop></f>';
  const fields = { direct: true, meals: [true, false], full: false, departs: new Date(0), stop: [new Date(0)] };
  expectCoding(Flight, xml, make(Flight, fields), { timeZone: '+01:00', booleanStrategy: 'digits' });
  expectError(() => decode(Boolean, '<v>1</v>', { booleanStrategy: 'bits' }), { message: "'words' or 'digits'" });
});

describe('a strategy that writes no time of day', () => {
  test('reads a day as its start, whatever its offset', () => {
    expect(dates(undefined, 'isoDate').read('2024-03-01+01:00')).toEqual(new Date('2024-03-01'));
    expect(dates(undefined, 'isoDate').read('2024-03-01-05:00')).toEqual(new Date('2024-03-01'));
  });

  test('keeps a time of day that falls on the same day', () => {
    expect(dates(undefined, 'isoDate').read('2024-03-01T12:00+01:00')).toEqual(new Date('2024-03-01T11:00Z'));
  });

  test('keeps a day whose midnight was skipped, and refuses a day that was', () => {
    expect(dates('America/Sao_Paulo', 'isoDate').read('2018-11-04')).toEqual(new Date('2018-11-04T01:00-02:00'));
    dates('Pacific/Apia', 'isoDate').expectUnreadable('2011-12-30', 'skipped that day');
  });

  test('keeps the day of a date at any offset, in any zone', () => {
    const range = { min: new Date('1800-01-01'), max: new Date('2100-01-01'), noInvalidDate: true };
    const offsets = fc.integer({ min: -840, max: 840 }).map((minutes) => {
      return (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
    });
    const keepsDay = fc.property(fc.date(range), offsets, fc.constantFrom(...ZONES), (date, offset, timeZone) => {
      const [day, clock] = date.toISOString().slice(0, -1).split('T');
      const written = [
        [dates(timeZone, 'isoDate'), day + offset],
        [dates(timeZone, 'isoDate'), `${day}T${clock}${offset}`],
        [dates(timeZone, { format: 'yyyy-MM-ddXXX' }), day + offset],
        [dates(timeZone, ['isoDate', 'rfc822']), date.toUTCString().replace('GMT', offset)],
        [oneValue(xs.readAs(xs.date, Date), { timeZone }), day + offset],
      ].map(([coder, text]) => coder.write(coder.read(text)).slice(0, 10));
      expect(written).toEqual(Array(5).fill(day));
    });
    fc.assert(keepsDay, seeded);
  });
});

test('under y, two digits are a year from 1950 to 2049', () => {
  const short = dates(undefined, { format: 'M/d/y' });
  const days = ['2024-02-03', '1999-02-03', '0024-02-03', '0124-02-03'].map((day) => new Date(day));
  expect(['2/3/24', '2/3/99', '2/3/0024', '2/3/124'].map(short.read)).toEqual(days);
  expect(days.map(short.write)).toEqual(['2/3/2024', '2/3/1999', '2/3/0024', '2/3/124']);
});
