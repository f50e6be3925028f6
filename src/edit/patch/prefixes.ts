import { appended } from '../../boxes/elements.js';
import { TextBox } from '../../boxes/leaves.js';
import { clip } from '../../describe.js';
import { fail } from '../../encoder/failures.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { NamespaceScope } from '../../keys/namespace-scope.js';
import { withPrefixes } from '../read/deferred-prefixes.js';
import { fieldAt } from '../read/fields.js';
import type { Branch } from '../read/nodes.js';
import type { Destination, PatchSession } from './session.js';

/** The namespaces of one start tag. It uses the document's prefixes and versions, and declares only what is missing. */
export class TagPrefixes {
  readonly scope: NamespaceScope;
  /** The declarations that are still to be written. */
  readonly added = new Map<string, string>();
  private readonly bindings: Map<string, string>;
  private isDefaultFree: boolean;

  constructor(
    private readonly session: PatchSession,
    outer: NamespaceScope,
    /** The declarations of a tag that is in the source. Undefined for a new one. */
    written?: Iterable<readonly [string, string]>,
  ) {
    this.bindings = new Map(written);
    this.scope = new NamespaceScope(outer, this.bindings);
    this.isDefaultFree = written === undefined;
  }

  /** Notes a declaration that is written already. */
  bind(prefix: string, uri: string): void {
    this.bindings.set(prefix, uri);
    const byUri = indexes.get(this.scope)?.byUri;
    byUri?.set(uri, appended(byUri.get(uri), prefix));
  }

  declare(prefix: string, uri: string): void {
    if (prefix === '') this.isDefaultFree = false;
    if (this.scope.uriOf(prefix) === uri) return;
    this.bind(prefix, uri);
    this.added.set(prefix, uri);
  }

  elementName(node: Branch, destination: Destination): string {
    const { name, path, isKept } = node;
    const namesake = isKept ? undefined : destination.namesakeOf(node)?.name;
    const { ignorePrefixes } = this.session.document.settings.context.matching;
    const { uri, prefix, local } = namesake ?? name;
    const host = destination.host.name;
    if (uri === undefined) {
      if (namesake) return namesake.qualified;
      const follows = ignorePrefixes && !isKept && prefix === '' && this.scope.uriOf(host.prefix) !== undefined;
      return follows ? this.join(host.prefix, local, path) : this.asWritten(name, path);
    }
    const version = namesake || isKept ? uri : this.versionOf(uri, host.uri);
    const wanted = namesake || isKept || host.uri !== version ? prefix : host.prefix;
    let chosen = this.prefixFor(version, wanted, true, prefix);
    if (chosen !== prefix && isOtherKey(node, chosen, version)) this.declare((chosen = prefix), version);
    return this.join(chosen, local, path);
  }

  attributeName(name: Name, path: CodingPath): string {
    if (!name.uri) return this.asWritten(name, path);
    return this.join(this.prefixFor(this.versionOf(name.uri), name.prefix, false), name.local, path);
  }

  /** Gives each qualified name in a text, or in `attribute`, its prefix. `xsi:type` also follows the namespace version. */
  resolved(text: string, node: Branch, attribute?: Name): string {
    return withPrefixes(text, (uri, mayBeDefault, required) => {
      if (required && (this.scope.uriOf(required) ?? uri) === uri) {
        this.declare(required, uri);
        return required;
      }
      const modelled = [...(node.declarations ?? [])].find(([, declared]) => declared === uri)?.[0];
      const wanted = modelled || (node.scalar ?? node.record)?.scope.prefixOf(uri);
      if (attribute?.isSchemaInstance('type')) return this.prefixFor(this.versionOf(uri), wanted, mayBeDefault);
      if (uri === '' && !this.isDefaultFree && this.scope.uriOf('')) {
        const path = (node.attributes.find(({ name }) => name === attribute)?.origin as CodingPath) ?? node.path;
        fail("a qualified name in no namespace can't stand in this element, which has a default namespace", path);
      }
      return this.prefixFor(uri, wanted, mayBeDefault);
    });
  }

  resolvedText(text: string | TextBox | undefined, node: Branch): string | TextBox | undefined {
    if (text instanceof TextBox) return new TextBox(text.kind, this.resolved(text.text, node));
    return text && this.resolved(text, node);
  }

