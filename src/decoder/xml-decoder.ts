import { boxDocument } from '../dom/from-dom.js';
import { type DOMNode, isDOMNode } from '../dom/nodes.js';
import { DecodingError } from '../errors.js';
import { checkCallOptions, checkOptionNames } from '../model/options/coder-checks.js';
import { resolveType } from '../model/resolve.js';
import type { CodableType, Infer } from '../model/types.js';
import type { XMLSource } from '../xml/chunk-source.js';
import { TextInput, type XMLData } from '../xml/text-input.js';
import { decodeDocument } from './document.js';
import { Decoding } from './element.js';
import {
  type DecodeOptions,
  type DecoderOptions,
  decoderSettings,
  type DecoderSettings,
  type DecodeStreamOptions,
} from './options.js';
import { ENOUGH } from './session.js';
import { decodeRecords } from './stream.js';

/** Text, bytes, or a DOM document or element. */
export type XMLInput = XMLData | DOMNode;

/** What `safeDecode` gives: the value, or up to 100 mismatches. */
export type SafeDecodeResult<T> =
  | { readonly success: true; readonly data: T; readonly errors?: undefined }
  | { readonly success: false; readonly errors: DecodingError[]; readonly data?: undefined };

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
    return run(this.#settings, type, input, options, undefined) as Infer<T>;
  }

  /** Like `decode`, but returns every mismatch. Other errors, such as bad syntax, are thrown. */
  safeDecode<const T extends CodableType>(
    type: T,
    input: XMLInput,
    options: DecodeOptions = {},
  ): SafeDecodeResult<Infer<T>> {
    checkCallOptions(options, this.#options);
    const errors: DecodingError[] = [];
    try {
      const data = run(this.#settings, type, input, options, errors) as Infer<T>;
      if (errors.length === 0) return { success: true, data };
    } catch (thrown) {
      if (thrown instanceof DecodingError) errors.push(thrown);
      else if (thrown !== ENOUGH) throw thrown;
    }
    return { success: false, errors };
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
  errors: DecodingError[] | undefined,
): unknown {
  const input = isDOMNode(data) ? undefined : TextInput.whole(data, settings, options);
  const session = new Decoding(settings, input);
  session.errors = errors;
  try {
    const value = decodeDocument(session, type, input?.document ?? boxDocument(data as DOMNode, settings), options);
    input?.finish();
    return value;
  } catch (thrown) {
    // Bad syntax further on is the likelier cause of a mismatch, so it wins. The records at a path are judged one
    // by one instead, as they are in a stream.
    const isMismatchAtPath = thrown instanceof DecodingError && options.path !== undefined && !errors;
    if (isMismatchAtPath && resolveType(type, 'the type').xmlType === 'list') throw thrown;
    if (thrown instanceof DecodingError || thrown === ENOUGH) input?.finish();
    throw thrown;
  }
}
