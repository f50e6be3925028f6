import { type CodableType, type DecodeOptions, type Infer, XMLDecoder, XMLError } from 'xml-codable';
import { WorkbookError } from '../error.js';
import { namespaces } from '../models/namespaces.js';
import { type Relationship, RelationshipsPart } from '../models/relationships.js';
import { Archive } from './archive.js';
import { relationshipsPartOf, resolveTarget } from './part-names.js';

const CHUNK_SIZE = 64 * 1024;

// The schema lets the properties of a font repeat.
const decoder = new XMLDecoder({ namespaces, duplicateKeys: 'last' });

/** The XML parts of a zip file, and the links between them. */
export class Package {
  readonly #archive: Archive;

  constructor(bytes: Uint8Array) {
    this.#archive = new Archive(bytes);
  }

  decode<const T extends CodableType>(type: T, part: string, options?: DecodeOptions): Infer<T> {
    try {
      return decoder.decode(type, this.#archive.read(part), options);
    } catch (error) {
      throw naming(part, error);
    }
  }

  async *decodeStream<const T extends CodableType>(type: T, part: string, path: string): AsyncGenerator<Infer<T>> {
    try {
      yield* decoder.decodeStream(type, chunksOf(this.#archive.read(part)), { path });
    } catch (error) {
      throw naming(part, error);
    }
  }

  /** The links from `source` to other parts. */
  relationships(source: string): Relationship[] {
    const part = relationshipsPartOf(source);
    if (!this.#archive.has(part)) return [];
    return this.decode(RelationshipsPart, part).relationships.filter(({ targetMode }) => targetMode !== 'External');
  }

  /** The part that a link from `source` leads to. */
  follow(source: string, { target }: Relationship): string {
    // Some producers start from the root, but leave out the slash.
    const [part, fromRoot] = [resolveTarget(source, target), resolveTarget('', target)];
    return !this.#archive.has(part) && this.#archive.has(fromRoot) ? fromRoot : part;
  }

  /** The part that plays `role` for `source`. Where the link is missing or dead, `usualTarget` is tried. */
  find(source: string, role: string, usualTarget?: string): string | undefined {
    const links = this.relationships(source).filter((link) => link.role === role);
    const parts = links.map((link) => this.follow(source, link));
    if (usualTarget) parts.push(resolveTarget(source, usualTarget));
    return parts.find((part) => this.#archive.has(part));
  }
}

function* chunksOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_SIZE) yield bytes.subarray(start, start + CHUNK_SIZE);
}

function naming(part: string, error: unknown): unknown {
  return error instanceof XMLError ? new WorkbookError(`${part}: ${error.message}`, { cause: error }) : error;
}
