// What both kinds of output, text and DOM, refuse.

import { describe } from '../describe.js';
import { EncodingError } from '../errors.js';
import { codePointName, findIllegal, isName } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import { type Content, isElement, type Origin } from './elements.js';
import { type CommentBox, DoctypeBox, InstructionBox } from './leaves.js';

export function refuse(problem: string, origin: Origin): never {
  throw new EncodingError(problem, origin instanceof CodingPath ? origin.keys : []);
}

export function checkCharacters(text: string, origin: Origin): void {
  const index = findIllegal(text);
  if (index < 0) return;
  const character = codePointName(text.charCodeAt(index));
  const problem = `the character ${character} at index ${index} is not allowed in XML`;
  refuse(`${problem} (illegalCharacters: 'strip' drops it)`, origin);
}

/** A comment and an instruction have no way to escape what would end them. */
export function checkLeaf<T extends CommentBox | InstructionBox>(leaf: T, origin: Origin): T {
  const { kind, text } = leaf;
  if (kind === 'comment' && /--|-$/.test(text)) {
    refuse(`a comment can't hold "--" or end in "-": ${describe(text)}`, origin);
  }
  if (kind === 'instruction' && text.includes('?>')) {
    refuse(`a processing instruction can't hold "?>": ${describe(text)}`, origin);
  }
  return leaf;
}

/** A DOM lets a program make names that XML does not allow, so what is to be written is checked. */
export function checkNames(content: Content, origin: Origin): void {
  const pending = [content];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const names = next instanceof InstructionBox ? [next.target] : next instanceof DoctypeBox ? [next.name] : [];
    if (isElement(next)) {
      for (const { name } of [next, ...next.attributes]) names.push(name.qualified);
      for (const child of next.load()) pending.push(child);
    }
    for (const name of names) if (!isName(name)) refuse(`${describe(name)} is not a legal XML name`, origin);
  }
}
