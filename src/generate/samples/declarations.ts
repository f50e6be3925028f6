import { type ComplexType, type ElementDeclaration, type Name, type Particle, type Type, XSI } from '../components.js';
import type { SourceLocation } from '../report.js';
import type { Family } from './families.js';
import { afterMerging, contentKind, type ElementUse, isSimple, type NamedShape, runsOf, type Shape } from './shapes.js';
import { typeOf } from './values.js';

/** What a type takes from a shape. A base and its subtypes divide the attributes and the children, by their keys. */
interface TypeShare {
  readonly place: SourceLocation;
  /** A nil element with attributes or an `xsi:type` is an instance too, and lacks every child. */
  readonly hasNilInstances: boolean;
  readonly hasAttribute?: (key: string) => boolean;
  readonly hasChild?: (key: string) => boolean;
}

/** Turns what was seen into the components that a schema would have had. */
export class Declarations {
  readonly subtypes: ComplexType[] = [];
  /** Children that became a list of choices only because their order differed. */
  readonly reordered: string[][] = [];
  /** All exist before any has its type, because types refer to them in cycles. */
  private readonly elements = new Map<ElementUse, ElementDeclaration & { type: Type }>();

  constructor(
    uses: readonly ElementUse[],
    families: readonly Family[],
    private readonly isUnordered: boolean,
  ) {
    for (const use of uses) {
      const { name, place, isNillable } = use;
      this.elements.set(use, { kind: 'element', name, place, isNillable, type: typeOf(use.shape.values) });
    }
    for (const [use, element] of this.elements) {
      if (isSimple(use) || use.types.size > 0) continue;
      const { shape, place } = use;
      const hasNilInstances = use.isNillable && (shape.attributes.size > 0 || shape.declaresForValues);
      const share = { place, hasNilInstances };
      element.type = { ...withAttributes(shape, share), ...this.contentOf(shape, share) };
    }
    for (const family of families) this.addFamily(family);
  }

  of(use: ElementUse): ElementDeclaration {
    return this.elements.get(afterMerging(use))!;
  }

  private addFamily({ uses, types, whole, isAbstract, base: { attributes, children, hasText } }: Family): void {
    const hasNilInstances = whole.nilCount > 0;
    const inherited: TypeShare = {
      hasNilInstances,
      place: uses[0].place,
      hasAttribute: (key) => attributes.has(key),
      hasChild: (key) => children.has(key),
    };
    const content = hasText || children.size > 0 ? this.contentOf(whole, inherited) : {};
    const base: ComplexType = {
      ...withAttributes(whole, inherited),
      ...content,
      name: baseName(uses, types),
      isAbstract,
      hasTypedNil: types.some(({ shape }) => shape.nilCount > 0),
    };
    for (const use of uses) this.elements.get(use)!.type = base;

    for (const { name, place, shape } of types) {
      const own: TypeShare = {
        hasNilInstances,
        place,
        hasAttribute: (key) => !attributes.has(key),
        hasChild: (key) => !children.has(key),
      };
      // Where the base has children, the blanks in a subtype that has none are no text.
      const addsContent = !hasText && (children.size === 0 || shape.children.size > 0);
      const added = addsContent ? this.contentOf(shape, own) : { text: base.text, isMixed: base.isMixed };
      const type = { ...withAttributes(shape, own), ...added, hasAnyAttribute: false };
      this.subtypes.push({ ...type, name, base, derivation: 'extension' });
    }
  }

  private contentOf(shape: Shape, share: TypeShare): Pick<ComplexType, 'content' | 'text' | 'isMixed'> {
    const { place, hasNilInstances, hasChild = () => true } = share;
    const kind = contentKind(shape);
    if (kind === 'text') return { text: typeOf(shape.values) };
    const children = new Map([...shape.children].filter(([key]) => hasChild(key)));
    if (children.size === 0) return {};

    // Samples can't show that a list must have an item, so none has a minimum.
    const choice = (keys: string[]): Particle => {
      const particles = keys.map((key) => ({ min: 1, max: 1, term: this.of(children.get(key)!.use) }));
      return { min: 0, max: Infinity, term: { kind: 'choice', place, particles } };
    };
    if (kind === 'mixed') return { isMixed: true, content: choice([...children.keys()]) };
    const runs = runsOf(children);
    const particles = (this.isUnordered ? runs.flat().map((key) => [key]) : runs).map((keys): Particle => {
      if (keys.length > 1) {
        const members = keys.map((key) => children.get(key)!);
        const names = members.map(({ use }) => use.name.local);
        if (members.some(({ isInterleaved }) => !isInterleaved)) this.reordered.push(names);
        return choice(keys);
      }
      const { use, count, repeats } = children.get(keys[0])!;
      const isRequired = !repeats && !hasNilInstances && count === shape.count - shape.nilCount;
      return { min: isRequired ? 1 : 0, max: repeats ? Infinity : 1, term: this.of(use) };
    });
    return { content: { min: 1, max: 1, term: { kind: this.isUnordered ? 'all' : 'sequence', place, particles } } };
  }
}

/** Each root has a class of its own, and those can share subtypes only through a base that has a name. */
function baseName(uses: readonly ElementUse[], types: readonly NamedShape[]): Name | undefined {
  if (uses.filter((use) => use.isRoot).length < 2) return undefined;
  let local = `${uses[0].name.local}Base`;
  while (types.some(({ name }) => name.local === local)) local += 'Type';
  return { namespace: uses[0].name.namespace, local };
}

function withAttributes(shape: Shape, { place, hasAttribute = () => true }: TypeShare): ComplexType {
  const attributes = [...shape.attributes]
    .filter(([key]) => hasAttribute(key))
    .map(([, { name, count, values }]) => {
      // A schema location is only a hint.
      const isRequired = count === shape.count && name.namespace !== XSI;
      return { name, place, type: typeOf(values), isRequired };
    });
  return { kind: 'complex', place, attributes, hasAnyAttribute: shape.declaresForValues };
}
