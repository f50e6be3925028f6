// Samples name subtypes with xsi:type, but never their base. It is made up of what they have in common.

import { XSI } from '../components.js';
import { remember } from '../remember.js';
import {
  contentKind,
  current,
  isSimple,
  mergeSites,
  type NamedShape,
  type Shape,
  type Site,
  stretchesOf,
  sumOf,
} from './shapes.js';
import { typeOf } from './values.js';

/** Subtypes, and the sites where they stand. A class has one base, so sites that share a subtype share all. */
export interface Family {
  readonly sites: readonly Site[];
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

export function familiesOf(sites: readonly Site[], isUnordered: boolean): Family[] {
  for (;;) {
    const typed = sites.filter((site) => !site.mergedInto && site.types.size > 0);
    const families = connected(typed).map((group) => familyOf(group, isUnordered));
    // A child in a base has one site for all subtypes, and merging two sites can join two families.
    if (!families.some(mergeInheritedChildren)) return families;
  }
}

function connected(sites: readonly Site[]): Site[][] {
  const sitesOf = new Map<NamedShape, Site[]>();
  for (const site of sites) for (const type of site.types) remember(sitesOf, type, () => []).push(site);
  const left = new Set(sites);
  const groups: Site[][] = [];
  for (const first of left) {
    const group = new Set([first]);
    for (const site of group) {
      left.delete(site);
      for (const type of site.types) for (const other of sitesOf.get(type)!) group.add(other);
    }
    groups.push([...group]);
  }
  return groups;
}

function familyOf(sites: readonly Site[], isUnordered: boolean): Family {
  const types = [...new Set(sites.flatMap((site) => [...site.types]))];
  const subtypes = types.map(({ shape }) => shape);
  const untyped = sumOf(sites.map(({ shape }) => shape));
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
    children = stretchesOf(whole.children).flat().filter(isCommon);
  } else if (contentKind(whole) === 'elements') {
    // An extension adds children only at the end.
    const stretches = stretchesOf(whole.children);
    const needed = stretches.findLastIndex((stretch) => stretch.some((key) => untyped.children.has(key))) + 1;
    const isCommon = (stretch: string[]): boolean => stretch.every((key) => agree((shape) => childType(shape, key)));
    const end = stretches.findIndex((stretch, index) => index >= needed && !isCommon(stretch));
    children = stretches.slice(0, end < 0 ? undefined : end).flat();
  } else if (contentKind(whole) !== 'empty') {
    // One field has to say whether an element is nil, whatever its subtype, and for text that is the text's own.
    hasText = contentKind(untyped) !== 'empty' || whole.nilCount > 0 || (untyped.count === 0 && agree(textType));
    if (hasText) children = [...whole.children.keys()];
  }
  const base = { attributes: new Set(attributes), children: new Set(children), hasText };
  return { sites, types, whole, isAbstract: untyped.count === 0, base };
}

function attributeType({ attributes }: Shape, key: string): string | undefined {
  return attributes.has(key) ? typeOf(attributes.get(key)!.values).local : undefined;
}

function childType({ children }: Shape, key: string): Site | string | undefined {
  const site = children.has(key) ? current(children.get(key)!.site) : undefined;
  return site && isSimple(site) ? typeOf(site.shape.values).local : site;
}

function textType(shape: Shape): string | undefined {
  return contentKind(shape) === 'text' ? typeOf(shape.values).local : undefined;
}

function mergeInheritedChildren({ sites, types, whole, base }: Family): boolean {
  let hasMerged = false;
  for (const { shape } of [...sites, ...types]) {
    for (const [key, { site }] of shape.children) {
      if (base.children.has(key) && mergeSites(whole.children.get(key)!.site, site)) hasMerged = true;
    }
  }
  return hasMerged;
}
