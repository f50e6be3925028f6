import { type Codec, Mismatch } from './codec.js';

export const stringCodec: Codec<string> = {
  expected: 'a string',
  readsEmpty: true,
  keepsSpace: true,
  bounded: false,
  isPure: true,
  decode(text: string): string {
    return text;
  },
  encode(value: unknown): string {
    if (typeof value !== 'string') throw new Mismatch();
    return value;
  },
};
