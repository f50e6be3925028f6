import type { Document } from '@xmldom/xmldom';
import { describe } from '../describe.js';
import { DOMBuilder } from '../dom/to-dom.js';
import { CodingPath } from '../keys/coding-path.js';
import loadXmldom from '../load-xmldom.cjs';
import { checkCallOptions, checkOptionNames } from '../model/options/coder-checks.js';
import type { Context } from '../plan/plan.js';
import { rootContext } from '../plan/root-context.js';
import { charsetNamed } from '../xml/bytes/charset.js';
import { Writer } from '../xml/writer.js';
import { DocumentEncoder } from './document.js';
import { Encoding } from './element.js';
import { fail, guardStack } from './failures.js';
import { type EncodeOptions, type EncoderOptions, type EncoderSettings, encoderSettings } from './options.js';
import { Prefixes } from './prefixes.js';
import { encodeRecords } from './stream.js';

/** `Uint8Array<ArrayBuffer>`, which `fetch` takes as a body, spelled so that compilers before 5.7 read it too. */
type Bytes = ReturnType<typeof Uint8Array.of>;

/** Turns typed values into XML. One encoder serves any number of calls. */
export class XMLEncoder {
  readonly #settings: EncoderSettings;
  readonly #context: Context;

  constructor(options: EncoderOptions = {}) {
    checkOptionNames(options);
    const prefixes = options.prefixes === undefined ? undefined : new Prefixes(options.prefixes);
    this.#settings = { ...encoderSettings(options), prefixes, strict: options.strict, onMismatch: options.onMismatch };
    this.#context = rootContext(options);
  }

  /** Encodes a value as a document, or throws an `XMLError`. */
  encode(value: unknown, options: EncodeOptions = {}): string {
    return writeText(this.#document(options), value);
  }

  /** Like `encode`, in the header's encoding: UTF-8 (the default), UTF-16, ISO-8859-1 or US-ASCII. */
  encodeToBytes(value: unknown, options: EncodeOptions = {}): Bytes {
    const document = this.#document(options);
    const encoding = document.declaration?.encoding ?? 'UTF-8';
    const charset = charsetNamed(encoding);
    if (!charset) {
      fail(`can't write ${describe(encoding)}: use UTF-8, UTF-16, ISO-8859-1 or US-ASCII`, CodingPath.root);
    }
    return charset.encode(writeText(document, value)) as Bytes;
  }

  /** Like `encode`, as an xmldom document. It is never indented. */
  encodeToDocument(value: unknown, options: EncodeOptions = {}): Document {
    const document = this.#document(options);
    const builder = new DOMBuilder({ loadXmldom, isFaithful: false, report: document.format.report });
    guardStack(() => {
      const root = document.output(document.root(value));
      for (const content of [...document.prolog(root), root]) builder.append(content);
    });
    return builder.document;
  }

  /** Encodes items as the children of one root, as they come. Joined, the chunks are what `encode` gives. */
  encodeStream(
    items: Iterable<unknown> | AsyncIterable<unknown>,
    options: EncodeOptions,
  ): AsyncGenerator<string, void, undefined> {
    return encodeRecords(this.#document(options ?? {}, true), options?.type, items);
  }

  #document(options: EncodeOptions, isStream = false): DocumentEncoder {
    checkCallOptions(options, this.#settings.coding);
    return new DocumentEncoder(new Encoding(this.#settings), this.#context, options, isStream);
  }
}

function writeText(document: DocumentEncoder, value: unknown): string {
  const writer = new Writer(document.format);
  guardStack(() => {
    const root = document.output(document.root(value));
    for (const content of document.prolog(root)) writer.writeTopLevel(content);
    writer.writeTopLevel(root);
  });
  return writer.take();
}
