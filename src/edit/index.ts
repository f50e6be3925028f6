import { type DecodeOptions, type DecoderOptions, decoderSettings } from '../decoder/options.js';
import { type EncoderOptions, encoderSettings } from '../encoder/options.js';
import { Prefixes } from '../encoder/prefixes.js';
import { checkOptionNames } from '../model/options/coder-checks.js';
import type { CodableType, Infer } from '../model/types.js';
import { asChunk, type XMLData } from '../xml/text-input.js';
import { applyChanges } from './changes.js';
import { DecodedDocument } from './read/document.js';

/**
 * A decoder's options and those of its call. `onMismatch` hears of what is wrong when the document is opened, and that
 * may stay wrong. `cdata` and `illegalCharacters` apply to new text, and `prefixes` to namespaces that must be declared.
 */
export interface EditOptions
  extends DecoderOptions, DecodeOptions, Pick<EncoderOptions, 'cdata' | 'illegalCharacters' | 'prefixes'> {}

/** A document that is open for changes. */
export interface EditableDocument<T> {
  /**
   * An ordinary decoded value. Change it in any way, or replace it. A part that can't be encoded, such as one of a class
   * with only `decodeXML`, may stay, move or go. To drop unknown content from a field, remove it and edit the output.
   */
  value: T;
  /**
   * The document with the changes so far, or an `EncodingError` if it would not read back as `value`. It may be called
   * again after more changes. A byte-order mark is kept, as U+FEFF.
   */
  toString(): string;
  /**
   * Like `toString`, in the encoding that the document came in. For one that came as text, that is the `encoding` option,
   * else its declaration, else UTF-8. A character that the encoding lacks is an error in a name or a comment.
   */
  toBytes(): ReturnType<typeof Uint8Array.of>;
}

/**
 * Decodes a document so that it can be written again with only its changes.
 *
 * - A field with a `default` that you set to `undefined` is removed, and then reads as the default.
 * - An element that becomes `null` keeps only its comments and unknown attributes.
 * - A list whose wrapper holds unknown content can be set to `[]`, but not to `undefined`.
 * - If `<d xsi:type="xs:int">` gets the text `1.5`, it loses that attribute when the field has an `xs` type, and is an
 *   error otherwise. To change an `xs` field whose `xsi:type` is not a built-in type, set `strict`.
 * - Under `onMismatch`, a bad item is not in its list, so it stays in the document even if you empty the list.
 * - The order of a dictionary's entries is not written.
 */
export function edit<const T extends CodableType>(
  type: T,
  input: XMLData,
  options: EditOptions = {},
): EditableDocument<Infer<T>> {
  checkOptionNames(options);
  const { path, fragment, encoding } = options;
  const job = {
    type,
    options: { path, fragment, encoding },
    decoding: decoderSettings(options),
    encoding: encoderSettings({ ...options, sortKeys: false }),
    prefixes: options.prefixes === undefined ? undefined : new Prefixes(options.prefixes),
  };
  const document = new DecodedDocument(job, asChunk(input));
  const editable: EditableDocument<Infer<T>> = {
    value: document.value as Infer<T>,
    toString: () => applyChanges(document, editable.value).text,
    toBytes() {
      const { text, pieces } = applyChanges(document, editable.value);
      return document.source.original.bytesOf(text, pieces) as ReturnType<typeof Uint8Array.of>;
    },
  };
  return editable;
}
