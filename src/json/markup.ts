// What the JSON holds as a string of XML: kept elements, and classes that are coded by hand.

import type { Element } from '@xmldom/xmldom';
import { type ElementBox, isElement } from '../boxes/elements.js';
import { XMLDecoder } from '../decoder/xml-decoder.js';
import { standaloneElement } from '../dom/standalone.js';
import { keptElement } from '../encoder/kept.js';
import { XMLEncoder } from '../encoder/xml-encoder.js';
import { type CodingKey, DecodingError, EncodingError } from '../errors.js';
import loadXmldom from '../load-xmldom.cjs';
import { declarationOf } from '../model/declarations.js';
import type { Model } from '../model/types.js';
import { FAITHFUL } from '../xml/output-format.js';
import { readSettings } from '../xml/read-options.js';
import { TextInput } from '../xml/text-input.js';
import { Writer } from '../xml/writer.js';
import type { PlainOptions } from './options.js';
import type { Place } from './place.js';
import { attempt, refuse, refuseThrown, refuseValue } from './read/failures.js';

export function writeElement(value: unknown, { path, label }: Place): string {
  const writer = new Writer(FAITHFUL);
  writer.writeTopLevel(keptElement(value, path, label, false));
  return writer.take();
}

export function readElement(plain: unknown, place: Place, { limits }: PlainOptions): Element {
  if (typeof plain !== 'string') refuseValue('a string of XML', plain, place);
  const settings = readSettings({ limits });
  const parse = (): Element =>
    standaloneElement(TextInput.whole(plain, settings, {}).document.load().find(isElement) as ElementBox, loadXmldom);
  return attempt(parse, `${place.label} is not one well-formed element`, place);
}

export function writeByHand(model: Model, value: unknown, place: Place, { userInfo, facets }: PlainOptions): string {
  const rootKey = declarationOf(model).root ?? 'value';
  try {
    return new XMLEncoder({ userInfo, facets, namespaces: place.namespaces }).encode(value, { type: model, rootKey });
  } catch (thrown) {
    if (!(thrown instanceof EncodingError)) throw thrown;
    const codingPath = [...place.path.keys, ...thrown.codingPath];
    throw new EncodingError(problemOf(thrown), codingPath, { cause: thrown.cause ?? thrown });
  }
}

export function readByHand(
  model: Model,
  plain: unknown,
  place: Place,
  { userInfo, facets, limits }: PlainOptions,
): unknown {
  if (typeof plain !== 'string') refuseValue('a string of XML', plain, place, 'the class is coded by hand');
  const decoder = new XMLDecoder({ userInfo, facets, limits, namespaces: place.namespaces });
  try {
    return decoder.decode(model, plain);
  } catch (thrown) {
    if (!(thrown instanceof DecodingError)) refuseThrown(thrown, `${place.label} is not well-formed XML`, place);
    const inner = thrown.codingPath.reduce((outer: Place, key: CodingKey) => outer.to(key, undefined), place);
    refuse(thrown.kind, problemOf(thrown), inner, thrown.cause ?? thrown);
  }
}

/** The message without its place, which is told anew from the top of the JSON. */
function problemOf({ message }: Error): string {
  return message.split('\n  at ', 1)[0];
}
