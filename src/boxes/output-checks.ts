// What both kinds of output, text and DOM, refuse.

import { EncodingError } from '../errors.js';
import { codePointName, findIllegal } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import type { Origin } from './elements.js';

export function refuse(problem: string, origin: Origin): never {
  throw new EncodingError(problem, origin instanceof CodingPath ? origin.keys : []);
}

export function checkCharacters(text: string, origin: Origin): void {
  const index = findIllegal(text);
  if (index < 0) return;
  const character = codePointName(text.charCodeAt(index));
  refuse(
    `the character ${character} at index ${index} is not allowed in XML (illegalCharacters: 'strip' drops it)`,
    origin,
  );
}
