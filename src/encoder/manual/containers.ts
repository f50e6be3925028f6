// What a class sees in `encodeXML(encoder)`. Everywhere, `type` is needed only if the value does not carry its own.

import type { CodingKey } from '../../errors.js';
import type { CodableType } from '../../model/types.js';

/** One element, to be written by hand through four views. */
export interface Encoder {
  readonly codingPath: readonly CodingKey[];
  readonly userInfo: unknown;
  /** Its children and attributes, by name. */
  keyedContainer(): KeyedEncodingContainer;
  /** Its children, in order. */
  unkeyedContainer(): UnkeyedEncodingContainer;
  /** The element as one value. */
  singleValueContainer(): SingleValueEncodingContainer;
  /** Its one child, whose name selects a case. */
  choiceContainer(): ChoiceEncodingContainer;
}

/** Writes an element's children and attributes, by name. */
export interface KeyedEncodingContainer {
  /**
   * Adds a child, or for a list, one for each item. It leaves out `undefined`. Without `key`, the fields of a class
   * or the case of a choice go in this element itself.
   */
  encode(value: unknown, key?: string, type?: CodableType): void;
  encodeAttribute(value: unknown, key: string, type?: CodableType): void;
  nested(key: string): Encoder;
}

/** Writes an element's children, in order. */
export interface UnkeyedEncodingContainer {
  /** Adds a child. Without `key` it is named by its case, by its `@XMLRoot` key, or `item`. */
  encode(value: unknown, key?: string, type?: CodableType): void;
  nested(key?: string): Encoder;
}

/** Writes one value as the element itself. */
export interface SingleValueEncodingContainer {
  /** Makes `value` the content of the element itself, so there is no key. */
  encode(value: unknown, key?: undefined, type?: CodableType): void;
}

/** Writes an element's one child, whose name is the case. */
export interface ChoiceEncodingContainer {
  /** Adds the one child. Without a type, `null` is no payload. */
  encode(value: unknown, key?: string, type?: CodableType): void;
  nested(key: string): Encoder;
}
