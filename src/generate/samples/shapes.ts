// What the samples showed. Its size follows the number of names in them, and not their length.

import type { Name } from '../components.js';
import { cyclesInOrder } from '../cycles.js';
import type { SourceLocation } from '../report.js';
import { addValues, noValues, type SeenValues } from './values.js';

/** All elements of one name under parents of one name or one `xsi:type`, such as each <title> in an <item>. */
export interface ElementUse {
  readonly name: Name;
  readonly place: SourceLocation;
  isRoot: boolean;
  isNillable: boolean;
  /** Of the elements that have no `xsi:type`. */
  readonly shape: Shape;
  readonly types: Set<NamedShape>;
  mergedInto?: ElementUse;
}

/** All the elements with one `xsi:type`. */
export interface NamedShape {
  readonly name: Name;
  readonly place: SourceLocation;
  readonly shape: Shape;
}

/** What some elements held, taken together. Maps are by `keyOf`, in the order of first sight. */
export interface Shape {
  count: number;
  nilCount: number;
  readonly attributes: Map<string, SeenAttribute>;
  readonly children: Map<string, SeenChild>;
  /** The texts of the elements that had no children. */
  readonly values: SeenValues;
  hasText: boolean;
  /** A blank with no line break, which is layout or text depending on what is around it. */
  hasSpace: boolean;
  /** One of the elements declares a prefix that a value uses, as in `ref="tns:Order"`. */
  declaresForValues: boolean;
}

export interface SeenAttribute {
  readonly name: Name;
  count: number;
  readonly values: SeenValues;
}

export interface SeenChild {
  readonly use: ElementUse;
  /** How many parents had it. */
  count: number;
  repeats: boolean;
  /** It came again after another child, as `a` does in `a b a`. */
  isInterleaved?: boolean | undefined;
  /** The other children that came directly after it. */
  readonly next: Set<string>;
}

export function emptyShape(): Shape {
  const flags = { hasText: false, hasSpace: false, declaresForValues: false };
  return { count: 0, nilCount: 0, attributes: new Map(), children: new Map(), values: noValues(), ...flags };
}

export function contentKind({ children, hasText, hasSpace }: Shape): 'empty' | 'text' | 'elements' | 'mixed' {
  if (children.size > 0) return hasText ? 'mixed' : 'elements';
  return hasText || hasSpace ? 'text' : 'empty';
}

/**
 * The keys of the children in runs, in an order that every sample keeps, and else in the order of first sight. A
 * run has several keys if each came both before and after another.
 */
export function runsOf(children: ReadonlyMap<string, SeenChild>): string[][] {
  const keys = [...children.keys()];
  const rank = new Map(keys.map((key, index) => [key, index]));
  const before = new Map(keys.map((key): [string, string[]] => [key, []]));
  for (const [key, { next }] of children) for (const later of next) before.get(later)?.push(key);
  const runs = cyclesInOrder(keys, (key) => before.get(key)!);
  return runs.map((run) => run.sort((a, b) => rank.get(a)! - rank.get(b)!));
}

/** Whether the elements hold only text, and so need no class. */
export function isSimple({ shape, types }: ElementUse): boolean {
  return shape.attributes.size + shape.children.size + types.size === 0 && !shape.declaresForValues;
}

/** The use that this one was merged into, or else itself. */
export function afterMerging(use: ElementUse): ElementUse {
  while (use.mergedInto) use = use.mergedInto;
  return use;
}

/** Merges two uses of one name. It gives false if they were merged already. */
export function mergeUses(first: ElementUse, second: ElementUse): boolean {
  const [into, from] = [afterMerging(first), afterMerging(second)];
  if (into === from) return false;
  from.mergedInto = into;
  into.isRoot ||= from.isRoot;
  into.isNillable ||= from.isNillable;
  for (const type of from.types) into.types.add(type);
  addShape(into.shape, from.shape);
  return true;
}

/** A child that several of the shapes have keeps its use from the first shape. */
export function sumOf(shapes: readonly Shape[]): Shape {
  const sum = emptyShape();
  for (const shape of shapes) addShape(sum, shape);
  return sum;
}

function addShape(sum: Shape, shape: Shape): void {
  sum.count += shape.count;
  sum.nilCount += shape.nilCount;
  addValues(sum.values, shape.values);
  sum.hasText ||= shape.hasText;
  sum.hasSpace ||= shape.hasSpace;
  sum.declaresForValues ||= shape.declaresForValues;
  for (const [key, { name, count, values }] of shape.attributes) {
    const known = sum.attributes.get(key) ?? { name, count: 0, values: noValues() };
    known.count += count;
    addValues(known.values, values);
    sum.attributes.set(key, known);
  }
  for (const [key, child] of shape.children) {
    const known = sum.children.get(key) ?? { use: child.use, count: 0, repeats: false, next: new Set() };
    known.count += child.count;
    known.repeats ||= child.repeats;
    known.isInterleaved ||= child.isInterleaved;
    for (const next of child.next) known.next.add(next);
    sum.children.set(key, known);
  }
}
