import type { KeyedBox } from '../boxes/elements.js';
import { refuse } from '../boxes/output-checks.js';
import type { DOMNode } from '../dom/nodes.js';
import { clip } from '../errors.js';
import { isHTML } from './tree.js';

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
