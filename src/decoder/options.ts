import type { DecodingError, MismatchHandler } from '../errors.js';
import { oneOf } from '../model/options/coder-checks.js';
import type { CodingOptions } from '../model/options/options.js';
import type { Context } from '../plan/plan.js';
import { rootContext } from '../plan/root-context.js';
import { type ReadOptions, type ReadSettings, readSettings } from '../xml/read-options.js';
import type { InputOptions } from '../xml/text-input.js';

/** The options of an `XMLDecoder`. */
export interface DecoderOptions extends CodingOptions, ReadOptions {
  /** Drop literal whitespace around an element's text. True by default. */
  trim?: boolean;
  /** Match local names alone, whatever their prefixes and namespaces. */
  ignorePrefixes?: boolean;
  /** Match names whatever their case. */
  caseInsensitive?: boolean;
  /** What to do with an element, an attribute or text that no field claims. `'ignore'` by default. */
  unknownKeys?: 'ignore' | 'throw';
  /** What to do with a second element for one field. `'throw'` by default. */
  duplicateKeys?: 'throw' | 'first' | 'last';
  /** Refuse all that the model's schema does: the order of elements, unknown names, repeated IDs and so on. */
  strict?: boolean;
  /**
   * Hears of each mismatch, in place of an exception. It may return `{ text }` to be read in place of what is there,
   * or `{ value }` to be taken as it is. Otherwise decoding goes on, and a required field may then be `undefined`.
   */
  onMismatch?: MismatchHandler<DecodingError>;
}

/** The options of one `decode` call. */
export interface DecodeOptions extends InputOptions {
  /** Names from the root down, such as `rss/channel/item`; `*` is any name. A list gets every element there. */
  path?: string;
}

/** The options of one `decodeStream` call. */
export interface DecodeStreamOptions extends InputOptions {
  /** Where the records are: names from the root down, such as `rss/channel/item`; `*` is any name. */
  path: string;
}

export interface DecoderSettings extends ReadSettings {
  readonly context: Context;
  readonly userInfo: unknown;
  readonly trim: boolean;
  readonly refusesUnknown: boolean;
  readonly strict: boolean;
  readonly duplicateKeys: 'throw' | 'first' | 'last';
  readonly onMismatch: MismatchHandler<DecodingError> | undefined;
}

export function decoderSettings(options: DecoderOptions): DecoderSettings {
  const { lenient, errorContextLength, limits } = readSettings(options);
  return {
    lenient,
    errorContextLength,
    limits,
    context: rootContext(options, limits.maxScalarLength),
    userInfo: options.userInfo,
    trim: options.trim ?? true,
    refusesUnknown: oneOf('unknownKeys', options.unknownKeys, ['ignore', 'throw']) === 'throw',
    duplicateKeys: oneOf('duplicateKeys', options.duplicateKeys, ['throw', 'first', 'last']),
    strict: options.strict ?? false,
    onMismatch: options.onMismatch,
  };
}
