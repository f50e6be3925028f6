// What both kinds of output, text and DOM, refuse.

import { describe } from '../describe.js';
import { EncodingError, type MismatchDetails, type Repair } from '../errors.js';
import { codePointName, findIllegal, isName, stripIllegal } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import { type Content, isElement, type Origin } from './elements.js';
import { DoctypeBox, InstructionBox } from './leaves.js';

/** Something that can't be written as it is: all that an `EncodingError` says, but for the place. */
export interface Fault extends Partial<MismatchDetails> {
  /** For the programmer. It is the `problem` too, unless that is given. */
  readonly message: string;
  readonly cause?: unknown;
}

/** Throws the fault, unless the user has an `onMismatch`. Then it gives that handler's repair, if there is one. */
export type Report = (fault: Fault, origin: Origin) => Repair | undefined;

export function errorOf(fault: Fault, origin: Origin): EncodingError {
  return new EncodingError(fault.message, origin instanceof CodingPath ? origin.keys : [], fault);
}

/** The `Report` of output that has no handler. */
export function throwFault(fault: Fault, origin: Origin): never {
  throw errorOf(fault, origin);
}

/** For what no handler can mend. */
export function refuse(message: string, origin: Origin): never {
  throwFault({ code: 'value', message }, origin);
}

/** The value or the text that a repair gives, for a place that takes both alike. */
export function valueIn(repair: Repair | undefined): unknown {
  return repair && ('text' in repair ? repair.text : repair.value);
}

/** The same for a place that takes only a string. */
export function textIn(repair: Repair | undefined): string | undefined {
  const text = valueIn(repair);
  return typeof text === 'string' ? text : undefined;
}

/** Gives the text to write. Going on drops the characters that XML forbids. */
export function checkCharacters(text: string, origin: Origin, report: Report = throwFault): string {
  const index = findIllegal(text);
  if (index < 0) return text;
  const character = codePointName(text.charCodeAt(index));
  const fault: Fault = {
    code: 'value',
    found: text,
    expected: 'characters that XML allows',
    problem: `${describe(text)} holds the character ${character}, which XML does not allow`,
    message: `the character ${character} at index ${index} is not allowed in XML (illegalCharacters: 'strip' drops it)`,
  };
  return stripIllegal(textIn(report(fault, origin)) ?? text);
}

/** The same for a comment or an instruction. Neither can escape what would end it, so going on puts a space in that. */
export function checkLeafText(
  kind: 'comment' | 'instruction',
  text: string,
  origin: Origin,
  report: Report = throwFault,
): string {
  const isComment = kind === 'comment';
  const ending = isComment ? /-(?=-|$)/g : /\?(?=>)/g;
  if (text.search(ending) < 0) return text;
  const rule = isComment ? `a comment can't hold "--" or end in "-"` : `a processing instruction can't hold "?>"`;
  const expected = isComment ? 'a comment' : 'a processing instruction';
  const other = textIn(report({ code: 'value', found: text, expected, message: `${rule}: ${describe(text)}` }, origin));
  return (other === undefined ? text : stripIllegal(other)).replace(ending, '$& ');
}

/** A DOM lets a program make names that XML does not allow. Gives whether all the names in `content` are legal. */
export function checkNames(content: Content, origin: Origin, report: Report = throwFault): boolean {
  const pending = [content];
  const isLegal = (name: string): boolean => {
    if (isName(name)) return true;
    const message = `${describe(name)} is not a legal XML name`;
    report({ code: 'value', found: name, expected: 'an XML name', message }, origin);
    return false;
  };
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (isElement(next)) {
      if (!isLegal(next.name.qualified) || !next.attributes.every(({ name }) => isLegal(name.qualified))) return false;
      for (const child of next.load()) pending.push(child);
    } else if (
      next instanceof InstructionBox ? !isLegal(next.target) : next instanceof DoctypeBox && !isLegal(next.name)
    ) {
      return false;
    }
  }
  return true;
}
