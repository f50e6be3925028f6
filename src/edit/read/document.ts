import { type Content, type ElementBox, isElement } from '../../boxes/elements.js';
import { CommentBox } from '../../boxes/leaves.js';
import { decodeDocument } from '../../decoder/document/document.js';
import { listenerOf } from '../../decoder/mismatches/recovery.js';
import type { DecodeOptions, DecoderSettings } from '../../decoder/options.js';
import { guardStack } from '../../encoder/failures.js';
import type { EncoderSettings } from '../../encoder/options.js';
import type { Prefixes } from '../../encoder/prefixes.js';
import { type EncodingError, repairIn } from '../../errors.js';
import { TextInput } from '../../xml/text-input.js';
import { Original } from '../bytes/original.js';
import { Source } from '../source/source.js';
import { Links } from './links.js';
import { NotingEncoder } from './noting.js';
import { digestOfBox, Snapshot } from './snapshot.js';
import { type EditTarget, findTarget, linkTop } from './target.js';
import { KnownMismatches, UnwritableValues } from './tolerated.js';
import { LocatingDecoder, TracingDecoder } from './trace.js';

/** How to read a document, and to encode its value. */
interface EditJob {
  readonly type: unknown;
  readonly options: DecodeOptions;
  readonly decoding: DecoderSettings;
  readonly encoding: EncoderSettings;
  readonly prefixes: Prefixes | undefined;
}

/** A changed document. */
export interface ChangedDocument {
  readonly text: string;
  /** The document that it was made from. */
  readonly from: DecodedDocument;
  /** The offset in that document that an offset in this one was copied from. */
  sourceOf(offset: number): number | undefined;
}

/** A document, the value that it was read as, and which part of the one each part of the other came from. */
export class DecodedDocument {
  readonly settings: DecoderSettings;
  readonly source: Source;
  /** The object that was decoded. What it held then is in the snapshot. */
  readonly value: unknown;
  readonly snapshot: Snapshot;
  readonly target: EditTarget;
  readonly links: Links;
  readonly unwritable: UnwritableValues;
  /** For each URI that the model writes, all that it reads in its place. */
  readonly versions = new Map<string, readonly string[]>();
  private readonly mismatches = { decoding: new KnownMismatches(), encoding: new KnownMismatches() };
  private readonly input: TextInput;
  private readonly expansions = new Map<string, readonly Content[]>();
  private usedNamespaces: Set<string> | undefined = undefined;

  /** An output is read with the answers that `onMismatch` gave for its source. */
  constructor(
    readonly job: EditJob,
    data: string | Uint8Array,
    output?: ChangedDocument,
  ) {
    const { type, options, decoding: settings } = job;
    const { encoding, fragment } = options;
    const original =
      typeof data === 'string' ? Original.ofText(data, encoding) : Original.ofBytes(data, encoding, settings.lenient);
    // The reader needs the bytes to place a fault in them, and to compare the declarations of documents in a row.
    const input = TextInput.whole(original && !fragment ? original.text : data, settings, options);
    input.document.load();
    const session = new TracingDecoder(settings, input);
    if (output) output.from.replayTo(session, output);
    else this.listenTo(session);
    this.value = decodeDocument(session, type, input.document, options);
    this.settings = settings;
    this.input = input;
    this.source = new Source(original!, input.source.slice(0));
    this.unwritable = output?.from.unwritable ?? new UnwritableValues();
    this.target = findTarget(session, type, input.document, options);
    for (const [uri, others] of session.namespaces.pairs) this.addVersions([uri, ...others]);
    this.snapshot = this.snapshotOf(this.value, (error) => this.mismatches.encoding.note(error));
    this.unwritable.close();
    this.links = new Links(session.claims, this.versions, settings.context.matching);
    linkTop(this.snapshot.top, this.target, this.links);
  }

  /** The namespaces of the document's names: first those of the elements that were read. */
  get namespaces(): ReadonlySet<string> {
    if (this.usedNamespaces) return this.usedNamespaces;
    const used = new Set(this.links.claims.namespaces);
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

  snapshotOf(
    value: unknown,
    onMismatch: (error: EncodingError) => unknown = this.mismatches.encoding.replay(),
  ): Snapshot {
    const encoder = this.encoder(onMismatch);
    return guardStack(() => new Snapshot(encoder, value, this.target.encode(encoder, value)));
  }

  /** The digest of what an output reads as. It is much cheaper than a `DecodedDocument` of it. */
  digestOf(output: ChangedDocument): number {
    const { type, options } = this.job;
    const input = TextInput.whole(output.text, this.settings, options);
    const session = new LocatingDecoder(this.settings, input);
    this.replayTo(session, output);
    const value = decodeDocument(session, type, input.document, options);
    input.finish();
    const encoder = this.encoder(() => {});
    return guardStack(() => digestOfBox(encoder, this.target.encode(encoder, value)));
  }

  private encoder(onMismatch: (error: EncodingError) => unknown): NotingEncoder {
    const handler = this.settings.onMismatch && onMismatch;
    return new NotingEncoder(this.job.encoding, this.unwritable, (uris) => this.addVersions(uris), handler);
  }

  private addVersions(uris: readonly string[]): void {
    const known = this.versions.get(uris[0]) ?? [];
    if (uris.some((uri) => !known.includes(uri))) this.versions.set(uris[0], [...new Set([...known, ...uris])]);
  }

  private listenTo(session: LocatingDecoder): void {
    const { onMismatch } = session.settings;
    if (!onMismatch) return;
    session.listener = listenerOf((error) => {
      const repair = repairIn(onMismatch(error));
      this.mismatches.decoding.note(error, repair, session.origin);
      return repair;
    });
  }

  private replayTo(session: LocatingDecoder, output: ChangedDocument): void {
    if (!session.settings.onMismatch) return;
    const answer = this.mismatches.decoding.replay();
    session.listener = listenerOf((error) => answer(error, output.sourceOf(session.origin as number)));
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
