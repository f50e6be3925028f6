import { describe } from '../describe.js';
import { EncodingError } from '../errors.js';
import { Escaper } from '../xml/escaper.js';
import { MARKUP_OR_TEXT } from './source/tokens.js';

/** A document that came as text may hold characters that its declared encoding lacks. They become references. */
export function withinEncoding(document: string, unwritable: RegExp, label: string): string {
  const escaper = new Escaper(unwritable, true);
  const withReferences = (text: string): string =>
    text.replace(unwritable, (character) => `&#${character.codePointAt(0)};`);
  return document.replace(MARKUP_OR_TEXT, (token) => {
    if (escaper.canWrite(token)) return token;
    if (token.startsWith('<![CDATA[')) {
      return token.replace(unwritable, (lacking) => `]]>${withReferences(lacking)}<![CDATA[`);
    }
    const isQuoting = /^<(?:[^!?]|!ATTLIST|!ENTITY(?![^"']*\s(?:SYSTEM|PUBLIC)\s))/.test(token);
    const written = isQuoting
      ? token.replace(/"[^"]*"|'[^']*'/g, withReferences)
      : token[0] === '<'
        ? token
        : withReferences(token);
    if (escaper.canWrite(written)) return written;
    throw new EncodingError(unwritableProblem(token, label));
  });
}

export function unwritableProblem(markup: string, label: string): string {
  return `${describe(markup)} can't be written in ${label}, and a name or a comment can hold no reference`;
}
