/// <reference types="node" />
// Local files. This is the only file of the generator that uses Node's built-ins, and a bundler sees no import of them.

import { Unreadable } from '../report.js';

export interface LocalFile {
  /** The same for every name of one file. */
  readonly identity: string;
  /** False for a pipe or a device, which can be read only once. */
  readonly isRegular: boolean;
  /** In bytes, for a regular file. */
  readonly size?: number;
  open(): AsyncIterable<Uint8Array>;
}

interface BuiltIns {
  readonly fs: typeof import('node:fs');
  readonly path: typeof import('node:path');
  readonly url: typeof import('node:url');
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

/** Imports a module that is known only at run time. */
export function importModule(specifier: string): Promise<Record<string, unknown>> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ specifier);
}

/** In a browser it has no files, but still turns names into URLs, so that inputs can refer to each other. */
export class FileSystem {
  private constructor(private readonly node: BuiltIns | undefined) {}

  static async open(): Promise<FileSystem> {
    const host = globalThis.process as NodeJS.Process | undefined;
    if (!host?.versions?.node) return new FileSystem(undefined);
    // Jest refuses `import()`, and Node before 20.16 has nothing else.
    const load = async (name: string): Promise<unknown> => host.getBuiltinModule?.(name) ?? importModule(name);
    const [fs, path, url] = await Promise.all(['node:fs', 'node:path', 'node:url'].map(load));
    return new FileSystem({ fs, path, url } as BuiltIns);
  }

  /** The URL of what a user named: a path from the working folder, or a URL. */
  urlOf(pathOrURL: string): URL {
    if (/^(file:|[a-z][a-z\d+.-]+:\/\/)/i.test(pathOrURL) && URL.canParse(pathOrURL)) return new URL(pathOrURL);
    if (this.node) return this.node.url.pathToFileURL(pathOrURL);
    return new URL(`file:///${pathOrURL.replace(/^\/+/, '').replace(/[%?#]/g, encodeURIComponent)}`);
  }

  /** How a message shows a URL: with no password, and as a path if it is local. */
  nameOf(url: URL): string {
    if (url.protocol !== 'file:') return url.href.replace(/^(\w+:\/\/)[^/]*@/, '$1');
    try {
      const path = this.pathOf(url);
      if (!this.node) return path;
      const short = this.node.path.relative('', path);
      return short.startsWith('..') || this.node.path.isAbsolute(short) ? path : short || '.';
    } catch {
      return url.href;
    }
  }

  async find(url: URL): Promise<LocalFile> {
    if (!this.node) throw new Unreadable('a browser has no files, so give it as an input { name, text }');
    // Standard input has no path on Windows, and none that can be opened if it is a socket.
    if (url.href === this.urlOf('-').href) {
      return { identity: '-', isRegular: false, open: () => globalThis.process.stdin };
    }
    const { fs } = this.node;
    try {
      const path = this.pathOf(url);
      const stats = await fs.promises.stat(path);
      if (stats.isDirectory()) throw new Unreadable('it is a folder');
      return {
        identity: stats.isFile() ? await fs.promises.realpath(path) : path,
        isRegular: stats.isFile(),
        size: stats.size,
        async *open() {
          try {
            yield* fs.createReadStream(path);
          } catch (thrown) {
            throw unreadable(thrown);
          }
        },
      };
    } catch (thrown) {
      throw unreadable(thrown);
    }
  }

  /** Schemas name files more often than URLs, so a query is part of the name, and a `%` need not start an escape. */
  private pathOf({ host, pathname, search }: URL): string {
    const path = (pathname + search.replace('?', '%3F')).replace(/%(?![\da-f]{2})/gi, '%25');
    return this.node ? this.node.url.fileURLToPath(`file://${host}${path}`) : decodeURIComponent(path.slice(1));
  }
}

function unreadable(cause: unknown): Unreadable {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return cause instanceof Unreadable ? cause : new Unreadable(REASONS[code] ?? message, { cause });
}
