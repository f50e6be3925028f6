import { urlOf } from './files.js';
import { rewrite } from './rewrite.js';

/** The `map` option: what stands in for a URL or a namespace. A key that ends in `/` also maps all below it. */
export class FileMap {
  private readonly entries: [key: string, target: string][];

  constructor(map: Readonly<Record<string, string>> = {}) {
    this.entries = Object.entries(map).sort(([a], [b]) => b.length - a.length);
  }

  exact(id: string): URL | undefined {
    const entry = this.entries.find(([key]) => key === id || (URL.canParse(key) && new URL(key).href === id));
    return entry && urlOf(entry[1]);
  }

  below(id: string): URL | undefined {
    const entry = this.entries.find(([key]) => key.endsWith('/') && id.startsWith(key));
    // A namespace often ends in a slash too, and then its target is one file.
    if (!entry || /\.(xsd|wsdl|xml)$/i.test(entry[1])) return undefined;
    return rewrite(id, entry[0].length, urlOf(entry[1].replace(/[\\/]?$/, '/')));
  }
}
