import { keyOf } from '../components.js';
import { remember } from '../remember.js';
import { contentKind, type ElementUse, isSimple, mergeUses, type Shape } from './shapes.js';

/** Elements of one name get one class where they look alike, whatever their parents. That finds recursion too. */
export function mergeAlike(uses: readonly ElementUse[]): void {
  const kept = new Map<string, ElementUse[]>();
  // Simple ones last, so that an empty <address/> joins the <address> that has children.
  for (const use of [...uses.filter((each) => !isSimple(each)), ...uses.filter(isSimple)]) {
    const namesakes = remember(kept, keyOf(use.name), () => []);
    const twin = namesakes.find((other) => areAlike(other, use));
    if (twin) mergeUses(twin, use);
    else if (!isSimple(use)) namesakes.push(use);
  }
}

function areAlike(known: ElementUse, use: ElementUse): boolean {
  if (known.types.size > 0 && use.types.size > 0) return true;
  const kinds = [contentKind(known.shape), contentKind(use.shape)];
  if (isSimple(use)) return kinds[1] === 'empty' ? kinds[0] === 'elements' : kinds[0] === 'mixed';
  if (kinds.includes('elements') && kinds.includes('text')) return false;
  const [few, many] = [membersOf(known.shape), membersOf(use.shape)].sort((a, b) => a.size - b.size);
  return [...few].filter((member) => many.has(member)).length > few.size / 2;
}

function membersOf({ attributes, children, hasText }: Shape): Set<string> {
  return new Set([
    ...[...attributes.keys()].map((key) => `@${key}`),
    ...children.keys(),
    ...(hasText ? ['#text'] : []),
  ]);
}

/** Inside mixed content a space separates words, as in `<p>one<b> <i>two</i></b></p>`. */
export function spreadMixedContent(uses: readonly ElementUse[]): void {
  const shapesOf = ({ shape, types }: ElementUse): Shape[] => [shape, ...[...types].map((type) => type.shape)];
  const mixed = new Set(uses.flatMap(shapesOf).filter((shape) => contentKind(shape) === 'mixed'));
  for (const { children } of mixed) {
    for (const shape of [...children.values()].flatMap((child) => shapesOf(child.use))) {
      if (shape.hasSpace && shape.children.size > 0) mixed.add(Object.assign(shape, { hasText: true }));
    }
  }
}
