// Guesses at what was passed in place of XML, from the start of the input.

import type { Name } from '../keys/name.js';

const HTML = 'the input looks like an HTML page';

const GUESSES: readonly (readonly [RegExp, string])[] = [
  [/^(https?|ftp|file):\/\//i, 'the input looks like a URL: fetch it, and pass the body'],
  [/^\[object \w+]/, 'the input is an object that was turned into a string: pass its text or its bytes'],
  [/^[{[]/, 'the input looks like JSON'],
  [/^&lt;/, 'the input looks like escaped XML: decode the document that holds it first'],
  [/^(ï»¿|ÿþ|þÿ|\uFFFD)/, 'the input starts with a byte-order mark that was decoded wrongly: pass the bytes'],
  [/^[^<>\n]*(\.\w{2,8}|[\\/]\w+)\s*$/, 'the input looks like a file name: read the file, and pass its content'],
  [/^(<[?!][^>]*>\s*)*<(!doctype\s+html|html)[\s>]/i, HTML],
];

/** A remark to end a message with, or the empty string. */
export function notXmlHint(start: string): string {
  const text = start.trimStart();
  const guess = GUESSES.find(([pattern]) => pattern.test(text));
  return guess ? ` (${guess[1]})` : '';
}

export function htmlHint(root: Name): string {
  return root.local.toLowerCase() === 'html' ? ` (${HTML})` : '';
}
