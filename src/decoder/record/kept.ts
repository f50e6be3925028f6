// What a model keeps without reading it: other attributes and inner markup.

import { type Attribute, type ElementBox, isElement } from '../../boxes/elements.js';
import { prefixInText, prefixInValue, selfContained, usedBindings } from '../../boxes/used-bindings.js';
import { NamespaceScope } from '../../keys/namespace-scope.js';
import { setEntry } from '../../model/plain-objects.js';
import { attachAttributeOrder } from '../../plan/layout.js';
import type { RecordPlan, Slot } from '../../plan/plan.js';
import { FAITHFUL } from '../../xml/output-format.js';
import { Writer } from '../../xml/writer.js';
import type { Session } from '../session.js';
import type { RecordState } from './state.js';

export function keepAttributes(
  session: Session,
  attributes: readonly Attribute[],
  box: ElementBox,
): Record<string, string> {
  const kept: Record<string, string> = {};
  for (const { name, value } of attributes) setEntry(kept, name.qualified, value);
  const declare = (prefix: string | undefined): void => {
    const uri = prefix && prefix !== 'xml' && prefix !== 'xmlns' && session.uriOf(prefix, box);
    if (uri) kept[`xmlns:${prefix}`] ??= uri;
  };
  for (const attribute of attributes) {
    if (attribute.name.declares !== undefined) continue;
    declare(attribute.name.prefix);
    declare(prefixInValue(attribute));
  }
  const order = box.attributes.map(({ name }) => name.qualified);
  attachAttributeOrder(kept, order);
  return kept;
}

/** A class that keeps attributes also keeps the declaration that its text needs, though an outer element made it. */
export function keepPrefixOf(text: string, state: RecordState, slot: Slot): void {
  const prefix = prefixInText(text);
  const uri = prefix && prefix !== 'xml' && prefix !== 'xmlns' && state.box.scope.uriOf(prefix);
  if (!uri) return;
  const kept = state.values[slot.index] ?? state.set(slot, keepAttributes(state.session, [], state.box));
  if (typeof kept === 'object') (kept as Record<string, string>)[`xmlns:${prefix}`] ??= uri;
}

/**
 * The source between the tags, where that means the same when the model writes it back. Otherwise it is written
 * anew, with the declarations that the model would not make.
 */
export function keepInnerXML(session: Session, plan: RecordPlan, box: ElementBox): string {
  const children = box.load();
  const given = new Map<string, string>();
  let isPortable = true;
  for (const [prefix, uri] of usedBindings(children, box.scope)) {
    const { uris } = plan.scope.key(prefix ? `${prefix}:a` : 'a');
    // With no default bound, a model takes unprefixed names as they come.
    if (uris ? uris.includes(uri) : prefix === '') given.set(prefix, uri);
    else isPortable = false;
  }
  const source = isPortable ? session.input?.innerSource(box) : undefined;
  if (source !== undefined) return source;
  if (!given.has('')) given.set('', plan.scope.key('a').name.uri ?? '');
  const writer = new Writer({ ...FAITHFUL, isLenient: true }, new NamespaceScope(NamespaceScope.root, given));
  // The writer declares the prefixes of names by itself, but not those that values use, as in `xsi:type="t:Code"`.
  for (const child of children) {
    writer.write(isElement(child) ? selfContained(child, box.scope, given) : child, writer.top);
  }
  return writer.take();
}
