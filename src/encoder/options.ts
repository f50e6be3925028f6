import type { EncodingError, MismatchHandler } from '../errors.js';
import { oneOf } from '../model/options/coder-checks.js';
import type { CodingOptions } from '../model/options/options.js';
import type { CodableType } from '../model/types.js';
import type { XMLHeader } from '../xml/header.js';
import { indentUnit } from '../xml/output-format.js';
import type { Prefixes } from './prefixes.js';

/** The options of an `XMLEncoder`. */
export interface EncoderOptions extends CodingOptions {
  /** A count of spaces, or a string such as `'\t'`. By default nothing is indented. */
  indent?: number | string;
  /** Write an empty element as `<a/>` and not as `<a></a>`. True by default. */
  selfClose?: boolean;
  /** Write attributes and fields in the order of their names. A list keeps its order. */
  sortKeys?: boolean;
  /** Write strings as CDATA. */
  cdata?: boolean;
  /** What to do with a character that XML forbids, such as U+0000. `'throw'` by default. */
  illegalCharacters?: 'throw' | 'strip';
  /** The prefix to write for each namespace URI, whatever the model says. `''` makes it the default namespace. */
  prefixes?: Readonly<Record<string, string>>;
  /** Never write what the model's schema refuses, and run each `validate`. */
  strict?: boolean;
  /**
   * Hears of each value that does not fit the model, in place of an error. It may return `{ text }` to have that
   * written, or `{ value }` to have that encoded. Otherwise what is missing is left out, and the rest written as it is.
   */
  onMismatch?: MismatchHandler<EncodingError>;
}

/** The options of one `encode` call. */
export interface EncodeOptions {
  /** The name of the root element. By default it is the `@XMLRoot` key. */
  rootKey?: string;
  /** The XML declaration: `true` is version 1.0 in UTF-8. None by default. */
  header?: boolean | XMLHeader;
  /** Comments and processing instructions, to be written after the header. */
  prolog?: readonly ({ comment: string } | { target: string; text?: string })[];
  doctype?: { systemId: string; publicId?: string };
  /** More attributes for the root element. */
  rootAttributes?: Readonly<Record<string, string | number | boolean>>;
  /** For a value that does not carry its class, such as a choice or a plain object. In a stream, one item's type. */
  type?: CodableType;
  /** The name of the items of a top-level list. By default it is their `@XMLRoot` key, or `item`. */
  itemKey?: string;
}

export interface EncoderSettings {
  readonly coding: CodingOptions;
  readonly indent: string | undefined;
  readonly selfClose: boolean;
  readonly sortKeys: boolean;
  readonly cdata: boolean;
  readonly strips: boolean;
  /** These three are not set by `encoderSettings`, because `edit` has its own use for them. */
  readonly prefixes?: Prefixes | undefined;
  readonly strict?: boolean | undefined;
  readonly onMismatch?: MismatchHandler<EncodingError> | undefined;
}

export function encoderSettings(options: Omit<EncoderOptions, 'onMismatch'>): EncoderSettings {
  const { indent, selfClose = true, sortKeys = false, cdata = false } = options;
  const strips = stripsIllegal(options);
  return { coding: { ...options }, indent: indentUnit(indent), selfClose, sortKeys, cdata, strips };
}

export function stripsIllegal({ illegalCharacters }: Pick<EncoderOptions, 'illegalCharacters'>): boolean {
  return oneOf('illegalCharacters', illegalCharacters, ['throw', 'strip']) === 'strip';
}
