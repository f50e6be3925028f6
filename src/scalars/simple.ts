// All that the main entry knows of `xml-codable/xs`: such a type brings the code that makes its codec.

import type { BooleanStrategy } from './boolean.js';
import type { Codec } from './codec.js';
import type { DataStrategy } from './data/strategy.js';
import type { DateStrategy } from './date/strategy.js';
import type { NonFiniteStrategy } from './number.js';

/** The options that codecs depend on: a field's, or else the coder's. */
export interface ScalarOptions {
  readonly nonFinite?: NonFiniteStrategy;
  readonly dateStrategy?: DateStrategy;
  readonly dataStrategy?: DataStrategy;
  readonly booleanStrategy?: BooleanStrategy;
  readonly timeZone?: string;
  readonly facets?: boolean;
  readonly maxScalarLength: number;
}

/** Makes the codecs of one set of options. */
export interface CodecSource {
  readonly options: ScalarOptions;
  /** The codec of a type that another is built on. */
  codecOf(type: unknown): Codec;
}

export interface SimpleDescriptor {
  readonly xmlType: 'simple';
  /** The types whose values this one has, such as `String`. Several for a union, in the order of its members. */
  readonly valueTypes: readonly unknown[];
  /** The member of an enumeration that has only one, as it was given: a value or its text. `create` fills it in. */
  readonly onlyMember?: unknown;
  codec(source: CodecSource): Codec;
}
