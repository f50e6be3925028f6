// What a model keeps without reading it: other elements, other attributes and inner markup.

import type { Element } from '@xmldom/xmldom';
import { type Attribute, type Content, type ElementBox, isElement, KeyedBox } from '../boxes/elements.js';
import { DOMBuilder } from '../dom/to-dom.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { attachAttributeOrder } from '../model/layout.js';
import { type RecordPlan, setEntry } from '../model/plan.js';
import { Writer } from '../xml/writer.js';
import type { Session } from './session.js';

const PREFIXED_VALUE = /^\s*([^\s:]+):[^\s:]+\s*$/;

/** The prefixes that names use, or with `inValues`, that values such as `xsi:type="xs:int"` seem to. */
function prefixesOf(attribute: Attribute, inValues: boolean): string[] {
  const { name, value } = attribute;
  if (name.declares !== undefined) return [];
  if (!inValues) return name.prefix ? [name.prefix] : [];
  const prefix = PREFIXED_VALUE.exec(value)?.[1] ?? (name.isSchemaInstance('type') ? '' : undefined);
  return prefix === undefined ? [] : [prefix];
}

/** Of the prefixes in `scope`, those that `roots` and their descendants use. */
function usedBindings(roots: readonly Content[], scope: NamespaceScope, inNames: boolean): Map<string, string> {
  const used = new Set<string>();
  const pending = [...roots];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') used.add(PREFIXED_VALUE.exec(next)?.[1] ?? 'xml');
    if (!isElement(next)) continue;
    if (inNames) used.add(next.name.prefix);
    for (const attribute of next.attributes) {
      for (const prefix of [...prefixesOf(attribute, true), ...(inNames ? prefixesOf(attribute, false) : [])])
        used.add(prefix);
    }
    for (const child of next.load()) pending.push(child);
  }
  const bindings = new Map<string, string>();
  for (const prefix of used) {
    const uri = scope.uriOf(prefix);
    if (uri !== undefined && prefix !== 'xml' && prefix !== 'xmlns') bindings.set(prefix, uri);
  }
  return bindings;
}

let builder: DOMBuilder | undefined;

/** A DOM element that stands alone: it declares the prefixes that it needs. */
export function keepElement(box: ElementBox): Element {
  const whole = new KeyedBox(box.name, box.attributes, box.scope, undefined, undefined, undefined);
  for (const child of box.load()) whole.append(child);
  whole.declarations = usedBindings([whole], box.scope, false);
  return (builder ??= new DOMBuilder({ isFaithful: true })).detached(whole);
}

export function keepAttributes(attributes: readonly Attribute[], box: ElementBox): Record<string, string> {
  const kept: Record<string, string> = {};
  for (const { name, value } of attributes) setEntry(kept, name.qualified, value);
  for (const attribute of attributes) {
    for (const prefix of [...prefixesOf(attribute, false), ...prefixesOf(attribute, true)]) {
      const uri = box.scope.uriOf(prefix);
      if (uri && prefix !== '' && prefix !== 'xml' && prefix !== 'xmlns') kept[`xmlns:${prefix}`] ??= uri;
    }
  }
  const order = box.attributes.map(({ name }) => name.qualified);
  attachAttributeOrder(kept, order);
  return kept;
}

/**
 * The source between the tags, where that means the same when the model writes it back. Otherwise it is written
 * anew, with the declarations that the model would not make.
 */
export function keepInnerXML(session: Session, plan: RecordPlan, box: ElementBox): string {
  const children = box.load();
  const given = new Map<string, string>();
  let isPortable = true;
  for (const [prefix, uri] of usedBindings(children, box.scope, true)) {
    const { uris } = plan.scope.key(prefix ? `${prefix}:a` : 'a');
    // With no default bound, a model takes unprefixed names as they come.
    if (uris ? uris.includes(uri) : prefix === '') given.set(prefix, uri);
    else isPortable = false;
  }
  const source = isPortable ? session.input?.innerSource(box) : undefined;
  if (source !== undefined) return source;
  if (!given.has('')) given.set('', plan.scope.key('a').name.uri ?? '');
  const format = { indent: undefined, selfClose: true, unwritable: undefined, isFaithful: true };
  const writer = new Writer(format, new NamespaceScope(NamespaceScope.root, given));
  for (const child of children) writer.write(child, writer.top);
  return writer.take();
}
