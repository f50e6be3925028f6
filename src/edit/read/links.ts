import { appended, type Attribute, type ElementBox, isElement, isNameless } from '../../boxes/elements.js';
import { OMITTED } from '../../decoder/mismatches/recovery.js';
import { EXACT, Key, type Matching } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import { Pairing } from '../compare/pairing.js';
import { childKey, fieldOf, isSameChild, keysIn } from './fields.js';
import { Branch, isBranch, nameKey, type Node, NOTHING } from './nodes.js';
import type { Claim, Claims } from './trace.js';

/** More attributes than this are looked up in an index. */
const FEW = 16;

/** Ties the nodes of a value that was read to the elements that it was read from. It does so only when asked. */
export class Links {
  private readonly valueless = new Map<Branch, readonly Branch[]>();
  private readonly attributeIndexes = new Map<ElementBox, Map<string, Attribute[]>>();

  constructor(
    readonly claims: Claims,
    /** For each URI that the model writes, all that it reads in its place. */
    private readonly versions: ReadonlyMap<string, readonly string[]>,
    private readonly matching: Matching,
  ) {}

  /** Undefined for a node that was not in the source, such as a default. */
  boxOf(node: Branch): ElementBox | undefined {
    if (!node.box && node.parent) this.valuelessIn(node.parent);
    return node.box;
  }

  /** The child elements that belong to a field but gave it no value, such as `<count/>`. */
  valuelessIn(host: Branch): readonly Branch[] {
    let valueless = this.valueless.get(host);
    if (valueless === undefined) {
      const box = this.boxOf(host);
      this.valueless.set(host, (valueless = box ? this.linkChildren(host, box) : []));
    }
    return valueless;
  }

  /** For the top of the tree, whose one element gave no value. */
  setValueless(top: Branch, { box, path, plan, value }: Claim): void {
    this.valueless.set(top, [Object.assign(new Branch('valueless', box.name, path, plan, value, top), { box })]);
  }

  attributeOf(box: ElementBox, name: Name): Attribute | undefined {
    const key = this.keyFor(name);
    const candidates = box.attributes.length > FEW ? this.namesakesIn(box, name) : box.attributes;
    const closest = (matching: Matching): Attribute | undefined =>
      candidates.find((attribute) => key.matches(attribute.name, matching));
    return closest(EXACT) ?? closest(this.matching);
  }

  /** The attributes that may have this name: the one with its URI, or else all with its local name in any case. */
  private namesakesIn(box: ElementBox, name: Name): readonly Attribute[] {
    const keysOf = (each: Name): string[] => [`=${nameKey(each)}`, each.local.toLowerCase()];
    let index = this.attributeIndexes.get(box);
    if (index === undefined) {
      this.attributeIndexes.set(box, (index = new Map<string, Attribute[]>()));
      for (const attribute of box.attributes) {
        for (const key of keysOf(attribute.name)) index.set(key, appended(index.get(key), attribute));
      }
    }
    const [exact, loose] = keysOf(name);
    return index.get(exact) ?? index.get(loose) ?? [];
  }

  private keyFor(name: Name): Key {
    const isBound = name.uri && name.declares === undefined;
    return new Key(name, isBound ? (this.versions.get(name.uri) ?? [name.uri]) : undefined);
  }

