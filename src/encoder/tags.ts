// Small changes to the start tag of a box that is being built.

import { appended, Attribute, type ElementBox, KeyedBox, NO_ATTRIBUTES } from '../boxes/elements.js';
import { NullBox } from '../boxes/leaves.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { ModelScope } from '../keys/model-scope.js';
import { Name, XSI_NAMESPACE } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';

export function newBox(name: Name, path: CodingPath): KeyedBox {
  return new KeyedBox(name, NO_ATTRIBUTES, NamespaceScope.root, undefined, path, undefined);
}

export function asKeyed(box: ElementBox): KeyedBox {
  if (box.kind === 'keyed') return box;
  const keyed = newBox(box.name, box.origin as CodingPath);
  keyed.attributes = box.attributes;
  for (const child of box.load()) keyed.append(child);
  return keyed;
}

export function addAttribute(box: KeyedBox, name: Name, value: string, path: CodingPath): void {
  const own = box.attributes === NO_ATTRIBUTES ? undefined : (box.attributes as Attribute[]);
  box.attributes = appended(own, new Attribute(name, value, path));
}

/** Declares more prefixes. Those that the box has already win. */
export function addDeclarations(box: KeyedBox, declarations: ReadonlyMap<string, string> | undefined): KeyedBox {
  if (declarations) {
    box.declarations = box.declarations ? new Map([...declarations, ...box.declarations]) : declarations;
  }
  return box;
}

const schemaInstanceNames = new WeakMap<ModelScope, Record<'type' | 'nil', Name>>();

/** `xsi:local`, with the model's own prefix for that namespace if it has one. */
export function schemaInstanceName(scope: ModelScope, local: 'type' | 'nil'): Name {
  let names = schemaInstanceNames.get(scope);
  if (names === undefined) {
    const spell = (name: string): Name =>
      Name.written(scope.spell(Name.written(name).in(XSI_NAMESPACE))).in(XSI_NAMESPACE);
    schemaInstanceNames.set(scope, (names = { type: spell('xsi:type'), nil: spell('xsi:nil') }));
  }
  return names[local];
}

/** What `null` is written as. */
export function nullIn(scope: ModelScope): NullBox {
  return new NullBox(schemaInstanceName(scope, 'nil'));
}

export function sortAttributes(box: KeyedBox): void {
  box.attributes = sortedByName(box.attributes, ({ name }) => name.qualified);
}

export function sortedByName<T>(items: readonly T[], nameOf: (item: T) => string): T[] {
  return [...items].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : +(nameOf(a) > nameOf(b))));
}
