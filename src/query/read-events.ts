import { type Content, type ElementBox, isElement } from '../boxes/elements.js';
import { checkOptionNames } from '../model/options/coder-checks.js';
import { chunksOf, type ReadableStreamLike, type XMLSource } from '../xml/chunk-source.js';
import { type ReadOptions, readSettings } from '../xml/read-options.js';
import { STARVED } from '../xml/scanner.js';
import { type InputOptions, piecesOf, TextInput, type XMLData } from '../xml/text-input.js';

/** One step through a document. Names are as written, and `namespace` is the URI of the element, if it has one. */
export type XMLEvent =
  | { kind: 'start'; name: string; namespace: string | undefined; attributes: Record<string, string> }
  | { kind: 'end'; name: string }
  | { kind: 'text' | 'cdata' | 'comment'; text: string }
  | { kind: 'instruction'; target: string; text: string };

/** How `readEvents` reads. */
export interface ReadEventsOptions extends ReadOptions, InputOptions {}

type Events = Generator<XMLEvent, void, undefined>;
type AsyncEvents = AsyncGenerator<XMLEvent, void, undefined>;

/** A pull parser: reads text, bytes or chunks only as far as the next event needs, and keeps no tree. */
export function readEvents(input: XMLData | Iterable<XMLData>, options?: ReadEventsOptions): Events;
/** A pull parser over a stream, for `for await`. It reads only as far as the next event needs, and keeps no tree. */
export function readEvents(
  input: AsyncIterable<XMLData> | ReadableStreamLike,
  options?: ReadEventsOptions,
): AsyncEvents;
export function readEvents(input: XMLSource, options: ReadEventsOptions = {}): Events | AsyncEvents {
  checkOptionNames(options);
  const reader = new EventReader(new TextInput(readSettings(options), options));
  const chunks = chunksOf(input);
  return Symbol.asyncIterator in chunks ? readStream(reader, chunks) : readChunks(reader, chunks);
}

function* readChunks(reader: EventReader, chunks: Iterable<unknown>): Events {
  for (const chunk of chunks) yield* reader.feed(chunk);
  yield* reader.finish();
}

async function* readStream(reader: EventReader, chunks: AsyncIterable<unknown>): AsyncEvents {
  for await (const chunk of chunks) yield* reader.feed(chunk);
  yield* reader.finish();
}

class EventReader {
  private readonly open: { box: ElementBox; index: number }[];
  /** References and entities cut a run of text into several boxes. */
  private text = '';

  constructor(private readonly input: TextInput) {
    this.open = [{ box: input.document, index: 0 }];
  }

  /** The events that this chunk completes. */
  *feed(chunk: unknown): Events {
    for (const piece of piecesOf(chunk)) {
      if (this.input.append(piece, false)) yield* this.drain();
      this.input.release(undefined);
    }
  }

  finish(): Events {
    this.input.append('', true);
    return this.drain();
  }

  private *drain(): Events {
    for (let event = this.next(); event; event = this.next()) {
      const { text } = this;
      this.text = '';
      if (text !== '') yield { kind: 'text', text };
      yield event;
    }
  }

  /** The next event that is not text. Undefined at the end of the document or of the chunk. */
  private next(): XMLEvent | undefined {
    try {
      for (let parent = this.open.at(-1); parent; parent = this.open.at(-1)) {
        const child = parent.box.child(parent.index, true);
        parent.index++;
        const event = child === undefined ? this.close() : this.take(child);
        if (event) return event;
      }
    } catch (thrown) {
      if (thrown !== STARVED) throw thrown;
    }
    return undefined;
  }

  private close(): XMLEvent | undefined {
    const { box } = this.open.pop()!;
    return this.open.length > 0 ? { kind: 'end', name: box.name.qualified } : undefined;
  }

  private take(content: Content): XMLEvent | undefined {
    if (typeof content === 'string' || content.kind === 'verbatim') {
      this.text += typeof content === 'string' ? content : content.text;
    } else if (isElement(content)) {
      this.open.push({ box: content, index: 0 });
      const attributes = Object.fromEntries(content.attributes.map(({ name, value }) => [name.qualified, value]));
      return { kind: 'start', name: content.name.qualified, namespace: content.name.uri || undefined, attributes };
    } else if (content.kind === 'cdata' || content.kind === 'comment') {
      return { kind: content.kind, text: content.text };
    } else if (content.kind === 'instruction' && content.target !== 'xml') {
      return { kind: 'instruction', target: content.target, text: content.text };
    }
    return undefined;
  }
}
