import type { ElementBox } from '../../boxes/elements.js';
import { CodingPath } from '../../keys/coding-path.js';
import { chunksOf, releaseUnread, type XMLSource } from '../../xml/chunk-source.js';
import { STARVED } from '../../xml/scanner.js';
import { piecesOf, TextInput } from '../../xml/text-input.js';
import { Decoding } from '../element.js';
import { OMITTED } from '../mismatches/recovery.js';
import type { DecoderSettings, DecodeStreamOptions } from '../options.js';
import { decodeTarget, type Records, recordsOf, type Target, targetOf } from './document.js';
import { endsInAnyName, Selector } from './selector.js';

export async function* decodeRecords(
  settings: DecoderSettings,
  type: unknown,
  source: XMLSource,
  options: DecodeStreamOptions | undefined,
): AsyncGenerator<unknown, void, undefined> {
  const chunks = chunksOf(source);
  let records: RecordReader;
  try {
    records = new RecordReader(settings, type, options);
  } catch (thrown) {
    await releaseUnread(source).catch(() => undefined);
    throw thrown;
  }
  const { input } = records;
  for await (const chunk of chunks) {
    for (const piece of piecesOf(chunk)) {
      if (input.append(piece, false)) while (records.next()) yield records.value;
      input.release(records.held);
    }
  }
  input.append('', true);
  while (records.next()) yield records.value;
}

/** A record is read whole before it is decoded, because a decoder can't pause halfway through user code. */
class RecordReader {
  readonly input: TextInput;
  /** What the last record was decoded as. */
  value: unknown = undefined;
  /** The record that is being read. */
  private pending: ElementBox | undefined = undefined;
  private readonly session: Decoding;
  private readonly target: Target;
  private readonly records: Records;
  private count = 0;

  constructor(settings: DecoderSettings, type: unknown, options: DecodeStreamOptions | undefined) {
    this.input = new TextInput(settings, options ?? {});
    this.session = new Decoding(settings, this.input);
    this.target = targetOf(this.session, type, endsInAnyName(options?.path));
    const selector = new Selector(this.session, this.input.document, options?.path as string, {
      isFragment: options?.fragment ?? false,
      item: this.target.plan,
      scope: this.target.scope,
    });
    this.records = recordsOf(this.target, selector);
  }

  /** The first box whose source is still needed. */
  get held(): ElementBox | undefined {
    return this.pending ?? this.records.held;
  }

  /** Decodes the next record that has a value. False if the input so far holds none. */
  next(): boolean {
    do {
      if (!this.load()) return false;
      this.value = this.decode();
    } while (this.value === OMITTED);
    return true;
  }

  /** Whether the input so far holds all of another record. */
  private load(): boolean {
    try {
      this.pending ??= this.records.item(this.count);
      this.pending?.load();
    } catch (thrown) {
      if (thrown !== STARVED) throw thrown;
      return false;
    }
    return this.pending !== undefined;
  }

  private decode(): unknown {
    const box = this.pending!;
    this.pending = undefined;
    this.input.checkRecordSize(box.origin as number);
    return decodeTarget(this.session, this.target, box, CodingPath.root.to(this.count++));
  }
}
