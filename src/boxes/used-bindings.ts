import { isQualifiedName, trimSpace } from '../keys/characters.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import { type Attribute, type Content, type ElementBox, isElement, isText, KeyedBox, textOf } from './elements.js';

const PREFIXED_VALUE = /^\s*([^\s:]+):[^\s:]+\s*$/;
/** A quick way to tell most texts from names. */
const NO_NAMES = /^\s*(?:$|[\d.-])|[!-,/;-@[-^`{-~]/;

/** The prefix that a text such as `tns:Order` seems to use. */
export function prefixInText(text: string): string | undefined {
  return text.includes(':') ? PREFIXED_VALUE.exec(text)?.[1] : undefined;
}

/** The prefix that a value such as `xsi:type="xs:int"` seems to use. */
export function prefixInValue({ name, value }: Attribute): string | undefined {
  if (name.declares !== undefined) return undefined;
  return prefixInText(value) ?? (name.isSchemaInstance('type') ? '' : undefined);
}

/** Whether a text could be a name without a prefix, or a list with one, and so rely on the default namespace. */
export function mayUseDefault(text: string): boolean {
  if (NO_NAMES.test(text)) return false;
  const names = trimSpace(text).split(/[ \t\r\n]+/);
  return names.every(isQualifiedName) && names.some((name) => !name.includes(':'));
}

/** The same for the attributes and the texts of one element. */
function valuesMayUseDefault(box: ElementBox): boolean {
  for (const { name, value } of box.attributes) if (name.declares === undefined && mayUseDefault(value)) return true;
  for (const child of box.load()) if (isText(child) && mayUseDefault(textOf(child)!)) return true;
  return false;
}

/** Whether a value in the element, or further in, may rely on the default namespace that the element has. */
export function reliesOnDefault(box: ElementBox): boolean {
  const pending = [box];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (valuesMayUseDefault(next)) return true;
    for (const child of next.load()) {
      if (isElement(child) && (child.scope === box.scope || child.scope.uriOf('') === box.scope.uriOf(''))) {
        pending.push(child);
      }
    }
  }
  return false;
}

/** Of the bindings in `outer`, those that names and values in `contents` rely on: what they need to stand alone. */
export function usedBindings(contents: readonly Content[], outer: NamespaceScope): Map<string, string> {
  const bindings = new Map<string, string>();
  const use = (prefix: string | undefined, scope: NamespaceScope): void => {
    if (prefix === undefined || prefix === 'xml' || prefix === 'xmlns' || bindings.has(prefix)) return;
    const uri = outer.uriOf(prefix);
    if (uri !== undefined && uri === scope.uriOf(prefix)) bindings.set(prefix, uri);
  };
  const boxes: ElementBox[] = [];
  const visit = (children: readonly Content[], scope: NamespaceScope): void => {
    for (const child of children) {
      if (isElement(child)) boxes.push(child);
      else if (typeof child === 'string') use(prefixInText(child), scope);
    }
  };
  visit(contents, outer);
  for (const box of boxes) {
    use(box.name.prefix, box.scope);
    if (!bindings.has('') && valuesMayUseDefault(box)) use('', box.scope);
    for (const attribute of box.attributes) {
      use(attribute.name.prefix || undefined, box.scope);
      use(prefixInValue(attribute), box.scope);
    }
    visit(box.load(), box.scope);
  }
  return bindings;
}

/** A copy of an element that declares the prefixes of `outer` which it needs, but for those that are `given`. */
export function selfContained(box: ElementBox, outer: NamespaceScope, given?: ReadonlyMap<string, string>): KeyedBox {
  const copy = new KeyedBox(box.name, box.attributes, box.scope, undefined, box.origin, undefined);
  for (const child of box.load()) copy.append(child);
  const used = usedBindings([copy], outer);
  for (const [prefix, uri] of given ?? []) if (prefix !== '' || used.get('') === uri) used.delete(prefix);
  copy.declarations = used;
  return copy;
}
