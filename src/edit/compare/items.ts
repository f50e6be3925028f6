// Which old item of a list each new item comes from. An object that was decoded says so itself. For a scalar or a copy
// it is inferred, and where a wrong guess would move or lose content that the model doesn't know, it is an error.

import { textOf } from '../../boxes/elements.js';
import { clip } from '../../describe.js';
import { fail } from '../../encoder/failures.js';
import { isPlainObject } from '../../model/plain-objects.js';
import { type Branch, isBranch, nameKey, type Node } from '../read/nodes.js';
import { hasOneField, isSimilar, likeliestOriginals, partsOf, seriesKind } from './likeness.js';
import { Pairing } from './pairing.js';

/** What is known about the objects of the whole value. */
export interface Identities {
  /** Whether the node's object was read and is still somewhere in the value. Then it goes with no other. */
  survives(node: Node): boolean;
  /** What the model doesn't know in an old node's source, as markup. Empty if there is nothing but comments. */
  unknownIn(node: Node): string;
  /** Whether the whole value was replaced. */
  readonly isCopy: boolean;
}

/** For each item of `now`, its index in `was`, or -1. */
export function matchItems(was: readonly Node[], now: readonly Node[], isList: boolean, known: Identities): Int32Array {
  const pairing = new Pairing(was, now);
  for (let index = 0; index < Math.min(was.length, now.length); index++) {
    if (identityOf(was[index]) && identityOf(was[index]) === identityOf(now[index])) pairing.pair(index, index);
  }
  pairing.byKey(identityOf, identityOf);
  if (!pairing.isDone) new Matcher(pairing, known).run(isList);
  return pairing.partners;
}

/** The indexes of some old and some new items. */
interface Candidates {
  readonly olds: number[];
  readonly news: number[];
}

class Matcher {
  private readonly was: readonly Node[];
  private readonly now: readonly Node[];
  /** Whether some item is an object that was decoded in this list. */
  private readonly hasSurvivors: boolean;
  private soleParts: Map<unknown, boolean> | undefined = undefined;

  constructor(
    private readonly pairing: Pairing<Node, Node>,
    private readonly known: Identities,
  ) {
    this.was = pairing.left;
    this.now = pairing.right;
    this.hasSurvivors = pairing.size > 0;
  }

  run(isList: boolean): void {
    const { pairing, was, now } = this;
    if (isList) pairing.byKey(soleValuesOf(was), soleValuesOf(now));
    const untraced = this.unpaired();
    this.matchEqual();
    if (isList && !pairing.isDone) this.matchChangedCopies();
    if (isList && !pairing.isDone && this.isChangedInPlace(untraced)) {
      for (const index of untraced.news) pairing.unpair(index);
      untraced.news.forEach((index, rank) => {
        const old = untraced.olds[rank];
        if (kindOf(was[old]) === kindOf(now[index])) pairing.pair(old, index);
      });
    }
    if (pairing.isDone) return;
    const areCopies = was.length === now.length && (this.known.isCopy || pairing.size > 0);
    for (const gap of this.gaps()) this.matchGap(gap, isList, areCopies);
    if (isList) this.refuseUntraceable();
  }

  private isFree(node: Node): boolean {
    return !this.known.survives(node);
  }

  private unpaired(): Candidates {
    const { pairing, was, now } = this;
    return {
      olds: [...was.keys()].filter((old) => !pairing.isTaken(old) && this.isFree(was[old])),
      news: [...now.keys()].filter((index) => pairing.partners[index] < 0 && this.isFree(now[index])),
    };
  }

  /** Equal items, first those that seem not to have moved. */
  private matchEqual(): void {
    const { pairing, was, now } = this;
    const tryPair = (old: number, index: number): boolean => {
      const isEqual = was[old].digest === now[index].digest;
      if (isEqual && this.isFree(was[old]) && this.isFree(now[index])) pairing.pair(old, index);
      return isEqual;
    };
    const shorter = Math.min(was.length, now.length);
    let head = 0;
    while (head < shorter && (tryPair(head, head) || was.length === now.length)) head++;
    for (let tail = 1; tail <= shorter - head && tryPair(was.length - tail, now.length - tail);) tail++;
    const contentOf = (node: Node): number | undefined => (this.isFree(node) ? node.digest : undefined);
    pairing.byKey(contentOf, contentOf);
  }