  private linkChildren(host: Branch, box: ElementBox): readonly Branch[] {
    const nodes = host.children.filter((node: Node): node is Branch => isBranch(node) && !node.box);
    const own = this.claims.get(box);
    const claims = own ? this.claims.inside(own) : NOTHING;
    if (host.record === undefined) {
      this.linkByLikeness(host, nodes, box);
      const linked = new Set(nodes.map((node) => node.box));
      const omitted = claims.filter((claim) => claim.value === OMITTED && !linked.has(claim.box));
      return valuelessNodes(host, own!, omitted);
    }
    const isInOrder = (node: Branch, index: number): boolean => isSameChild(host, node, own!, claims[index].path);
    if (nodes.length === claims.length && nodes.every(isInOrder)) {
      nodes.forEach((node, index) => (node.box = claims[index].box));
      return NOTHING;
    }
    // Of two elements for one field, the decoder has kept the last that it read.
    const byKey = new Map(claims.map((claim) => [childKey(own!, claim), claim]));
    const missing: Branch[] = [];
    for (const node of nodes) {
      const key = childKey(host, node);
      const claim = byKey.get(key);
      if (claim) node.box = claim.box;
      else missing.push(node);
      byKey.delete(key);
    }
    // A field that is only written is never claimed.
    if (missing.length > 0 && !isNameless(box)) {
      const unclaimed = box.load().filter((child): child is ElementBox => isElement(child) && !this.claims.has(child));
      this.settle(this.pairByName(new Pairing(unclaimed, missing)));
    }
    return valuelessNodes(host, own!, [...byKey.values()]);
  }

  /** A class coded by hand may write in another order than it read, and a kept element has no fields. */
  private linkByLikeness(host: Branch, nodes: readonly Branch[], box: ElementBox): void {
    const own = this.claims.get(box);
    const groups = own ? this.claims.inside(own).flatMap((claim) => (isNameless(claim.box) ? claim.box : [])) : [];
    const pairing = new Pairing([...box.load().filter(isElement), ...groups], nodes);
    const valueKey = (name: Name, value: unknown): unknown =>
      typeof value === 'object' && value !== null ? value : `${name.local} ${typeof value} ${String(value)}`;
    if (!host.isKept) {
      pairing.byKey(
        (child) => (this.claims.has(child) ? valueKey(child.name, this.claims.get(child)!.value) : undefined),
        ({ name, value }) => valueKey(name, value),
      );
      pairing.byKey(
        (child) => this.claims.has(child) && `${child.name.local} ${childKey(own ?? host, this.claims.get(child)!)}`,
        (node) => `${node.name.local} ${childKey(host, node)}`,
      );
    }
    this.settle(this.pairByName(pairing));
  }

  private pairByName(pairing: Pairing<ElementBox, Branch>): Pairing<ElementBox, Branch> {
    const { ignorePrefixes, caseInsensitive } = this.matching;
    const local = (name: Name): string => (caseInsensitive ? name.local.toLowerCase() : name.local);
    const firstOf = new Map([...this.versions].flatMap(([first, all]) => all.map((uri) => [uri, first] as const)));
    const spellings: ((name: Name) => string)[] = [
      (name) => `${name.uri} ${name.qualified}`,
      (name) => `${firstOf.get(name.uri!) ?? name.uri} ${local(name)}`,
      (name) => `${ignorePrefixes ? '' : name.prefix} ${local(name)}`,
    ];
    spellings.forEach((spell, round) =>
      pairing.byKey(
        ({ name }) => spell(name),
        ({ name }) => (round < 2 || !name.uri || ignorePrefixes ? spell(name) : undefined),
      ),
    );
    return pairing;
  }

  private settle({ left, right, partners }: Pairing<ElementBox, Branch>): void {
    partners.forEach((partner, index) => (right[index].box = left[partner]));
  }
}

/** A node for each of these claims that is the only element of a field with no value. */
function valuelessNodes(host: Branch, own: Claim, unlinked: readonly Claim[]): readonly Branch[] {
  if (unlinked.length === 0) return NOTHING;
  const filled = new Set(host.children.flatMap((node) => (isBranch(node) && node.box ? fieldOf(host, node).key : [])));
  return unlinked.flatMap(({ box, path, plan, value }) => {
    const rebased = keysIn(own, path).reduce((outer, key) => outer.to(key), host.base);
    const node = new Branch('valueless', box.name, rebased, plan, value, host);
    const { key, isList } = fieldOf(host, node);
    if (isList || filled.has(key) || isNameless(box)) return [];
    node.box = box;
    return node;
  });
}
