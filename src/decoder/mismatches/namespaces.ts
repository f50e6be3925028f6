// The right name in the wrong namespace, as in a document of a newer version.

import { describe } from '../../describe.js';
import type { Key } from '../../keys/key.js';
import { Name } from '../../keys/name.js';
import type { NamespaceScope } from '../../keys/namespace-scope.js';
import type { MismatchReport } from './recovery.js';

/** The pairs of URIs that have been reported: one in the document, and the model's that it is read as. */
export class NamespaceSubstitutes {
  /** By the model's URI. */
  readonly pairs = new Map<string, Set<string>>();
  private readonly aliases = new WeakMap<Name, Name>();

  has(name: Name, key: Key): boolean {
    return this.pairs.get(key.name.uri ?? '')?.has(name.uri ?? '') === true;
  }

  /**
   * Whether the namespace of `name` takes the place of the key's: the document has been found to use wrong namespaces,
   * it does not declare the right one here, and no other has taken that place.
   */
  replaces(name: Name, key: Key, scope: NamespaceScope): boolean {
    if (this.pairs.size === 0 || !key.uris || declaresAny(scope, key)) return false;
    return this.has(name, key) || !this.pairs.has(key.name.uri!);
  }

  /** A name that is spelt as `name` is, and matches `key`. For a new pair of URIs, it calls `report` first. */
  adopt(name: Name, key: Key, report: () => void): Name {
    if (!this.has(name, key)) {
      report();
      const wanted = key.name.uri ?? '';
      this.pairs.set(wanted, (this.pairs.get(wanted) ?? new Set()).add(name.uri ?? ''));
    }
    let alias = this.aliases.get(name);
    if (alias?.readAs !== key.name) this.aliases.set(name, (alias = new Name(name.qualified, name.uri, key.name)));
    return alias;
  }
}

/** Whether the document binds one of the key's namespaces here. */
export function declaresAny(inner: NamespaceScope, { uris }: Key): boolean {
  for (let scope: NamespaceScope | undefined = inner; scope; scope = scope.parent) {
    for (const bound of scope.bindings.values()) if (uris!.includes(bound)) return true;
  }
  return false;
}

export function namespaceReport(message: string, subject: string, name: Name, key: Key): MismatchReport {
  const [found, expected] = [name.uri ?? '', key.name.uri ?? ''];
  const shown = (uri: string): string => (uri ? `the namespace ${describe(uri)}` : 'no namespace');
  const problem = `${subject} is in ${shown(found)}, but should be in ${shown(expected)}`;
  return { code: 'namespace', kind: 'keyNotFound', message, found, expected, problem };
}
