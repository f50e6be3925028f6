import { describe, expect, test } from 'vitest';
import { scalar } from 'xml-codable';
import { oneValue } from './one-value.js';

describe('String', () => {
  test('keeps text that looks like a number', () => expect(oneValue(String).read('007')).toBe('007'));
  test('refuses to write a number', () => oneValue(String).expectUnwritable(7));
});

describe('Boolean', () => {
  const boolean = oneValue(Boolean);

  test.each(['true', 'TRUE', '1', 'Yes', 'y'])('reads %s as true', (text) => expect(boolean.read(text)).toBe(true));
  test.each(['false', 'False', '0', 'no', 'N'])('reads %s as false', (text) => expect(boolean.read(text)).toBe(false));
  test.each(['2', 'on', 'truer'])('refuses %s', (text) => boolean.expectUnreadable(text));
  test('writes words', () => expect([true, false].map(boolean.write)).toEqual(['true', 'false']));
});

describe('URL', () => {
  const url = oneValue(URL);

  test('round-trips', () => {
    expect(url.roundTrip(new URL('https://example.com/?a=1&b=2')).href).toBe('https://example.com/?a=1&b=2');
  });

  test('points to String for a relative URL', () => url.expectUnreadable('/about', 'use String'));
  test('refuses to write a string', () => url.expectUnwritable('https://example.com/'));
});

describe('scalar', () => {
  test('hands the context to both directions', () => {
    const type = scalar({
      decode: (text, context) => ({ text, ...context }),
      encode: (value, { userInfo }) => `${value}${userInfo}`,
    });
    const custom = oneValue(type, { userInfo: 'kg' });
    expect(custom.read('')).toEqual({ text: '', codingPath: [], userInfo: 'kg' });
    expect(custom.write(5)).toBe('5kg');
  });

  test('refuses a result that is no string', () => {
    oneValue(scalar({ decode: Number, encode: Number })).expectUnwritable(5, 'must return a string');
  });
});
