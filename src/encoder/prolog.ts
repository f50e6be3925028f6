// What a call may put between the header and the root.

import { CommentBox, DoctypeBox, InstructionBox } from '../boxes/leaves.js';
import { checkCharacters, checkLeafText } from '../boxes/output-checks.js';
import { describe } from '../describe.js';
import { isName, NOT_IN_PUBLIC_ID, stripIllegal } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { fail } from './failures.js';
import type { EncodeOptions } from './options.js';

const TOP = CodingPath.root;

export function prologBoxes(prolog: EncodeOptions['prolog'] = [], strips: boolean): (CommentBox | InstructionBox)[] {
  const wanted = 'prolog must be a list of { comment } and { target, text }';
  if (!Array.isArray(prolog)) fail(`${wanted}, not ${describe(prolog)}`, TOP);
  return prolog.map((entry: { comment?: unknown; target?: unknown; text?: unknown } | undefined, index) => {
    const { comment, target, text = '' } = entry ?? {};
    const isComment = target === undefined && entry?.text === undefined;
    const given = isComment ? comment : text;
    if (typeof given !== 'string' || (!isComment && (typeof target !== 'string' || comment !== undefined))) {
      fail(`${wanted}, with strings, and the entry at index ${index} is neither`, TOP);
    }
    if (typeof target === 'string' && (!isName(target) || /^xml$|:/i.test(target))) {
      fail(`${describe(target)} can't be the target of an instruction; for the XML declaration, use header`, TOP);
    }
    const clean = strips ? stripIllegal(given) : given;
    checkCharacters(clean, TOP);
    checkLeafText(isComment ? 'comment' : 'instruction', clean, TOP);
    return isComment ? new CommentBox(clean) : new InstructionBox(target as string, clean);
  });
}

export function doctypeBoxes(doctype: EncodeOptions['doctype'], root: Name): DoctypeBox[] {
  if (doctype === undefined) return [];
  const { publicId, systemId } = doctype ?? {};
  if (typeof systemId !== 'string' || (systemId.includes('"') && systemId.includes("'"))) {
    fail(`doctype.systemId must be a string without both kinds of quote, not ${describe(systemId)}`, TOP);
  }
  if (publicId !== undefined && (typeof publicId !== 'string' || NOT_IN_PUBLIC_ID.test(publicId))) {
    fail(`doctype.publicId ${describe(publicId)} is not a legal public identifier`, TOP);
  }
  checkCharacters(systemId, TOP);
  return [new DoctypeBox(root.qualified, publicId, systemId, undefined)];
}
