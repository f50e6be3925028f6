// OASIS XML Catalogs 1.1. Section 7 gives the order in which entries are tried.

import type { Element } from '../../index.js';
import { XML } from '../components.js';
import { GenerateError, type Place, type Report } from '../report.js';
import { findFile, nameOf } from './files.js';
import { inFile, parse } from './parse.js';
import { rewrite } from './rewrite.js';
import { Unreadable } from './unreadable.js';

const CATALOG = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

export type IdentifierKind = 'uri' | 'system' | 'public';
type Action = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

interface Entry {
  readonly kind: IdentifierKind | undefined;
  readonly action: Action;
  readonly key: string;
  readonly target: URL;
  readonly place: Place;
}

/** Each entry's element, with the attributes that hold its key and its target. */
const ENTRIES = new Map<string, [IdentifierKind | undefined, Action, string | undefined, string]>([
  ['uri', ['uri', 'exact', 'name', 'uri']],
  ['rewriteURI', ['uri', 'rewrite', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['uri', 'suffix', 'uriSuffix', 'uri']],
  ['delegateURI', ['uri', 'delegate', 'uriStartString', 'catalog']],
  ['system', ['system', 'exact', 'systemId', 'uri']],
  ['rewriteSystem', ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['system', 'suffix', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['system', 'delegate', 'systemIdStartString', 'catalog']],
  ['public', ['public', 'exact', 'publicId', 'uri']],
  ['delegatePublic', ['public', 'delegate', 'publicIdStartString', 'catalog']],
  ['nextCatalog', [undefined, 'next', undefined, 'catalog']],
]);

export class Catalog {
  /** Other catalog files are read when a lookup first gets to them. */
  private readonly others = new Map<string, readonly Entry[]>();

  private constructor(
    private readonly entries: readonly Entry[],
    private readonly report: Report,
  ) {}

  static async open(url: URL, report: Report): Promise<Catalog> {
    try {
      return new Catalog(await readEntries(url), report);
    } catch (thrown) {
      throw inFile(thrown, nameOf(url));
    }
  }

  async lookUp(kind: IdentifierKind, id: string): Promise<URL | undefined> {
    return (await this.search(this.entries, kind, normalize(id), new Set())) ?? undefined;
  }

  /** Null ends the search: what was delegated is not looked for elsewhere. */
  private async search(
    entries: readonly Entry[],
    kind: IdentifierKind,
    id: string,
    visited: Set<string>,
  ): Promise<URL | null | undefined> {
    const longestFirst = (action: Action, fits: (key: string) => boolean): Entry[] =>
      entries
        .filter((entry) => entry.kind === kind && entry.action === action && fits(entry.key))
        .sort((a, b) => b.key.length - a.key.length);

    const [exact] = longestFirst('exact', (key) => id === key);
    if (exact) return exact.target;
    const [prefix] = longestFirst('rewrite', (key) => id.startsWith(key));
    if (prefix) return rewrite(id, prefix.key.length, prefix.target);
    const [suffix] = longestFirst('suffix', (key) => id.endsWith(key));
    if (suffix) return suffix.target;

    const delegates = longestFirst('delegate', (key) => id.startsWith(key));
    for (const link of delegates.length > 0 ? delegates : entries.filter(({ action }) => action === 'next')) {
      if (visited.has(link.target.href)) continue;
      visited.add(link.target.href);
      const found = await this.search(await this.entriesAt(link), kind, id, visited);
      if (found !== undefined) return found;
    }
    return delegates.length > 0 ? null : undefined;
  }

  /** A further catalog that can't be had counts as empty (section 8). */
  private async entriesAt({ target, place }: Entry): Promise<readonly Entry[]> {
    try {
      if (!this.others.has(target.href)) this.others.set(target.href, await readEntries(target));
    } catch (thrown) {
      if (!(thrown instanceof Unreadable)) throw thrown;
      this.report.warn(`the catalog ${nameOf(target)} is skipped: ${thrown.message}`, place);
      this.others.set(target.href, []);
    }
    return this.others.get(target.href)!;
  }
}

async function readEntries(url: URL): Promise<Entry[]> {
  if (url.protocol !== 'file:') throw new Unreadable('a catalog must be a local file');
  const file = nameOf(url);
  const root = await parse((await findFile(url)).open(), file);
  if (root.localName === 'catalog' && root.namespaceURI === CATALOG) return entriesIn(root, url, file);
  const problem = `<${root.tagName}> is no OASIS XML catalog, whose root is <catalog xmlns="${CATALOG}">`;
  throw new GenerateError(problem, { file, line: root.lineNumber });
}

function entriesIn(element: Element, outerBase: URL, file: string): Entry[] {
  if (element.namespaceURI !== CATALOG) return [];
  const place = { file, line: element.lineNumber };
  const required = (name: string): string => {
    if (element.hasAttribute(name)) return element.getAttribute(name)!;
    throw new GenerateError(`<${element.tagName}> needs the attribute ${name}`, place);
  };
  const resolve = (reference: string, base: URL): URL => {
    if (URL.canParse(reference, base)) return new URL(reference, base);
    throw new GenerateError(`"${reference}" is not a URL`, place);
  };

  const base = resolve(element.getAttributeNS(XML, 'base') ?? '', outerBase);
  const form = ENTRIES.get(element.localName!);
  if (!form) return [...element.children].flatMap((child) => entriesIn(child, base, file));
  const [kind, action, key, target] = form;
  return [{ kind, action, key: key ? normalize(required(key)) : '', target: resolve(required(target), base), place }];
}

/** Escapes what a URI can't hold, so that both spellings match (section 6.3). */
function normalize(id: string): string {
  return id.trim().replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent);
}
