import { describe } from '../describe.js';
import { EncodingError } from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import { NOWHERE } from '../scalars/codec.js';
import { numberCodec } from '../scalars/number.js';

const numbers = numberCodec();

/** A primitive value, spelled as the encoder spells it. */
export function scalarText(value: unknown, what: string): string {
  if (typeof value === 'number') return numbers.encode(value, CodingPath.root, NOWHERE);
  if (typeof value === 'string' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  throw new EncodingError(`expected a string, a number or a boolean for ${what}, found ${describe(value)}`);
}
