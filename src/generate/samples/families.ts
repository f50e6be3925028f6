// Samples name subtypes with xsi:type, but never their base. It is made up of what they have in common.

import { XSI } from '../components.js';
import { remember } from '../remember.js';
import {
  afterMerging,
  contentKind,
  type ElementUse,
  isSimple,
  mergeUses,
  type NamedShape,
  runsOf,
  type Shape,
  sumOf,
} from './shapes.js';
import { typeOf } from './values.js';

/** Subtypes, and the elements that have them. A class has one base, so elements that share a subtype share all. */
export interface Family {
  readonly uses: readonly ElementUse[];
  readonly types: readonly NamedShape[];
  /** Of all its elements together. */
  readonly whole: Shape;
  /** Whether every element has an `xsi:type`. */
  readonly isAbstract: boolean;
  readonly base: {
    readonly attributes: ReadonlySet<string>;
    readonly children: ReadonlySet<string>;
    /** The base has the text or the mixed content, and subtypes add only attributes. */
    readonly hasText: boolean;
  };
}

export function familiesOf(uses: readonly ElementUse[], isUnordered: boolean): Family[] {
  for (;;) {
    const typed = uses.filter((use) => !use.mergedInto && use.types.size > 0);
    const families = connected(typed).map((group) => familyOf(group, isUnordered));
    // A child in a base is one element for all subtypes, and merging two elements can join two families.
    if (!families.some(mergeInheritedChildren)) return families;
  }
}

function connected(uses: readonly ElementUse[]): ElementUse[][] {
  const usesOf = new Map<NamedShape, ElementUse[]>();
  for (const use of uses) for (const type of use.types) remember(usesOf, type, () => []).push(use);
  const left = new Set(uses);
  const groups: ElementUse[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const use of group) {
      left.delete(use);
      for (const type of use.types) for (const other of usesOf.get(type)!) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}

function familyOf(uses: readonly ElementUse[], isUnordered: boolean): Family {
  const types = [...new Set(uses.flatMap((use) => [...use.types]))];
  const subtypes = types.map(({ shape }) => shape);
  const untyped = sumOf(uses.map(({ shape }) => shape));
  const whole = sumOf([untyped, ...subtypes]);
  /** Whether every subtype has something, and it is the same in each. */
  const agree = (aspect: (shape: Shape) => unknown): boolean =>
    subtypes.every((shape) => aspect(shape) !== undefined && aspect(shape) === aspect(subtypes[0]));

  const attributes = [...whole.attributes.keys()].filter(
    (key) => untyped.attributes.has(key) || key.startsWith(`{${XSI}}`) || agree((shape) => attributeType(shape, key)),
  );
  let children: string[] = [];
  let hasText = false;
  if (contentKind(whole) === 'elements' && isUnordered) {
    const isCommon = (key: string): boolean => untyped.children.has(key) || agree((shape) => childType(shape, key));
    children = runsOf(whole.children).flat().filter(isCommon);
  } else if (contentKind(whole) === 'elements') {
    // An extension adds children only at the end.
    const runs = runsOf(whole.children);
    const needed = runs.findLastIndex((run) => run.some((key) => untyped.children.has(key))) + 1;
    const isCommon = (run: string[]): boolean => run.every((key) => agree((shape) => childType(shape, key)));
    const end = runs.findIndex((run, index) => index >= needed && !isCommon(run));
    children = runs.slice(0, end < 0 ? undefined : end).flat();
  } else if (contentKind(whole) !== 'empty') {
    // One field has to say whether an element is nil, whatever its subtype, and for text that is the text's own.
    hasText = contentKind(untyped) !== 'empty' || whole.nilCount > 0 || (untyped.count === 0 && agree(textType));
    if (hasText) children = [...whole.children.keys()];
  }
  const base = { attributes: new Set(attributes), children: new Set(children), hasText };
  return { uses, types, whole, isAbstract: untyped.count === 0, base };
}

function attributeType({ attributes }: Shape, key: string): string | undefined {
  return attributes.has(key) ? typeOf(attributes.get(key)!.values).local : undefined;
}

function childType({ children }: Shape, key: string): ElementUse | string | undefined {
  const use = children.has(key) ? afterMerging(children.get(key)!.use) : undefined;
  return use && isSimple(use) ? typeOf(use.shape.values).local : use;
}

function textType(shape: Shape): string | undefined {
  return contentKind(shape) === 'text' ? typeOf(shape.values).local : undefined;
}

function mergeInheritedChildren({ uses, types, whole, base }: Family): boolean {
  let hasMerged = false;
  for (const { shape } of [...uses, ...types]) {
    for (const [key, { use }] of shape.children) {
      if (base.children.has(key) && mergeUses(whole.children.get(key)!.use, use)) hasMerged = true;
    }
  }
  return hasMerged;
}
