import { boxDocument } from '../dom/from-dom.js';
import { type DOMNode, isDOMNode } from '../dom/nodes.js';
import { DecodingError } from '../errors.js';
import { checkCallOptions, checkOptionNames } from '../model/options/coder-checks.js';
import { resolveType } from '../model/resolve.js';
import type { CodableType, Infer } from '../model/types.js';
import type { XMLSource } from '../xml/chunk-source.js';
import { TextInput, type XMLData } from '../xml/text-input.js';
import { decodeDocument } from './document/document.js';
import { decodeRecords } from './document/stream.js';
import { Decoding } from './element.js';
import { listenerOf, withStack } from './mismatches/recovery.js';
import {
  type DecodeOptions,
  type DecoderOptions,
  type DecoderSettings,
  decoderSettings,
  type DecodeStreamOptions,
} from './options.js';

/** Text, bytes, or a DOM document or element. */
export type XMLInput = XMLData | DOMNode;

/** `T` with every field optional, at every depth. */
export type DeepPartial<T> = T extends Date | URL | Uint8Array | { nodeType: number } | ((...values: never) => unknown)
  ? T
  : T extends readonly (infer Item)[]
    ? DeepPartial<Item>[]
    : T extends object
      ? { [K in keyof T]?: DeepPartial<T[K]> }
      : T;

/** What `safeDecode` gives: the value, or the mismatches and all that could be read in spite of them. */
export type SafeDecodeResult<T> =
  | {
      readonly success: true;
      readonly data: T;
      readonly errors?: undefined;
      readonly count?: undefined;
      readonly partial?: undefined;
    }
  | {
      readonly success: false;
      /** The first 100 mismatches. */
      readonly errors: DecodingError[];
      /** The number of all mismatches. It is not enumerable. */
      readonly count: number;
      /** The value that going on gives, or undefined if not even the root fits. It is not enumerable. */
      readonly partial: DeepPartial<T> | undefined;
      readonly data?: undefined;
    };

const MAX_ERRORS = 100;

/** Turns XML into typed values. One decoder serves any number of calls. */
export class XMLDecoder {
  readonly #options: DecoderOptions;
  readonly #settings: DecoderSettings;

  constructor(options: DecoderOptions = {}) {
    checkOptionNames(options);
    this.#options = options;
    this.#settings = decoderSettings(options);
  }

  /** Decodes a document as `type`, or throws an `XMLError`. */
  decode<const T extends CodableType>(type: T, input: XMLInput, options: DecodeOptions = {}): Infer<T> {
    checkCallOptions(options, this.#options);
    return run(this.#settings, type, input, options) as Infer<T>;
  }

  /** Like `decode`, but returns every mismatch that `onMismatch` leaves. Bad syntax and limits are still thrown. */
  safeDecode<const T extends CodableType>(
    type: T,
    input: XMLInput,
    options: DecodeOptions = {},
  ): SafeDecodeResult<Infer<T>> {
    checkCallOptions(options, this.#options);
    const errors: DecodingError[] = [];
    let count = 0;
    const collect = (error: DecodingError): void => {
      if (++count <= MAX_ERRORS) errors.push(withStack(error));
    };
    let data: unknown;
    try {
      data = run(this.#settings, type, input, options, collect);
      if (count === 0) return { success: true, data: data as Infer<T> };
    } catch (thrown) {
      if (!(thrown instanceof DecodingError)) throw thrown;
      // An abstract root is reported first, since a listener could repair it, and then thrown.
      if (thrown.message !== errors.at(-1)?.message) collect(thrown);
    }
    // So that logging or sending a result doesn't print the document.
    const hidden = { count: { value: count }, partial: { value: data } };
    return Object.defineProperties({ success: false, errors }, hidden) as SafeDecodeResult<Infer<T>>;
  }

  /** Decodes each element at `path` as `type`, reading only as much of `source` as the next one needs. */
  decodeStream<const T extends CodableType>(
    type: T,
    source: XMLSource,
    options: DecodeStreamOptions,
  ): AsyncGenerator<Infer<T>, void, undefined> {
    checkCallOptions(options ?? {}, this.#options);
    return decodeRecords(this.#settings, type, source, options) as AsyncGenerator<Infer<T>, void, undefined>;
  }
}

function run(
  settings: DecoderSettings,
  type: unknown,
  data: XMLInput,
  options: DecodeOptions,
  collect?: (error: DecodingError) => void,
): unknown {
  const input = isDOMNode(data) ? undefined : TextInput.whole(data, settings, options);
  const session = new Decoding(settings, input, listenerOf(settings.onMismatch, collect));
  try {
    const value = decodeDocument(session, type, input?.document ?? boxDocument(data as DOMNode, settings), options);
    input?.finish();
    return value;
  } catch (thrown) {
    // Bad syntax further on is the likelier cause of a mismatch, so it wins. The records at a path are judged one
    // by one instead, as they are in a stream.
    const isMismatchAtPath = thrown instanceof DecodingError && options.path !== undefined && !collect;
    if (isMismatchAtPath && resolveType(type, 'the type').xmlType === 'list') throw thrown;
    if (thrown instanceof DecodingError) input?.finish();
    throw thrown;
  }
}
