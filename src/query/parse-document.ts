import type { Document } from '@xmldom/xmldom';
import type { Content } from '../boxes/elements.js';
import { DOMBuilder } from '../dom/to-dom.js';
import loadXmldom from '../load-xmldom.cjs';
import { checkOptionNames } from '../model/options/coder-checks.js';
import { type ReadOptions, readSettings } from '../xml/read-options.js';
import { TextInput, type XMLData } from '../xml/text-input.js';

/** How `parseDocument` reads. */
export interface ParseOptions extends ReadOptions {
  /** The charset of bytes, as from an HTTP header. A byte-order mark overrides it. */
  encoding?: string;
}

/** Reads text or bytes into an xmldom document, with its comments, CDATA, processing instructions and doctype. */
export function parseDocument(data: XMLData, options: ParseOptions = {}): Document {
  checkOptionNames(options);
  const { document, source } = TextInput.whole(data, readSettings(options), { encoding: options.encoding });
  const builder = new DOMBuilder({ loadXmldom, isFaithful: true, source });
  let child: Content | undefined;
  for (let index = 0; (child = document.child(index, true)) !== undefined; index++) builder.append(child);
  return builder.document;
}
