import { expect } from 'vitest';
import { DecodingError, EncodingError, XMLDecoder, XMLEncoder } from 'xml-codable';

export const seeded = { seed: 1970, numRuns: 500 };

/** Codes one value as the text of the document `<v>…</v>`. */
export function oneValue(type, options = {}) {
  const decode = (xml) => new XMLDecoder(options).decode(type, xml);
  const encode = (value) => new XMLEncoder(options).encode(value, { rootKey: 'v', type });
  const read = (text) => decode(`<v>${text}</v>`);
  return {
    read,
    write: (value) => encode(value).replace(/^<v\/?>|<\/v>$/g, ''),
    roundTrip: (value) => decode(encode(value)),
    expectUnreadable(text, message = '') {
      const error = thrownBy(() => read(text));
      expect(error).toBeInstanceOf(DecodingError);
      expect(error.kind).toBe('typeMismatch');
      expect(error.message).toContain(message);
    },
    expectUnwritable(value, message = '') {
      const error = thrownBy(() => encode(value));
      expect(error).toBeInstanceOf(EncodingError);
      expect(error.message).toContain(message);
    },
  };
}

function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
}
