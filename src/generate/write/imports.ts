import { object, prefixed } from './code.js';
import { print } from './print.js';

export const MAIN = 'xml-codable';

/** Collects what the module uses, so that it imports nothing else. */
export class Imports {
  private readonly names = new Map<string, Set<string>>([[MAIN, new Set()]]);

  /** Takes `name`, `type Name`, `name as other` or `* as name`, and gives the identifier. */
  use(name: string, from = MAIN): string {
    this.names.set(from, (this.names.get(from) ?? new Set()).add(name));
    return name.split(' ').at(-1)!;
  }

  xs(name: string): string {
    return `${this.use('* as xs', `${MAIN}/xs`)}.${name}`;
  }

  lines(): string[] {
    const order = (name: string): string => name.replace(/^type /, '').toLowerCase();
    return [...this.names.keys()].sort().flatMap((from) => {
      const all = [...this.names.get(from)!].sort((a, b) => (order(a) < order(b) ? -1 : 1));
      const named = all.filter((name) => !name.startsWith('*'));
      const clauses = [...(named.length > 0 ? [object(named)] : []), ...all.filter((name) => name.startsWith('*'))];
      const end = ` from '${from}';`;
      return clauses.map((clause) => print(prefixed('import ', clause), '', end.length) + end);
    });
  }
}
