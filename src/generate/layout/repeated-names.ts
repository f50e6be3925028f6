// A name at two places in a row. Under `ordered`, a child goes to the first field that claims it and is not full, from
// the last filled one on. Where that could be the wrong field, the items from one place to the other become one list.

import type { Report } from '../report.js';
import {
  ANY,
  couldMatch,
  isFlat,
  isLeaf,
  type Item,
  type Leaves,
  leavesOf,
  listOf,
  MANY_NAMES,
  optional,
  shareName,
} from './items.js';

export interface InheritedItem extends Item {
  /** Its field reads nothing in this class. */
  readonly isDisabled?: boolean;
}

export interface MergedRow {
  readonly items: readonly Item[];
  /** Whether a name is still at two places. */
  readonly isOrdered: boolean;
}

/** For the row of a class, which follows the items of its base class. Those can't change, and are not given back. */
export function mergeAmbiguous(items: readonly Item[], inherited: readonly InheritedItem[], report: Report): MergedRow {
  const row = new Row();
  for (const item of inherited) row.push(item);
  let isOrdered = false;
  for (const item of items) {
    const rivals = row.rivalsOf(item);
    const ambiguous = rivals.filter((index) => row.couldTake(index, item));
    isOrdered ||= ambiguous.length < rivals.length || ambiguous.some((index) => index < inherited.length);
    const start = Math.min(...ambiguous);
    if (start === Infinity) {
      row.push(item);
    } else if (start >= inherited.length) {
      row.push(listWithLeadingWildcards([...row.cut(start), item], report));
    } else {
      // An inherited field may take the elements that were meant for these items, so none can be required.
      const stretch = [...row.cut(Math.min(...ambiguous.filter((index) => index >= inherited.length))), item];
      row.push(optional(stretch.length === 1 && isFlat(item.term) ? item : listOf(stretch, report)));
      const [leaf] = leavesOf(item.term).values();
      const isShadowed = ambiguous.some((index) => inherited[index] && !inherited[index].isDisabled);
      if (item.min > 0 && isShadowed) {
        report.warn('a field of the base class may read this too, so it is optional', leaf.place);
      }
      if (inherited.some(({ term }) => couldMatch(leavesOf(term), leavesOf(item.term)))) {
        report.warn("the base's wildcard allows this name too, but such an element is always read here", leaf.place);
      }
    }
  }
  return { items: row.items.slice(inherited.length), isOrdered };
}

/** In `(any, a)` the first element is the wildcard's, even if it is an `<a>`. */
function listWithLeadingWildcards(items: readonly Item[], report: Report): Item {
  const list = listOf(items, report);
  const [{ term, min }] = items;
  const count = term.kind === 'any' ? min : term.kind === 'cases' && min > 0 ? (term.leadingWildcards ?? 0) : 0;
  const isContested = list.term.kind === 'cases' && count > 0 && couldMatch(list.term.leaves, list.term.leaves);
  return isContested ? { ...list, term: { ...list.term, leadingWildcards: count } } : list;
}

/**
 * A group at the end of a row would take the elements that a subtype adds after it, and miss its other parts. There it
 * becomes a list.
 */
export function flattenBeforeSubtypes(items: readonly Item[], added: () => Leaves, report: Report): readonly Item[] {
  const end = items.findLastIndex(({ min }) => min > 0);
  return items.map((item, index) => {
    if (index < end || isFlat(item.term)) return item;
    const [ours, theirs] = [leavesOf(item.term), added()];
    const isShared = shareName(ours, theirs) || couldMatch(theirs, ours);
    return isShared ? listOf([item], report) : item;
  });
}

/** For a group or a branch of a choice, where each name has one place. */
export function mergeRepeatedNames(items: readonly Item[], report: Report): readonly Item[] {
  if (items.length < 2) return items;
  const row = new Row();
  for (const item of items) {
    const start = Math.min(...row.rivalsOf(item));
    row.push(start === Infinity ? item : listOf([...row.cut(start), item], report));
  }
  return row.items;
}

class Row {
  readonly items: Item[] = [];
  private readonly lastPlaces = new Map<string, number>();
  /** The items with many names, which are left out of `lastPlaces`. */
  private large: number[] = [];
  private wildcards: number[] = [];
  /** Once the decoder is past this item, it never returns to one before it. */
  private lastRequired = -1;

  push(item: Item): void {
    const index = this.items.push(item) - 1;
    const leaves = leavesOf(item.term);
    if (leaves.size > MANY_NAMES) this.large.push(index);
    else for (const key of leaves.keys()) this.lastPlaces.set(key, index);
    if (leaves.has(ANY)) this.wildcards.push(index);
    if (item.min > 0) this.lastRequired = index;
  }

  /** Removes the end of the row. The item that is pushed next has all of its names. */
  cut(start: number): Item[] {
    this.wildcards = this.wildcards.filter((index) => index < start);
    this.large = this.large.filter((index) => index < start);
    const end = this.items.splice(start);
    for (const { term } of end) {
      if (leavesOf(term).size <= MANY_NAMES) for (const key of leavesOf(term).keys()) this.lastPlaces.delete(key);
    }
    if (this.lastRequired >= start) this.lastRequired = this.items.findLastIndex(({ min }) => min > 0);
    return end;
  }

  /** The places that could read an element that `item` reads. */
  rivalsOf({ term }: Item): number[] {
    const leaves = leavesOf(term);
    const named = this.lastPlacesOf(leaves);
    const earlier = this.wildcards.filter((index) => couldMatch(this.leavesAt(index), leaves));
    const matched = leaves.has(ANY) ? [...this.items.keys()].filter((at) => couldMatch(leaves, this.leavesAt(at))) : [];
    return [...new Set([...named, ...earlier, ...matched])];
  }

  /** Whether a child could go to the wrong one of `item` and its rival at `index`. */
  couldTake(index: number, item: Item): boolean {
    const { term, min, max } = this.items[index];
    const [theirs, ours] = [leavesOf(term), leavesOf(item.term)];
    // The decoder prefers a named field to a wildcard, however far ahead that field is.
    if (couldMatch(theirs, ours)) return true;
    if (index < this.lastRequired) return false;
    const isShared = shareName(ours, theirs);
    // An optional wildcard loses nothing if an earlier field takes the element.
    if (!isShared && item.min === 0 && isFlat(term) && isFlat(item.term)) return false;
    // `a, a` is clear, but reads better as a list.
    if (isShared && index === this.items.length - 1 && isLeaf(term) && isLeaf(item.term)) return true;
    return min < max || !isFlat(term);
  }

  /** For each of these names that the row has, the last item that has it. */
  private lastPlacesOf(leaves: Leaves): number[] {
    const large = this.large.filter((index) => shareName(this.leavesAt(index), leaves));
    const names = large.length === 0 && this.lastPlaces.size < leaves.size ? this.lastPlaces : leaves;
    return [...names.keys()]
      .filter((key) => leaves.has(key))
      .map((key) => Math.max(this.lastPlaces.get(key) ?? -1, large.findLast((at) => this.leavesAt(at).has(key)) ?? -1))
      .filter((index) => index >= 0);
  }

  private leavesAt(index: number) {
    return leavesOf(this.items[index].term);
  }
}
