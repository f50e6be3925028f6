import { cyclesInOrder } from '../cycles.js';
import type { SeenChild } from './shapes.js';

/**
 * The children in stretches, in an order that every sample keeps, and else in the order of first sight. A stretch has
 * several names if each came both before and after another.
 */
export function stretchesOf(children: ReadonlyMap<string, SeenChild>): string[][] {
  const keys = [...children.keys()];
  const rank = new Map(keys.map((key, index) => [key, index]));
  const before = new Map(keys.map((key): [string, string[]] => [key, []]));
  for (const [key, { next }] of children) for (const later of next) before.get(later)?.push(key);
  const stretches = cyclesInOrder(keys, (key) => before.get(key)!);
  return stretches.map((stretch) => stretch.sort((a, b) => rank.get(a)! - rank.get(b)!));
}
