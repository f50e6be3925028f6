// Joins the package's axes and predicates into paths (XPath 1.0, sections 2 and 3.3), without its quadratic sorting.

import type { DOMNode } from '../../dom/nodes.js';
import { engine, type Expression, type Focus, type PathExpression, type Step, type Value } from './engine.js';
import { LinearNodeSet } from './node-set.js';

export function evaluatePath(path: PathExpression, outer: Focus, root: () => DOMNode): Value {
  const { filter, locationPath } = path;
  const predicates = path.filterPredicates ?? [];
  const focus = outer.clone();
  let nodes: readonly DOMNode[] = [outer.contextNode];
  if (filter) {
    const value = filter.evaluate(outer);
    if (!locationPath && predicates.length === 0) return value;
    if (!(value instanceof engine.XNodeSet)) throw new Error('only nodes can take a predicate or a further step');
    nodes = keep(value.toArray(), predicates, focus);
  } else if (locationPath?.absolute) {
    nodes = [root()];
  }
  for (const step of locationPath?.steps ?? []) nodes = takeStep(step, nodes, focus);
  return new LinearNodeSet(nodes);
}

function takeStep(step: Step, starts: readonly DOMNode[], focus: Focus): DOMNode[] {
  const { axis, predicates } = step;
  const takesSubtrees =
    predicates.length === 0 && (axis === engine.Step.DESCENDANT || axis === engine.Step.DESCENDANTORSELF);
  const found = new Set<DOMNode>();
  for (const start of starts) {
    if (takesSubtrees && found.has(start)) continue;
    for (const node of keep(engine.PathExpr.applyStep(step, focus, start), predicates, focus)) found.add(node);
  }
  return [...found];
}

function keep(nodes: readonly DOMNode[], predicates: readonly Expression[], focus: Focus): readonly DOMNode[] {
  return predicates.reduce(
    (candidates, predicate) =>
      candidates.filter((node, index) => {
        focus.contextNode = node;
        focus.contextPosition = index + 1;
        focus.contextSize = candidates.length;
        return engine.PathExpr.predicateMatches(predicate, focus);
      }),
    nodes,
  );
}
