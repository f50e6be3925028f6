import type { SeenChild } from './shapes.js';

/**
 * The children in stretches, in an order that every sample keeps. A stretch has several names if each came both before
 * and after another: they are the strongly connected components of "came directly after", by Kosaraju's algorithm.
 */
export function stretchesOf(children: ReadonlyMap<string, SeenChild>): string[][] {
  const keys = [...children.keys()];
  const rank = new Map(keys.map((key, index) => [key, index]));
  const after = keys.map((key) => [...children.get(key)!.next].flatMap((next) => rank.get(next) ?? []));
  const before = keys.map((): number[] => []);
  after.forEach((nexts, index) => nexts.forEach((next) => before[next].push(index)));

  // Going back from each name in the order of first sight keeps that order wherever the samples leave a choice.
  const visited = new Set<number>();
  const finished = keys.flatMap((_, index) => depthFirst(index, before, visited));
  visited.clear();
  const stretches = finished.reverse().map((index) => depthFirst(index, after, visited));
  return stretches
    .filter((stretch) => stretch.length > 0)
    .map((stretch) => stretch.sort((a, b) => a - b).map((index) => keys[index]))
    .reverse();
}

/** The nodes that are newly reached, each after those that it leads to. A loop, because chains can be long. */
function depthFirst(start: number, edges: readonly number[][], visited: Set<number>): number[] {
  const finished: number[] = [];
  const path = visited.has(start) ? [] : [{ node: start, edge: 0 }];
  visited.add(start);
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const node = edges[step.node].at(step.edge++);
    if (node === undefined) {
      finished.push(path.pop()!.node);
    } else if (!visited.has(node)) {
      visited.add(node);
      path.push({ node, edge: 0 });
    }
  }
  return finished;
}