  private matchChangedCopies(): void {
    const { pairing, was, now } = this;
    const { olds, news } = this.unpaired();
    const free = new Set(olds);
    const copies = news.map((index) => now[index]);
    const mayBe = (old: number, copy: Node): boolean => free.has(old) && kindOf(was[old]) === kindOf(copy);
    likeliestOriginals(was, copies, mayBe).forEach((originals, rank) => {
      if (originals.length > 1 && this.differ(originals)) this.refuse(originals, copies[rank], COPY);
      if (originals.length > 0) pairing.pair(originals[0], news[rank]);
    });
  }

  /**
   * `[1, 2, 3]` became `[2, 3, 4]`: either each item changed in its place, or the first left and one was added. The
   * items that were paired by their values are evidence for the second reading, and the new values for the first.
   */
  private isChangedInPlace({ olds, news }: Candidates): boolean {
    const { pairing, was, now } = this;
    const isEqual = (old: number, index: number): boolean => old >= 0 && was[old].digest === now[index].digest;
    const moved = news.filter((index, rank) => {
      const old = pairing.partners[index];
      return isEqual(old, index) && old !== olds[rank];
    });
    const added = news.filter((index) => pairing.partners[index] < 0).length;
    if (moved.length === 0 || added === 0 || olds.every((old) => pairing.isTaken(old))) return false;

    const isSameLength = olds.length === news.length;
    const changes = news.slice(0, olds.length).map((index, rank) => [was[olds[rank]], now[index]] as const);
    const series = seriesKind(changes.filter(([old, item]) => old.digest !== item.digest));
    if (isSameLength && series === 'numbers') return true;
    if (olds.every((old) => this.known.unknownIn(was[old]) === '')) return false;
    if (isSameLength && added > 2 * moved.length) return true;
    // In a list of the same length, a value that several items have is found elsewhere by chance.
    const isSole = soleKeysOf(olds.map((old) => was[old].digest));
    const evidence = isSameLength ? moved.filter((index) => isSole.get(now[index].digest)).length / 2 : moved.length;
    if (series === undefined && evidence > added) return false;
    if (!this.differ(olds)) return isSameLength;
    const atStake = isSameLength || series ? olds : moved.map((index) => pairing.partners[index]);
    if (atStake.some((old) => this.known.unknownIn(was[old]))) this.refuse(atStake, now[moved[0]], SCALAR);
    return false;
  }

  /** The unpaired items of one name that stand before the same paired item. */
  private gaps(): Iterable<Candidates> {
    const { pairing, was, now } = this;
    const { olds, news } = this.unpaired();
    const gaps = new Map<string, Candidates>();
    let next = 0;
    for (const old of olds) {
      for (next = Math.max(next, old); next < was.length && !pairing.isTaken(next);) next++;
      const key = `${next} ${kindOf(was[old])}`;
      if (!gaps.has(key)) gaps.set(key, { olds: [], news: [] });
      gaps.get(key)!.olds.push(old);
    }
    next = 0;
    for (const index of news) {
      for (next = Math.max(next, index); next < now.length && pairing.partners[next] < 0;) next++;
      gaps.get(`${pairing.partners[next] ?? was.length} ${kindOf(now[index])}`)?.news.push(index);
    }
    return gaps.values();
  }

  private matchGap({ olds, news }: Candidates, isList: boolean, areCopies: boolean): void {
    const { pairing, now } = this;
    news.slice(0, olds.length).forEach((index, rank) => {
      const item = now[index];
      if (isList && isObject(item)) {
        if (!this.isChangedCopy(olds[rank], item, areCopies)) return;
      } else if (isList && rank === 0 && news.length < olds.length && this.differ(olds)) {
        this.refuse(olds, item, SCALAR);
      }
      pairing.pair(olds[rank], index);
    });
  }

