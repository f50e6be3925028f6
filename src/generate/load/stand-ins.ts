// The options `map` and `catalog`: what the user wants read in place of a location or a namespace.

import type { GenerateOptions } from '../options.js';
import type { Report } from '../report.js';
import { Catalog, rewrite } from './catalog.js';
import type { FileSystem } from './files.js';

/** The map comes before the catalog. */
export class StandIns {
  private constructor(
    /** The longest key first. */
    private readonly map: readonly [key: string, target: string][],
    private readonly catalog: Catalog | undefined,
    private readonly files: FileSystem,
  ) {}

  static async from({ map = {}, catalog }: GenerateOptions, files: FileSystem, report: Report): Promise<StandIns> {
    const entries = Object.entries(map).sort(([a], [b]) => b.length - a.length);
    return new StandIns(entries, catalog ? await Catalog.open(files.urlOf(catalog), files, report) : undefined, files);
  }

  /** `spellings` are those of one location: as written, and made absolute. */
  async forLocation(spellings: readonly string[], namespace?: string): Promise<URL | undefined> {
    const mapped = [...spellings.map((id) => this.mapped(id)), ...spellings.map((id) => this.mappedByPrefix(id))];
    let found = mapped.find(Boolean) ?? (namespace ? this.mapped(namespace) : undefined);
    for (const id of spellings) found ??= await this.catalog?.lookUp(id, ['uri', 'system']);
    return found;
  }

  /** Catalogs for JAXB list a namespace as a public identifier. */
  async forNamespace(namespace: string): Promise<URL | undefined> {
    return this.mapped(namespace) ?? this.catalog?.lookUp(namespace, ['uri', 'system', 'public']);
  }

  private mapped(id: string): URL | undefined {
    const entry = this.map.find(([key]) => key === id || (URL.canParse(key) && new URL(key).href === id));
    return entry && this.files.urlOf(entry[1]);
  }

  /** A key that ends in `/` also maps all that is below it. */
  private mappedByPrefix(id: string): URL | undefined {
    const entry = this.map.find(([key]) => key.endsWith('/') && id.startsWith(key));
    // A namespace often ends in a slash too, and then its target is one file.
    if (!entry || /\.(xsd|wsdl|xml)$/i.test(entry[1])) return undefined;
    return rewrite(id, entry[0].length, this.files.urlOf(entry[1].replace(/[\\/]?$/, '/')));
  }
}
