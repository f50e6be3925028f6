// Comments, processing instructions and the XML declaration. Each reader starts after the opening `<!--` or `<?`.

import { CommentBox, InstructionBox } from '../boxes/leaves.js';
import type { Scanner } from './scanner.js';

/** Production [15] Comment. */
export function readComment(scanner: Scanner): CommentBox {
  const text = scanner.readUntil('--');
  if (!scanner.skip('>')) scanner.fail('"--" is not allowed inside a comment', scanner.pos - 2);
  return new CommentBox(text);
}

/** Production [16] PI, or where `mayDeclare` allows it, [23] XMLDecl. */
export function readInstruction(scanner: Scanner, mayDeclare: boolean): InstructionBox {
  const start = scanner.pos - 2;
  const target = scanner.readName().qualified;
  if (target === 'xml' && mayDeclare) return readDeclaration(scanner);
  if (target === 'xml') scanner.fail('the XML declaration is allowed only at the start of the document', start);
  if (target.toLowerCase() === 'xml') scanner.fail(`the name "${target}" is reserved: a declaration is "<?xml"`, start);
  if (scanner.skip('?>')) return new InstructionBox(target, '');
  scanner.requireSpace();
  return new InstructionBox(target, scanner.readUntil('?>'));
}

const DECLARATION_FIELDS: readonly (readonly [string, RegExp, string])[] = [
  ['version', /^1\.\d+$/, '"1.0"'],
  ['encoding', /^[A-Za-z][\w.-]*$/, 'a name such as "UTF-8"'],
  ['standalone', /^(yes|no)$/, '"yes" or "no"'],
];

function readDeclaration(scanner: Scanner): InstructionBox {
  let isSpaced = scanner.skipSpace();
  const start = scanner.pos;
  for (const [field, pattern, allowed] of DECLARATION_FIELDS) {
    if (!isSpaced || !scanner.skip(field)) {
      if (field === 'version') scanner.expected('"version" in the XML declaration');
      continue;
    }
    scanner.skipSpace();
    scanner.require('=');
    scanner.skipSpace();
    const valueStart = scanner.pos;
    if (!pattern.test(scanner.readUntil(scanner.readQuote()))) scanner.fail(`${field} must be ${allowed}`, valueStart);
    isSpaced = scanner.skipSpace();
  }
  const text = scanner.text.slice(start, scanner.pos);
  if (!scanner.skip('?>')) scanner.expected('"?>"', ': a declaration has version, encoding, standalone, in that order');
  return new InstructionBox('xml', text);
}
