import { AMPERSAND, APOSTROPHE, LESS_THAN, QUOTE } from './codes.js';
import type { Dtd } from './dtd/dtd.js';
import { readReference } from './references.js';
import type { Scanner } from './scanner.js';

/** Production [10] AttValue, normalised as section 3.3.3 says. */
export function readAttributeValue(scanner: Scanner, dtd: Dtd | undefined): string {
  const quote = scanner.peekPastSpace();
  if (quote !== QUOTE && quote !== APOSTROPHE) scanner.expected('a quoted value');
  const { text } = scanner;
  const start = ++scanner.pos;
  for (let pos = start; pos < text.length; pos++) {
    const code = text.charCodeAt(pos);
    if (code === quote) {
      scanner.pos = pos + 1;
      return text.slice(start, pos);
    }
    if (needsWork(code)) break;
  }
  return normalize(scanner, dtd, String.fromCharCode(quote));
}

/** `<`, `&`, or whitespace other than a space. */
function needsWork(code: number): boolean {
  return code <= LESS_THAN && (code === LESS_THAN || code === AMPERSAND || code === 10 || code === 9 || code === 13);
}

function normalize(scanner: Scanner, dtd: Dtd | undefined, quote: string): string {
  const outer = scanner.frame;
  // A `<` ends the value too, with an error: that is the better message when the closing quote is missing.
  let close = scanner.text.indexOf(quote, scanner.pos);
  if (close < 0) close = scanner.text.indexOf('<', scanner.pos) + 1;
  if (close === 0) scanner.starve(quote);

  const parts: string[] = [];
  for (;;) {
    const { text, frame, pos: start } = scanner;
    const end = frame === outer ? close : text.length;
    while (scanner.pos < end && !needsWork(text.charCodeAt(scanner.pos))) scanner.pos++;
    parts.push(text.slice(start, scanner.pos));
    if (scanner.pos === end) {
      if (!frame || frame === outer) break;
      scanner.leave(frame);
    } else if (text[scanner.pos] === '<') {
      scanner.fail('"<" is not allowed in an attribute value: write it as "&lt;", or add the closing quote');
    } else if (text[scanner.pos] === '&') {
      parts.push(readReference(scanner, dtd, 0) ?? '');
    } else {
      parts.push(' ');
      scanner.pos++;
    }
  }
  scanner.pos++;
  return parts.join('');
}
