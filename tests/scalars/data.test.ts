import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { oneValue, seeded } from './one-value.js';

const data = (dataStrategy) => oneValue(Uint8Array, { dataStrategy });

test.each(['base64', 'hex'])('%s agrees with Buffer, and reads across line breaks', (strategy) => {
  const agrees = fc.property(fc.uint8Array(), (bytes) => {
    const text = Buffer.from(bytes).toString(strategy);
    expect(data(strategy).write(bytes)).toBe(text);
    expect(data(strategy).read(text.replace(/.../g, '$&\n  '))).toEqual(bytes);
  });
  fc.assert(agrees, seeded);
});

test.each(['A', 'AQ', 'AQ=', 'AQID=', 'AQ==AQ==', 'A-_A', 'AQé='])('base64 refuses %s', (text) => {
  data('base64').expectUnreadable(text);
});

test.each(['abc', '0xff'])('hex refuses %s', (text) => data('hex').expectUnreadable(text));
test('hex reads both cases', () => expect(data('hex').read('aBCd')).toEqual(Uint8Array.of(0xab, 0xcd)));

test('writes a Buffer, a view and an array from another realm', () => {
  const values = [Buffer.from([1, 2]), Uint8Array.of(0, 1, 2).subarray(1), runInNewContext('Uint8Array.of(1, 2)')];
  expect(values.map(oneValue(Uint8Array).write)).toEqual(['AQI=', 'AQI=', 'AQI=']);
});

test('refuses to write other arrays', () => data('base64').expectUnwritable(Uint16Array.of(1), 'Uint8Array'));

test('a custom strategy works in both directions', () => {
  const dotted = data({
    decode: (text) => Uint8Array.from(text.split('.'), Number),
    encode: (bytes) => bytes.join('.'),
  });
  expect([dotted.read('1.2'), dotted.write(Uint8Array.of(1, 2))]).toEqual([Uint8Array.of(1, 2), '1.2']);
});

test('an unknown strategy names the allowed ones', () => {
  expect(() => data('base32').read('')).toThrow(/'base64', 'hex'/);
});
