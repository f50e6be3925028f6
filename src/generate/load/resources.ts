import { Unreadable } from '../report.js';
import { type Download, Downloads, isRemote } from './downloads.js';
import type { FileSystem } from './files.js';

/** A local file, a download, or a text that was given as an input. */
export interface Resource {
  /** The same for every name of it. */
  readonly identity: string;
  /** What its references are relative to. */
  readonly url: URL;
  /** The charset that its server gave. */
  readonly encoding?: string | undefined;
  /** Starts from the beginning. A pipe can do so once more after a look at its start, and then no more. */
  open(): AsyncIterable<Uint8Array>;
}

/** Opens URLs, and fetches each at most once. */
export class Resources {
  private readonly downloads = new Downloads();
  private readonly known = new Map<string, Resource>();

  constructor(private readonly files: FileSystem) {}

  /** The text is read in place of whatever is at the URL, and whatever encoding it declares. */
  addText(url: URL, text: string): void {
    this.known.set(url.href, inMemory({ url, chunks: [new TextEncoder().encode(text)], charset: 'utf-8' }));
  }

  /** Only an input may be a pipe or a device: a schema that named one could block the run for ever. */
  async get(given: URL, isInput: boolean): Promise<Resource> {
    const url = Object.assign(new URL(given), { hash: '' });
    const resource = this.known.get(url.href) ?? (await this.find(url, isInput));
    this.known.set(url.href, resource).set(resource.url.href, resource);
    return resource;
  }

  private async find(url: URL, isInput: boolean): Promise<Resource> {
    if (isRemote(url)) return inMemory(await this.downloads.get(url));
    if (url.protocol !== 'file:') throw new Unreadable('only files, HTTP and HTTPS are read');
    const { identity, isRegular, open } = await this.files.find(url);
    if (!isRegular && !isInput) throw new Unreadable('it is not a regular file');
    return { identity, url, open: isRegular ? open : rewindingOnce(open()) };
  }
}

function inMemory({ url, chunks, charset }: Download): Resource {
  return {
    identity: url.href,
    url,
    encoding: charset,
    async *open() {
      yield* chunks;
    },
  };
}

function rewindingOnce(pipe: AsyncIterable<Uint8Array>): () => AsyncIterable<Uint8Array> {
  const rest = pipe[Symbol.asyncIterator]();
  const start: Uint8Array[] = [];
  let readers = 0;
  return async function* () {
    if (++readers > 2) throw new Unreadable('a pipe can be read only once');
    yield* start.splice(0);
    for (let next = await rest.next(); !next.done; next = await rest.next()) {
      if (readers === 1) start.push(next.value);
      yield next.value;
    }
  };
}
