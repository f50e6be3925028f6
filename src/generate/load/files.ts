/// <reference types="node" />
// The only file of the generator that uses Node's built-ins.

import { createReadStream } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, relative } from 'node:path';
import process from 'node:process';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Unreadable } from './unreadable.js';

export interface LocalFile {
  /** The same for every name of one file. */
  readonly identity: string;
  /** False for a pipe or a device, which can be read only once. */
  readonly isRegular: boolean;
  open(): AsyncIterable<Uint8Array>;
}

/** What `-` names. It has no path on Windows, and none that can be opened if it is a socket. */
const isStandardInput = (url: URL): boolean => url.href === pathToFileURL('-').href;

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
};

/** The URL of what a user named: a path from the working folder, or a URL. */
export function urlOf(pathOrURL: string): URL {
  const isURL = /^(file:|[a-z][a-z\d+.-]+:\/\/)/i.test(pathOrURL) && URL.canParse(pathOrURL);
  return isURL ? new URL(pathOrURL) : pathToFileURL(pathOrURL);
}

/** How a message shows a URL: with no password, and as a path if it is local. */
export function nameOf(url: URL): string {
  if (url.protocol !== 'file:') return url.href.replace(/^(\w+:\/\/)[^/]*@/, '$1');
  try {
    const path = pathOf(url);
    const short = relative('', path);
    return short.startsWith('..') || isAbsolute(short) ? path : short || '.';
  } catch {
    return url.href;
  }
}

export async function findFile(url: URL): Promise<LocalFile> {
  if (isStandardInput(url)) return { identity: '-', isRegular: false, open: () => process.stdin };
  try {
    const path = pathOf(url);
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Unreadable('it is a folder');
    return {
      identity: stats.isFile() ? await realpath(path) : path,
      isRegular: stats.isFile(),
      open: () => read(path),
    };
  } catch (thrown) {
    throw unreadable(thrown);
  }
}

/** Schemas name files more than URLs, so a query is part of the name, and a `%` need not start an escape. */
function pathOf({ host, pathname, search }: URL): string {
  const path = (pathname + search.replace('?', '%3F')).replace(/%(?![\da-f]{2})/gi, '%25');
  return fileURLToPath(`file://${host}${path}`);
}

async function* read(path: string): AsyncIterable<Uint8Array> {
  try {
    yield* createReadStream(path);
  } catch (thrown) {
    throw unreadable(thrown);
  }
}

function unreadable(cause: unknown): Unreadable {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return cause instanceof Unreadable ? cause : new Unreadable(REASONS[code] ?? message, { cause });
}
