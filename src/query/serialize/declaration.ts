import type { Content } from '../../boxes/elements.js';
import { InstructionBox } from '../../boxes/leaves.js';
import { type XMLDeclaration, xmlDeclaration, type XMLHeader } from '../../xml/header.js';

const OTHER_ENCODING = /(\bencoding\s*=\s*["'])(?!utf-8["'])[^"']*/i;

export function isDeclarationBox(content: Content): content is InstructionBox {
  return content instanceof InstructionBox && content.target === 'xml';
}

/** The one declaration to write: what `header` asks for, or where it is silent, the document's own. */
export function chooseDeclaration(
  header: boolean | XMLHeader | undefined,
  own: InstructionBox | undefined,
): XMLDeclaration | undefined {
  if (header !== undefined || !own) return xmlDeclaration(header);
  const version = /\bversion\s*=\s*["']1\.1["']/.test(own.text) ? '1.1' : '1.0';
  // A string no longer has the encoding that it was read from, and is saved and sent as UTF-8.
  const box = new InstructionBox('xml', own.text.replace(OTHER_ENCODING, '$1UTF-8'));
  return { ...xmlDeclaration({ version })!, box };
}
