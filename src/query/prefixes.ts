// What a tree needs declared when it is written alone.

import { type ElementBox, isElement, type KeyedBox } from '../boxes/elements.js';
import { refuse } from '../boxes/output-checks.js';
import type { DOMNode } from '../dom/nodes.js';
import { clip } from '../errors.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import { isHTML } from './tree.js';

const PREFIXED_VALUE = /^\s*([^\s:]+):[^\s:]+\s*$/;

/** Of the prefixes in `outer`, those that names in `top` use, and values such as `xsi:type="xs:int"` seem to. */
export function inheritedBindings(top: KeyedBox, outer: NamespaceScope): Map<string, string> {
  const bindings = new Map<string, string>();
  const use = (prefix: string | undefined, { scope }: ElementBox): void => {
    const uri = prefix === undefined ? undefined : outer.uriOf(prefix);
    if (uri && uri === scope.uriOf(prefix!)) bindings.set(prefix!, uri);
  };
  const boxes: ElementBox[] = [top];
  for (const box of boxes) {
    use(box.name.prefix, box);
    for (const { name, value } of box.attributes) {
      if (name.declares !== undefined) continue;
      use(name.prefix || undefined, box);
      use(PREFIXED_VALUE.exec(value)?.[1] ?? (name.isSchemaInstance('type') ? '' : undefined), box);
    }
    for (const child of box.load()) {
      if (isElement(child)) boxes.push(child);
      else if (typeof child === 'string') use(PREFIXED_VALUE.exec(child)?.[1], box);
    }
  }
  return bindings;
}

/** A prefix that a parsed document forgot to declare is written back as it came. In a built element it is a mistake. */
export function checkPrefixes(box: KeyedBox): void {
  const element = box.origin as DOMNode & { readonly lineNumber?: number };
  if (element.lineNumber || isHTML(element)) return;
  for (const { name } of [box, ...box.attributes]) {
    if (name.prefix === '' || name.uri !== undefined) continue;
    const fix = `give this element or an outer one the attribute xmlns:${clip(name.prefix)}`;
    refuse(`the prefix of ${clip(name.qualified)} is not declared: ${fix}`, undefined);
  }
}
