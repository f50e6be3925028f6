import type { Name } from './name.js';

/** How loosely the names in a document are matched. */
export interface Matching {
  readonly ignorePrefixes: boolean;
  readonly caseInsensitive: boolean;
}

/** A name that a model, a path or a query asks for. */
export class Key {
  /** The name to write. */
  readonly name: Name;

  constructor(
    written: Name,
    /** The namespaces that it reads. Undefined to match the prefix as written. */
    readonly uris: readonly string[] | undefined,
  ) {
    this.name = uris ? written.in(uris[0]) : written;
  }

  matches(given: Name, { ignorePrefixes, caseInsensitive }: Matching): boolean {
    const name = given.readAs ?? given;
    const same = (a: string, b: string): boolean => a === b || (caseInsensitive && a.toLowerCase() === b.toLowerCase());
    if (!same(name.local, this.name.local)) return false;
    // `xsi:type` and `xmlns:id` are not data, so they never pass for the fields `type` and `id`.
    const isMarker = name.declares !== this.name.declares || (name.isSchemaInstance(name.local) && !this.name.prefix);
    if (ignorePrefixes && !isMarker) return true;
    // A prefix that the document forgot to declare matches as written.
    return this.uris && name.uri !== undefined ? this.uris.includes(name.uri) : same(name.prefix, this.name.prefix);
  }

  overlaps({ name, uris }: Key): boolean {
    if (name.local !== this.name.local) return false;
    return uris && this.uris ? uris.some((uri) => this.uris!.includes(uri)) : name.prefix === this.name.prefix;
  }
}

export const EXACT: Matching = { ignorePrefixes: false, caseInsensitive: false };

interface Entry<T> {
  readonly key: Key;
  readonly value: T;
  readonly isAlias?: boolean;
}

function rank({ key, isAlias }: Entry<unknown>): number {
  if (isAlias) return 2;
  return key.uris ? 0 : 1;
}

const NO_CACHE: undefined[] = [undefined, undefined];

/** Finds what a name in a document stands for. The closest key wins. */
export class KeyTable<T> {
  private readonly entries = new Map<string, Entry<T>[]>();
  /** Recent names, each followed by what it stands for, by the id of the name. It gets its room at the first question. */
  private cache: (Name | T | undefined)[] = NO_CACHE;

  constructor(private readonly matching: Matching) {}

  get keys(): Key[] {
    return [...this.entries.values()].flat().map(({ key }) => key);
  }

  /** Each key and alias, with what it stands for. */
  get all(): readonly Entry<T>[] {
    return [...this.entries.values()].flat();
  }

  /** Adds an entry, unless another reads the same name: then gives that one. */
  add(key: Key, value: T): T | undefined {
    const local = key.name.local.toLowerCase();
    const entries = this.entries.get(local);
    const rival = entries?.find((entry) => !entry.isAlias && entry.key.overlaps(key));
    if (rival) return rival.value;
    const entry = { key, value, isAlias: false };
    this.entries.set(local, entries ? [...entries, entry].sort((a, b) => rank(a) - rank(b)) : [entry]);
    this.cache = NO_CACHE;
    return undefined;
  }

  /** Adds a second name for an entry, which counts only where no key fits. */
  addAlias(key: Key, value: T): void {
    this.entries.get(key.name.local.toLowerCase())?.push({ key, value, isAlias: true });
    this.cache = NO_CACHE;
  }

  /** The entries that have the local name of `name`, in any namespace. */
  namesakes({ local }: Name): readonly Entry<T>[] {
    return this.entries.get(local.toLowerCase())?.filter(({ key }) => key.name.local === local) ?? [];
  }

  find(name: Name): T | undefined {
    const { cache } = this;
    const at = (name.id << 1) & (cache.length - 1);
    return cache[at] === name ? (cache[at + 1] as T | undefined) : this.learn(name);
  }

  private learn(name: Name): T | undefined {
    if (this.cache === NO_CACHE) {
      this.cache = new Array<undefined>(2 ** Math.ceil(Math.log2(128 + 4 * this.entries.size))).fill(undefined);
    }
    const at = (name.id << 1) & (this.cache.length - 1);
    this.cache[at] = name;
    return (this.cache[at + 1] = this.search(name));
  }

  private search(name: Name): T | undefined {
    const entries = this.entries.get(name.local.toLowerCase());
    const closest = (matching: Matching): Entry<T> | undefined =>
      entries?.find(({ key }) => key.matches(name, matching));
    const entry = closest(EXACT) ?? closest({ ...this.matching, ignorePrefixes: false }) ?? closest(this.matching);
    return entry?.value;
  }
}
