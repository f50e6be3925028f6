import { type DecoderOptions, decoderSettings } from '../decoder/options.js';
import type { XMLInput } from '../decoder/xml-decoder.js';
import { isDOMNode } from '../dom/nodes.js';
import { checkOptionNames } from '../model/options/coder-checks.js';
import { parseDocument, type ParseOptions } from './parse-document.js';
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