  /** For an object that stands in the place of an old one, and shares nothing with just that one. */
  private isChangedCopy(old: number, item: Branch, areCopies: boolean): boolean {
    const { was, now, hasSurvivors } = this;
    if (!hasSurvivors && (areCopies || isSimilar(was[old], item))) return true;
    const isMapped = !hasSurvivors && was.length === now.length;
    const isPlain = isPlainObject(item.value);
    // A model of one field has nothing left to know a changed copy by, but its place.
    if (isMapped && isPlain && hasOneField(was[old])) return true;
    if (this.known.unknownIn(was[old]) && (isPlain ? !this.isSibling(was[old], item) : isMapped)) {
      this.refuse([old], item, isPlain ? COPY_OR_NEW : COPY);
    }
    return false;
  }

  /** Whether `item` is like all the items, but differs from `old` in what tells them apart, such as its name. */
  private isSibling(old: Node, item: Node): boolean {
    const [ours, theirs] = [partsOf(old), new Set(partsOf(item))];
    const isSole = (this.soleParts ??= soleKeysOf(this.was.flatMap(partsOf)));
    const shared = ours.filter((part) => theirs.has(part));
    return (
      2 * shared.length > ours.length &&
      ours.some((part) => isSole.get(part)) &&
      !shared.some((part) => isSole.get(part))
    );
  }

  /** An object of one field that was copied, changed and moved looks just like a new one. */
  private refuseUntraceable(): void {
    const { was, now } = this;
    const { olds, news } = this.unpaired();
    const copies = news.map((index) => now[index]).filter((item) => isObject(item) && isPlainObject(item.value));
    const byKind = new Map(copies.map((item) => [kindOf(item), item]));
    for (const old of olds) {
      const item = byKind.get(kindOf(was[old]));
      if (item && hasOneField(was[old]) && this.known.unknownIn(was[old])) this.refuse([old], item, COPY_OR_NEW);
    }
  }

  /** Whether it matters which of these old items a new one is taken for. */
  private differ(olds: readonly number[]): boolean {
    const first = this.known.unknownIn(this.was[olds[0]]);
    return olds.some((old) => this.known.unknownIn(this.was[old]) !== first);
  }

  private refuse(olds: readonly number[], item: Node, remedy: string): never {
    const unknown = olds.map((old) => this.known.unknownIn(this.was[old])).find(Boolean)!;
    refuseGuess(isBranch(item) ? item : item.parent, unknown, isObject(item) && remedy === SCALAR ? COPY : remedy);
  }
}

const SCALAR = 'make the item a class with an @XMLText field, or make one kind of change at a time and edit the output';
export const COPY = 'change or move the decoded object and not a copy of it, or remove it first and edit the output';
const COPY_OR_NEW = 'change the decoded object and not a copy of it, or make a new item with create()';

export function refuseGuess(item: Branch, unknown: string, remedy: string): never {
  const risk = `${clip(unknown)}, which the model doesn't know, could be lost or go to another item`;
  fail(`it is not clear which old item this one comes from, so ${risk}: ${remedy}`, item.path);
}

function identityOf(node: Node): object | undefined {
  return isBranch(node) ? node.identity : undefined;
}

function isObject(node: Node): node is Branch {
  return isBranch(node) && node.identity !== undefined && node.identity === node.value;
}

/** An array or a date may be changed where it is. One that stands twice tells nothing: a `scalar` may share its values. */
function soleValuesOf(nodes: readonly Node[]): (node: Node) => object | undefined {
  const valueOf = (node: Node): object | undefined =>
    isBranch(node) && node.identity === undefined && typeof node.value === 'object' && node.value !== null
      ? node.value
      : undefined;
  const isSole = soleKeysOf(nodes.map(valueOf));
  return (node) => (isSole.get(valueOf(node)) ? valueOf(node) : undefined);
}

/** For each key, whether it occurs just once. */
function soleKeysOf(keys: readonly unknown[]): Map<unknown, boolean> {
  const isSole = new Map<unknown, boolean>();
  for (const key of keys) isSole.set(key, !isSole.has(key));
  return isSole;
}

function kindOf(node: Node): string {
  // A group has no name, but may have that of its case.
  if (node.kind === 'group') return typeof node.path.key === 'string' ? `(${node.path.key})` : '()';
  if (isBranch(node)) return nameKey(node.name);
  return textOf(node.leaf) === undefined ? `#${node.digest}` : '#text';
}
