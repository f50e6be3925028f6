import type { Document } from '@xmldom/xmldom';
import type { Content } from '../boxes/elements.js';
import { type DecoderOptions, decoderSettings } from '../decoder/options.js';
import type { XMLInput } from '../decoder/xml-decoder.js';
import { isDOMNode } from '../dom/nodes.js';
import { DOMBuilder } from '../dom/to-dom.js';
import loadXmldom from '../load-xmldom.cjs';
import { checkOptionNames } from '../model/options/coder-checks.js';
import { type ReadOptions, readSettings } from '../xml/read-options.js';
import { TextInput, type XMLData } from '../xml/text-input.js';
import { Selection } from './selection/selection.js';
import { type ElementOf, isHTML } from './tree/nodes.js';
import { seal } from './tree/sealed.js';

/** A decoder's options, which rule both lookup and `decode`, and the `encoding` of bytes. */
export interface QueryOptions extends DecoderOptions, ParseOptions {}

/** Selects a document, given as text, bytes or a DOM, or one element of a DOM. */
export function query<Input extends XMLInput>(input: Input, options: QueryOptions = {}): Selection<ElementOf<Input>> {
  checkOptionNames(options);
  const node = isDOMNode(input) ? input : seal(parseDocument(input, options));
  const { caseInsensitive = isHTML(node) } = options;
  return new Selection(decoderSettings({ ...options, caseInsensitive }), [node]);
}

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
