import { keyOf } from '../components.js';
import { remember } from '../remember.js';
import { contentKind, isSimple, mergeSites, type Shape, type Site } from './shapes.js';

/** Elements of one name get one class where they look alike, whatever their parents. That also ties up recursion. */
export function mergeAlike(sites: readonly Site[]): void {
  const kept = new Map<string, Site[]>();
  // Simple ones last, so that an empty element finds the class that it is an empty case of.
  for (const site of [...sites.filter((each) => !isSimple(each)), ...sites.filter(isSimple)]) {
    const namesakes = remember(kept, keyOf(site.name), () => []);
    const twin = namesakes.find((other) => areAlike(other, site));
    if (twin) mergeSites(twin, site);
    else if (!isSimple(site)) namesakes.push(site);
  }
}

function areAlike(known: Site, site: Site): boolean {
  if (known.types.size > 0 && site.types.size > 0) return true;
  const kinds = [contentKind(known.shape), contentKind(site.shape)];
  if (isSimple(site)) return kinds[1] === 'empty' ? kinds[0] === 'elements' : kinds[0] === 'mixed';
  if (kinds.includes('elements') && kinds.includes('text')) return false;
  const [few, many] = [membersOf(known.shape), membersOf(site.shape)].sort((a, b) => a.size - b.size);
  return [...few].filter((member) => many.has(member)).length > few.size / 2;
}

function membersOf({ attributes, children, hasText }: Shape): Set<string> {
  return new Set([
    ...[...attributes.keys()].map((key) => `@${key}`),
    ...children.keys(),
    ...(hasText ? ['#text'] : []),
  ]);
}

/** Inside mixed content a space parts words, as in `<p>one<b> <i>two</i></b></p>`. */
export function spreadMixedContent(sites: readonly Site[]): void {
  const shapesOf = ({ shape, types }: Site): Shape[] => [shape, ...[...types].map((type) => type.shape)];
  const mixed = new Set(sites.flatMap(shapesOf).filter((shape) => contentKind(shape) === 'mixed'));
  for (const { children } of mixed) {
    for (const shape of [...children.values()].flatMap((child) => shapesOf(child.site))) {
      if (shape.hasSpace && shape.children.size > 0) mixed.add(Object.assign(shape, { hasText: true }));
    }
  }
}