  /** Of the versions that the model lists for `uri`, the one in use here: the parent's, else the innermost in scope. */
  versionOf(uri: string, parents?: string): string {
    const { versions, namespaces } = this.session.document;
    const all = versions.get(uri);
    if (all === undefined) return uri;
    if (parents !== undefined && all.includes(parents)) return parents;
    const bound = this.inScope().map((prefix) => this.scope.uriOf(prefix)!);
    return [...bound.filter(Boolean), ...namespaces].find((used) => used !== '' && all.includes(used)) ?? uri;
  }

  /** A prefix in scope is never bound anew, because what the model doesn't know may rely on it. */
  prefixFor(uri: string, wanted: string | undefined, mayBeDefault: boolean, fresh = wanted): string {
    const fits = (prefix: string): boolean => (mayBeDefault || prefix !== '') && this.scope.uriOf(prefix) === uri;
    let prefix = uri === '' ? '' : wanted !== undefined && fits(wanted) ? wanted : this.findPrefix(uri, fits);
    if (prefix === undefined) {
      const isFree = (other: string): boolean =>
        other === '' ? mayBeDefault && this.isDefaultFree : this.scope.uriOf(other) === undefined;
      prefix = [this.session.document.job.prefixes?.of(uri), fresh].find((each) => each !== undefined && isFree(each));
      prefix ??= sparePrefix(this.scope);
    }
    if (prefix !== '' || this.isDefaultFree) this.declare(prefix, uri);
    return prefix;
  }

  /** The innermost prefix of `uri` that fits. */
  private findPrefix(uri: string, fits: (prefix: string) => boolean): string | undefined {
    for (let scope: NamespaceScope | undefined = this.scope; scope; scope = scope.parent) {
      const prefix = scope.bindings.size > 0 ? indexOf(scope).byUri.get(uri)?.find(fits) : undefined;
      if (prefix !== undefined) return prefix;
    }
    return undefined;
  }

  private inScope(): string[] {
    const prefixes = new Set<string>();
    for (let scope: NamespaceScope | undefined = this.scope; scope; scope = scope.parent) {
      for (const prefix of scope.bindings.keys()) prefixes.add(prefix);
    }
    return [...prefixes];
  }

  private asWritten({ prefix, local, qualified }: Name, path: CodingPath): string {
    if (prefix !== '' && this.scope.uriOf(prefix) === undefined) {
      fail(`the prefix of ${clip(qualified)} is not declared: bind it in the namespaces option or in @XMLType`, path);
    }
    return this.join(prefix, local, path);
  }

  private join(prefix: string, local: string, path: CodingPath): string {
    return this.session.literal(prefix ? `${prefix}:${local}` : local, path);
  }
}

/** What keeps the time linear among thousands of declarations. */
interface ScopeIndex {
  /** The prefixes that the scope itself binds. */
  readonly byUri: Map<string, string[]>;
  /** `ns1` and so on are all bound, below this number. */
  spare: number;
}

const indexes = new WeakMap<NamespaceScope, ScopeIndex>();

function indexOf(scope: NamespaceScope): ScopeIndex {
  if (!indexes.has(scope)) {
    const byUri = new Map<string, string[]>();
    for (const [prefix, uri] of scope.bindings) byUri.set(uri, appended(byUri.get(uri), prefix));
    indexes.set(scope, { byUri, spare: 1 });
  }
  return indexes.get(scope)!;
}

function sparePrefix(scope: NamespaceScope): string {
  const index = indexOf(scope);
  if (index.spare === 1 && scope.parent) index.spare = Number(sparePrefix(scope.parent).slice(2));
  while (scope.uriOf(`ns${index.spare}`) !== undefined) index.spare++;
  return `ns${index.spare}`;
}

/** A dictionary's keys include their prefix, so the entry `a:x` can't be written as `b:x` if the model binds `b` too. */
function isOtherKey({ parent, name, path }: Branch, prefix: string, uri: string): boolean {
  const collects = parent && fieldAt(parent, path).slot?.collects;
  if (collects !== 'dictionary' && collects !== 'lists') return false;
  return parent!.record!.scope.spell(new Name(prefix ? `${prefix}:${name.local}` : name.local, uri)) !== name.qualified;
}
