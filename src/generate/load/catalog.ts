// OASIS XML Catalogs 1.1. Section 7 gives the order in which entries are tried.

import type { Element } from '../../index.js';
import { XML } from '../components.js';
import { GenerateError, type Report, type SourceLocation, Unreadable } from '../report.js';
import type { FileSystem } from './files.js';
import { inFile, parse } from './parse.js';

const CATALOG = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

type IdentifierKind = 'uri' | 'system' | 'public';
type Action = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

interface Entry {
  readonly kind: IdentifierKind | undefined;
  readonly action: Action;
  readonly key: string;
  readonly target: URL;
  readonly place: SourceLocation;
}

interface Match {
  readonly url: URL | undefined;
  readonly isExact?: boolean;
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
    private readonly files: FileSystem,
    private readonly report: Report,
  ) {}

  static async open(url: URL, files: FileSystem, report: Report): Promise<Catalog> {
    try {
      return new Catalog(await readEntries(url, files), files, report);
    } catch (thrown) {
      throw inFile(thrown, files.nameOf(url));
    }
  }

  /** An entry for just this identifier wins over a prefix or a suffix, whatever their kinds, as it does in xmllint. */
  async lookUp(id: string, kinds: readonly IdentifierKind[]): Promise<URL | undefined> {
    const publicID = unwrap(id);
    let inexact: URL | undefined;
    for (const kind of publicID === undefined ? kinds : [...kinds, 'public' as const]) {
      const key = normalize(kind, kind === 'public' ? (publicID ?? id) : id);
      const match = await this.search(this.entries, kind, key, new Set());
      if (match?.isExact && (kind !== 'public' || !inexact)) return match.url;
      inexact ??= match?.url;
    }
    return inexact;
  }

  /** Null ends the search: what was delegated is not looked for elsewhere. */
  private async search(
    entries: readonly Entry[],
    kind: IdentifierKind,
    id: string,
    visited: Set<string>,
  ): Promise<Match | null | undefined> {
    const longestFirst = (action: Action, fits: (key: string) => boolean): Entry[] =>
      entries
        .filter((entry) => entry.kind === kind && entry.action === action && fits(entry.key))
        .sort((a, b) => b.key.length - a.key.length);

    const [exact] = longestFirst('exact', (key) => id === key);
    if (exact) return { url: exact.target, isExact: true };
    const [prefix] = longestFirst('rewrite', (key) => id.startsWith(key));
    if (prefix) return { url: rewrite(id, prefix.key.length, prefix.target) };
    const [suffix] = longestFirst('suffix', (key) => id.endsWith(key));
    if (suffix) return { url: suffix.target };

    const delegates = longestFirst('delegate', (key) => id.startsWith(key));
    for (const link of delegates.length > 0 ? delegates : entries.filter(({ action }) => action === 'next')) {
      if (visited.has(link.target.href)) continue;
      visited.add(link.target.href);
      const found = await this.search(await this.entriesAt(link), kind, id, visited);
      if (found !== undefined) return found;
    }
    return delegates.length > 0 ? null : undefined;
  }

  /** A further catalog that is missing or broken counts as empty (section 8). */
  private async entriesAt({ target, place }: Entry): Promise<readonly Entry[]> {
    try {
      if (!this.others.has(target.href)) this.others.set(target.href, await readEntries(target, this.files));
    } catch (thrown) {
      if (!(thrown instanceof Unreadable || thrown instanceof GenerateError)) throw thrown;
      this.report.warn(`the catalog ${this.files.nameOf(target)} is skipped: ${thrown.message.split('\n')[0]}`, place);
      this.others.set(target.href, []);
    }
    return this.others.get(target.href)!;
  }
}

async function readEntries(url: URL, files: FileSystem): Promise<Entry[]> {
  if (url.protocol !== 'file:') throw new Unreadable('a catalog must be a local file');
  const file = files.nameOf(url);
  const root = await parse((await files.find(url)).open(), file);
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
  const id = key ? normalize(kind, required(key)) : '';
  return [{ kind, action, key: id, target: resolve(required(target), base), place }];
}

/** Makes the spellings of one identifier equal (sections 6.2 and 6.3). */
function normalize(kind: IdentifierKind | undefined, id: string): string {
  if (kind === 'public') return (unwrap(id) ?? id).trim().replace(/\s+/g, ' ');
  return id.trim().replace(/[^!-~]|["<>\\^`{|}]/gu, encodeURIComponent);
}

/** The public identifier in a URN: `urn:publicid:-:ACME:Order+1:EN` holds `-//ACME//Order 1//EN` (section 6.4). */
function unwrap(id: string): string | undefined {
  const marks: Record<string, string> = { '+': ' ', ':': '//', ';': '::' };
  const wrapped = /^urn:publicid:(.*)/is.exec(id)?.[1];
  return wrapped?.replace(/[+:;]|%(2[357BF]|3[ABF])/gi, (mark) => marks[mark] ?? decodeURIComponent(mark));
}

/** `id` with `prefix` in place of its first `length` characters, unless `..` would lead out of that folder. */
export function rewrite(id: string, length: number, prefix: URL): URL | undefined {
  const href = prefix.href + id.slice(length);
  const url = URL.canParse(href) ? new URL(href) : undefined;
  return url?.href.startsWith(prefix.href) ? url : undefined;
}
