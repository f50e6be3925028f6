// What the JSON holds as a string of XML: kept elements, and classes that are coded by hand.

import type { Element } from '@xmldom/xmldom';
import { type ElementBox, isElement } from '../boxes/elements.js';
import { decodeDocument } from '../decoder/document/document.js';
import { Decoding } from '../decoder/element.js';
import { type Listener, OMITTED } from '../decoder/mismatches/recovery.js';
import { decoderSettings } from '../decoder/options.js';
import { standaloneElement } from '../dom/standalone.js';
import { keptElement } from '../encoder/kept.js';
import { XMLEncoder } from '../encoder/xml-encoder.js';
import { DecodingError, EncodingError } from '../errors.js';
import loadXmldom from '../load-xmldom.cjs';
import { declarationOf } from '../model/declarations.js';
import type { Model } from '../model/types.js';
import { FAITHFUL } from '../xml/output-format.js';
import { readSettings } from '../xml/read-options.js';
import { TextInput } from '../xml/text-input.js';
import { Writer } from '../xml/writer.js';
import type { PlainOptions } from './options.js';
import type { PlainPath } from './plain-path.js';
import type { ValueReader } from './read/value-reader.js';

export function writeElement(value: unknown, { path, label }: PlainPath): string {
  const writer = new Writer(FAITHFUL);
  writer.writeTopLevel(keptElement(value, path, label, false));
  return writer.take();
}

export function readElement(reader: ValueReader, plain: unknown, place: PlainPath): unknown {
  if (typeof plain !== 'string') return reader.refuseValue('a string of XML', plain, place);
  const settings = readSettings({ limits: reader.options.limits });
  const parse = (): Element =>
    standaloneElement(TextInput.whole(plain, settings, {}).document.load().find(isElement) as ElementBox, loadXmldom);
  return reader.attempt(parse, `${place.label} is not one well-formed element`, place);
}

export function writeByHand(
  model: Model,
  value: unknown,
  place: PlainPath,
  { userInfo, facets }: PlainOptions,
): string {
  const rootKey = declarationOf(model).root ?? 'value';
  try {
    return new XMLEncoder({ userInfo, facets, namespaces: place.namespaces }).encode(value, { type: model, rootKey });
  } catch (thrown) {
    if (!(thrown instanceof EncodingError)) throw thrown;
    const codingPath = [...place.path.keys, ...thrown.codingPath];
    throw new EncodingError(problemOf(thrown), codingPath, { cause: thrown.cause ?? thrown });
  }
}

export function readByHand(reader: ValueReader, model: Model, plain: unknown, place: PlainPath): unknown {
  if (typeof plain !== 'string') {
    return reader.refuseValue('a string of XML', plain, place, 'the class is coded by hand');
  }
  const { userInfo, facets, limits } = reader.options;
  const relocate = (error: DecodingError): DecodingError => {
    const report = { ...error.toJSON(), message: problemOf(error), cause: error.cause ?? error };
    return reader.error(report, reader.inside(place, error.codingPath));
  };
  const settings = decoderSettings({ userInfo, facets, limits, namespaces: place.namespaces });
  const { listener } = reader;
  let isListening = false;
  const relay: Listener = (error, repairs) => {
    isListening = true;
    const repair = listener!(relocate(error), repairs);
    isListening = false;
    if (!repair) reader.gaps++;
    return repair;
  };
  try {
    const input = TextInput.whole(plain, settings, {});
    input.document.load();
    return decodeDocument(new Decoding(settings, input, listener && relay), model, input.document, {}) ?? OMITTED;
  } catch (thrown) {
    if (isListening) throw thrown;
    if (thrown instanceof DecodingError) return reader.recoverFrom(relocate(thrown));
    return reader.recover(reader.blame(thrown, `${place.label} is not well-formed XML`, place), place);
  }
}

/** The message without its place, which is told anew from the top of the JSON. */
function problemOf({ message }: Error): string {
  return message.split('\n  at ', 1)[0];
}
