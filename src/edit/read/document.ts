import { type Content, type ElementBox, isElement } from '../../boxes/elements.js';
import { CommentBox } from '../../boxes/leaves.js';
import { decodeDocument } from '../../decoder/document/document.js';
import { Decoding } from '../../decoder/element.js';
import type { DecodeOptions, DecoderSettings } from '../../decoder/options.js';
import { guardStack } from '../../encoder/failures.js';
import type { EncoderSettings } from '../../encoder/options.js';
import { TextInput } from '../../xml/text-input.js';
import { Original } from '../bytes/original.js';
import { Source } from '../source/source.js';
import { Links } from './links.js';
import { NotingEncoder } from './noting.js';
import { digestOfBox, type Snapshot, takeSnapshot } from './snapshot.js';
import { Failures } from './stand-ins.js';
import { findTarget, linkTop, type Target } from './target.js';
import { TracingDecoder } from './trace.js';

/** How to read a document, and to encode its value. */
interface EditJob {
  readonly type: unknown;
  readonly options: DecodeOptions;
  readonly decoding: DecoderSettings;
  readonly encoding: EncoderSettings;
}

/** A document, the value that it was read as, and which part of the one each part of the other came from. */
export class DecodedDocument {
  readonly settings: DecoderSettings;
  readonly source: Source;
  /** The object that was decoded. What it held then is in the snapshot. */
  readonly value: unknown;
  readonly snapshot: Snapshot;
  readonly target: Target;
  readonly links: Links;
  /** For each URI that the model writes, all that it reads in its place. */
  readonly versions = new Map<string, readonly string[]>();
  private readonly input: TextInput;
  private readonly expansions = new Map<string, readonly Content[]>();
  private usedNamespaces: Set<string> | undefined = undefined;

  constructor(
    readonly job: EditJob,
    data: string | Uint8Array,
    readonly failures: Failures = new Failures(),
  ) {
    const { type, options, decoding: settings } = job;
    const { encoding, fragment } = options;
    const original =
      typeof data === 'string' ? Original.ofText(data, encoding) : Original.ofBytes(data, encoding, settings.lenient);
    // The reader needs the bytes to place a fault in them, and to compare the declarations of documents in a row.
    const input = TextInput.whole(original && !fragment ? original.text : data, settings, options);
    input.document.load();
    const session = new TracingDecoder(settings, input);
    this.value = decodeDocument(session, type, input.document, options);
    this.settings = settings;
    this.input = input;
    this.source = new Source(original!, input.source.slice(0));
    this.target = findTarget(session, type, input.document, options);
    this.snapshot = this.snapshotOf(this.value);
    this.failures.close();
    this.links = new Links(session.claims, this.versions, settings.context.matching);
    linkTop(this.snapshot.top, this.target);
  }

  /** The namespaces of the document's names: first those of the elements that were read. */
  get namespaces(): ReadonlySet<string> {
    if (this.usedNamespaces) return this.usedNamespaces;
    const used = new Set([...this.links.claims.keys()].map(({ name }) => name.uri ?? ''));
    const elements = this.topLevel.filter(isElement);
    for (const element of elements) {
      for (const { name } of [element, ...element.attributes]) used.add(name.uri ?? '');
      for (const child of element.load()) if (isElement(child)) elements.push(child);
    }
    return (this.usedNamespaces = used);
  }

  get topLevel(): readonly Content[] {
    return this.input.document.load();
  }

  snapshotOf(value: unknown): Snapshot {
    const encoder = new NotingEncoder(this.job.encoding, this.failures, this.versions);
    return guardStack(() => takeSnapshot(encoder, value, this.target.encode(encoder, value)));
  }

  /** The digest of what another text reads as. It is much cheaper than a `DecodedDocument` of that text. */
  digestOfDocument(text: string): number {
    const { type, options, encoding } = this.job;
    const input = TextInput.whole(text, this.settings, options);
    const value = decodeDocument(new Decoding(this.settings, input), type, input.document, options);
    input.finish();
    const encoder = new NotingEncoder(encoding, this.failures, this.versions);
    return guardStack(() => digestOfBox(encoder, this.target.encode(encoder, value)));
  }

  /** What a reference reads as. */
  expand(reference: string): readonly Content[] {
    if (!this.expansions.has(reference)) this.expansions.set(reference, this.read(reference));
    return this.expansions.get(reference)!;
  }

  private read(reference: string): readonly Content[] {
    const input = TextInput.whole(`<a>${reference}</a>`, this.settings, {});
    input.adoptDtd(this.input);
    try {
      return (input.document.load()[0] as ElementBox).load();
    } catch {
      // Of documents in a row, only the last one's DTD is still known. What we can't read counts as markup.
      return [new CommentBox(reference)];
    }
  }
}
