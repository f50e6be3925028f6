// Coders with equal options share their plans. No coder may see the options of another because of that.
import { expect, test } from 'vitest';
import { XMLDecoder, XMLEncoder } from 'xml-codable';
import * as xs from 'xml-codable/xs';

const DAY = new Date('2024-03-04');
const write = (encoder, value) => encoder.encode(value, { rootKey: 'r' });

test('an option that is changed afterwards does not reach a later coder', () => {
  const dateStrategy = { format: 'dd~MM~yyyy' };
  const nonFinite = { positiveInfinity: 'up', negativeInfinity: 'down', nan: 'lost' };
  const options = { dateStrategy: [dateStrategy], nonFinite };
  const original = structuredClone(options);
  new XMLEncoder(options);
  dateStrategy.format = 'MM~dd~yyyy';
  nonFinite.nan = 'gone';

  const later = new XMLEncoder(original);
  expect(write(later, [DAY, NaN])).toBe('<r><item>04~03~2024</item><item>lost</item></r>');
  expect(write(new XMLEncoder(options), [DAY, NaN])).toBe('<r><item>03~04~2024</item><item>gone</item></r>');
});

test('strategies that show their settings through getters are told apart', () => {
  class Pattern {
    #format;
    constructor(format) {
      this.#format = format;
    }
    get format() {
      return this.#format;
    }
  }
  const written = ['dd.MM.yyyy', 'MM.dd.yyyy'].map((format) =>
    write(new XMLEncoder({ dateStrategy: new Pattern(format) }), DAY),
  );
  expect(written).toEqual(['<r>04.03.2024</r>', '<r>03.04.2024</r>']);
});

test('a wrong option does not spoil the right one that is spelled like it', () => {
  const read = (facets) => new XMLDecoder({ facets, timeZone: '+09:45' }).decode(xs.int, '<r>1</r>');
  expect(() => read('false')).toThrow('facets must be true or false, found "false"');
  expect(read(false)).toBe(1);
});
