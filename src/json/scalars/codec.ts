import type { Codec } from '../../scalars/codec.js';
import type { Place } from '../place.js';
import type { Plain } from '../plain.js';

/** One scalar's two directions. Both throw a `Mismatch` for what they refuse. Anything else came from user code. */
export interface PlainCodec extends Pick<Codec, 'expected'> {
  write(value: unknown, place: Place, settings: ScalarSettings): Plain;
  read(plain: unknown, place: Place, settings: ScalarSettings): unknown;
}

export interface ScalarSettings {
  readonly userInfo: unknown;
  readonly maxScalarLength: number;
}
