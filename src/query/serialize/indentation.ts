import { type Content, isElement } from '../../boxes/elements.js';
import { TextBox } from '../../boxes/leaves.js';
import { isIndentation } from '../../keys/characters.js';

/**
 * Whether all the whitespace among these children is layout: there are elements, and only line breaks between them.
 * A blank within a line, as in `<b>x</b> <b>y</b>`, is text.
 */
export function isIndentable(children: readonly Content[]): boolean {
  return children.some(isElement) && !children.some(isRealText);
}

function isRealText(content: Content): boolean {
  if (typeof content !== 'string') return content instanceof TextBox;
  return !isIndentation(content);
}
