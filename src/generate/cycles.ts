/**
 * The strongly connected components of a graph, by Kosaraju's algorithm. Each follows all that come `before` it, and
 * otherwise the order of `nodes` stays. Inside one, the nodes are in the order in which the search reached them.
 */
export function cyclesInOrder<T>(nodes: readonly T[], before: (node: T) => Iterable<T>): T[][] {
  const after = new Map(nodes.map((node): [T, T[]] => [node, []]));
  for (const node of nodes) for (const earlier of before(node)) after.get(earlier)!.push(node);
  const visited = new Set<T>();
  const finished = nodes.flatMap((node) => depthFirst(node, before, visited));
  const rank = new Map([...visited].map((node, index) => [node, index]));
  visited.clear();
  return finished
    .reverse()
    .map((start) => depthFirst(start, (node) => after.get(node)!, visited))
    .filter((cycle) => cycle.length > 0)
    .map((cycle) => cycle.sort((a, b) => rank.get(a)! - rank.get(b)!))
    .reverse();
}

/** The nodes that are newly reached, each after those that it leads to. A loop, because chains can be long. */
function depthFirst<T>(start: T, edges: (node: T) => Iterable<T>, visited: Set<T>): T[] {
  const finished: T[] = [];
  const path: { node: T; rest: Iterator<T> }[] = [];
  const enter = (node: T): void => {
    if (!visited.has(node)) path.push({ node, rest: edges(node)[Symbol.iterator]() });
    visited.add(node);
  };
  enter(start);
  for (let step = path.at(-1); step; step = path.at(-1)) {
    const next = step.rest.next();
    if (next.done) finished.push(path.pop()!.node);
    else enter(next.value);
  }
  return finished;
}
