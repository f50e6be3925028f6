import type { Element } from '@xmldom/xmldom';
import type { ElementBox } from '../boxes/elements.js';
import { selfContained } from '../boxes/used-bindings.js';
import { FAITHFUL } from '../xml/output-format.js';
import { Writer } from '../xml/writer.js';
import { boxDocument } from './from-dom.js';
import { type BuildOptions, DOMBuilder } from './to-dom.js';

/** The elements of one source share an owner document, as do all that have no source. */
const builders = new WeakMap<object, DOMBuilder>();

/** Such an element lives in a decoded value, and `JSON.stringify` would trip over a DOM's cycles. */
const TO_JSON: PropertyDescriptor = {
  configurable: true,
  writable: true,
  value(this: Element): string {
    const writer = new Writer({ ...FAITHFUL, isLenient: true });
    writer.writeTopLevel(boxDocument(this).load()[0]);
    return writer.take();
  },
};

/** A DOM element that stands alone: it declares the prefixes that it needs. */
export function standaloneElement(
  box: ElementBox,
  loadXmldom: BuildOptions['loadXmldom'],
  source?: BuildOptions['source'],
): Element {
  const whole = selfContained(box, box.scope);
  const key = source ?? builders;
  if (!builders.has(key)) builders.set(key, new DOMBuilder({ loadXmldom, isFaithful: true, source }));
  return Object.defineProperty(builders.get(key)!.detached(whole), 'toJSON', TO_JSON);
}
