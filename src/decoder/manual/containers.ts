// What a class sees in `static decodeXML(decoder)`.

import type { CodingKey } from '../../errors.js';
import type { CodableType, Infer } from '../../model/types.js';

/** One element, to be read by hand through one of four views. */
export interface Decoder {
  readonly codingPath: readonly CodingKey[];
  readonly userInfo: unknown;
  /** Its children and attributes, by name. */
  keyedContainer(): KeyedDecodingContainer;
  /** Its children, in order. */
  unkeyedContainer(): UnkeyedDecodingContainer;
  /** The element as one value. */
  singleValueContainer(): SingleValueDecodingContainer;
  /** Its one child, whose name selects a case. */
  choiceContainer(): ChoiceDecodingContainer;
  /** Throws a `dataCorrupted` error that points at this element. */
  fail(problem: string): never;
}

/** Reads an element's children and attributes, by name. */
export interface KeyedDecodingContainer {
  /** The names of the children, each once. */
  readonly keys: readonly string[];
  /** Whether a child or an attribute has this name. */
  contains(key: string): boolean;
  /** The child of this name, or for a list, all of them. Without `key`, a class or a choice in this element itself. */
  decode<const T extends CodableType>(type: T, key?: string): Infer<T>;
  decodeIfPresent<const T extends CodableType>(type: T, key: string): Infer<T> | undefined;
  decodeAttribute<const T extends CodableType>(type: T, key: string): Infer<T>;
  decodeAttributeIfPresent<const T extends CodableType>(type: T, key: string): Infer<T> | undefined;
  nested(key: string): Decoder;
}

/** Reads an element's children, in order. */
export interface UnkeyedDecodingContainer {
  readonly isAtEnd: boolean;
  /** The name of the next child. */
  readonly currentKey: string | undefined;
  /** The next child. With `key`, it must have that name. Without, its name selects the case of a choice. */
  decode<const T extends CodableType>(type: T, key?: string): Infer<T>;
  nested(key?: string): Decoder;
}

/** Reads an element as one value. */
export interface SingleValueDecodingContainer {
  decode<const T extends CodableType>(type: T): Infer<T>;
}

/** Reads an element's one child, whose name selects a case. */
export interface ChoiceDecodingContainer {
  /** The name of the child. */
  readonly key: string;
  /** The child's content. With `key`, it must have that name. */
  decode<const T extends CodableType>(type: T, key?: string): Infer<T>;
  nested(key?: string): Decoder;
}
