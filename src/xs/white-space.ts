// Section 4.3.6.

import { trimSpace } from '../keys/characters.js';

export type WhiteSpace = 'preserve' | 'replace' | 'collapse';

const UNCOLLAPSED = /[\t\n\r]| {2}/;

/** From the weakest to the strongest. */
export const NORMALIZERS: Readonly<Record<WhiteSpace, (text: string) => string>> = {
  preserve: (text) => text,
  replace: (text) => text.replace(/[\t\n\r]/g, ' '),
  collapse: (text) => trimSpace(UNCOLLAPSED.test(text) ? text.replace(/[ \t\n\r]+/g, ' ') : text),
};
