// Test runners replace or remove globals.

import { runInNewContext } from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import { union, XMLEncoder } from 'xml-codable';
import { decode, encode } from '../coding.js';

const TEXT = '<r>1970-01-01T00:00:00Z</r>';

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test('dates are coded under fake timers, and after them', () => {
  const real = new Date(0);
  vi.useFakeTimers();
  const [FakeDate, fake] = [Date, new Date(0)];
  const either = union({ at: Date, name: String });
  const expectDates = () => {
    expect(decode(FakeDate, TEXT).getTime()).toBe(0);
    for (const date of [real, fake]) {
      expect(new XMLEncoder().encode(date, { rootKey: 'r' })).toBe(TEXT);
      expect(encode(either, date)).toBe('<r><at>1970-01-01T00:00:00Z</at></r>');
    }
  };
  expectDates();
  vi.useRealTimers();
  expectDates();
});

test('bytes and dates of another realm select their case', () => {
  const values = [...runInNewContext('[new Uint8Array(1), new Date(0)]')];
  expect(encode([union({ data: Uint8Array, at: Date })], values)).toBe(
    '<r><data>AA==</data><at>1970-01-01T00:00:00Z</at></r>',
  );
});

test('without TextDecoder and TextEncoder, the package loads and codes strings', async () => {
  vi.stubGlobal('TextDecoder', undefined);
  vi.stubGlobal('TextEncoder', undefined);
  vi.resetModules();
  const fresh = await import('xml-codable');
  const bytes = new fresh.XMLDecoder().decode(Uint8Array, '<r>AQI=</r>');
  expect(bytes).toEqual(Uint8Array.of(1, 2));
  expect(new fresh.XMLEncoder().encode(bytes, { rootKey: 'r' })).toBe('<r>AQI=</r>');
});
