import { type Codec, unwritable } from './codec.js';

export const stringCodec: Codec<string> = {
  expected: 'a string',
  description: 'a text',
  readsEmpty: true,
  keepsSpace: true,
  bounded: false,
  isPure: true,
  decode(text: string): string {
    return text;
  },
  encode(value: unknown): string {
    if (typeof value !== 'string') throw unwritable('a text', value);
    return value;
  },
};
