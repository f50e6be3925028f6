import type { GenerateOptions } from '../options.js';
import type { Report } from '../report.js';
import { Catalog, type IdentifierKind } from './catalog.js';
import { FileMap } from './file-map.js';
import { urlOf } from './files.js';

/** What the user wants read in place of a location or a namespace. The map comes before the catalog. */
export class StandIns {
  private constructor(
    private readonly map: FileMap,
    private readonly catalog: Catalog | undefined,
  ) {}

  static async from({ map, catalog }: GenerateOptions, report: Report): Promise<StandIns> {
    return new StandIns(new FileMap(map), catalog ? await Catalog.open(urlOf(catalog), report) : undefined);
  }

  /** `spellings` are those of one location: as written, and made absolute. */
  async forLocation(spellings: readonly string[], namespace?: string): Promise<URL | undefined> {
    const mapped = [...spellings.map((id) => this.map.exact(id)), ...spellings.map((id) => this.map.below(id))];
    const found = mapped.find(Boolean) ?? (namespace ? this.map.exact(namespace) : undefined);
    return found ?? this.inCatalog(spellings, ['uri', 'system']);
  }

  /** Catalogs for JAXB list a namespace as a public identifier. */
  async forNamespace(namespace: string): Promise<URL | undefined> {
    return this.map.exact(namespace) ?? this.inCatalog([namespace], ['uri', 'system', 'public']);
  }

  private async inCatalog(ids: readonly string[], kinds: readonly IdentifierKind[]): Promise<URL | undefined> {
    for (const id of ids) {
      for (const kind of kinds) {
        const found = await this.catalog?.lookUp(kind, id);
        if (found) return found;
      }
    }
    return undefined;
  }
}
