import {
  type AttributeUse,
  type ComplexType,
  type ElementDeclaration,
  type Particle,
  type Type,
  XSI,
} from '../components.js';
import type { Place } from '../report.js';
import type { Family } from './families.js';
import { stretchesOf } from './order.js';
import { contentKind, current, isSimple, type Shape, type Site } from './shapes.js';
import { typeOf } from './values.js';

type Content = Pick<ComplexType, 'content' | 'text' | 'isMixed'>;
/** Tells by its key whether an attribute or a child belongs to the type that is being made. */
type Filter = (key: string) => boolean;

const ALL: Filter = () => true;

/** Turns what was seen into the components that a schema would have had. */
export class Declarations {
  readonly subtypes: ComplexType[] = [];
  /** All exist before any has its type, because types refer to them in cycles. */
  private readonly elements = new Map<Site, ElementDeclaration & { type: Type }>();

  constructor(sites: readonly Site[], families: readonly Family[]) {
    for (const site of sites) {
      const { name, place, isNillable } = site;
      this.elements.set(site, { kind: 'element', name, place, isNillable, type: typeOf(site.shape.fit) });
    }
    for (const [site, element] of this.elements) {
      if (isSimple(site) || site.types.size > 0) continue;
      const { shape, place } = site;
      element.type = {
        kind: 'complex',
        place,
        ...attributesOf(shape, place, ALL, site.isRoot),
        ...this.contentOf(shape, place, ALL),
      };
    }
    for (const family of families) this.addFamily(family);
  }

  of(site: Site): ElementDeclaration {
    return this.elements.get(current(site))!;
  }

  private addFamily({ sites, types, whole, isAbstract, base: inherited }: Family): void {
    const { place } = sites[0];
    const isRoot = sites.some((site) => site.isRoot);
    const base: ComplexType = {
      kind: 'complex',
      place,
      isAbstract,
      ...attributesOf(whole, place, (key) => inherited.attributes.has(key), isRoot),
      ...(inherited.hasText || inherited.children.size > 0
        ? this.contentOf(whole, place, (key) => inherited.children.has(key))
        : {}),
    };
    for (const site of sites) this.elements.get(site)!.type = base;
    for (const { name, place, shape } of types) {
      // Blanks in a subtype with no children of its own are not text if its base has some.
      const isDone = inherited.hasText || (inherited.children.size > 0 && shape.children.size === 0);
      this.subtypes.push({
        kind: 'complex',
        name,
        place,
        base,
        derivation: 'extension',
        ...attributesOf(shape, place, (key) => !inherited.attributes.has(key), isRoot),
        ...(isDone
          ? { text: base.text, isMixed: base.isMixed }
          : this.contentOf(shape, place, (key) => !inherited.children.has(key))),
      });
    }
  }

  private contentOf(shape: Shape, place: Place, isOwn: Filter): Content {
    const kind = contentKind(shape);
    if (kind === 'text') return { text: typeOf(shape.fit) };
    const children = new Map([...shape.children].filter(([key]) => isOwn(key)));
    if (children.size === 0) return {};

    const choice = (keys: string[]): Particle => {
      const particles = keys.map((key) => ({ min: 1, max: 1, term: this.of(children.get(key)!.site) }));
      return { min: 0, max: Infinity, term: { kind: 'choice', place, particles } };
    };
    if (kind === 'mixed') return { isMixed: true, content: choice([...children.keys()]) };
    const particles = stretchesOf(children).map((keys): Particle => {
      if (keys.length > 1) return choice(keys);
      const { site, count, repeats } = children.get(keys[0])!;
      // Samples can't show that a list must have an item.
      if (repeats) return { min: 0, max: Infinity, term: this.of(site) };
      return { min: count === shape.count - shape.nilCount ? 1 : 0, max: 1, term: this.of(site) };
    });
    return { content: { min: 1, max: 1, term: { kind: 'sequence', place, particles } } };
  }
}

function attributesOf(
  shape: Shape,
  place: Place,
  isOwn: Filter,
  isRoot: boolean,
): Pick<ComplexType, 'attributes' | 'hasAnyAttribute'> {
  const attributes = [...shape.attributes]
    // The class of a root has fields for schema locations already.
    .filter(([key, { name }]) => isOwn(key) && !(isRoot && name.namespace === XSI))
    .map(([, { name, count, fit }]): AttributeUse => ({
      name,
      place,
      type: typeOf(fit),
      isRequired: count === shape.count,
    }));
  return { attributes, hasAnyAttribute: shape.declaresForValues };
}
