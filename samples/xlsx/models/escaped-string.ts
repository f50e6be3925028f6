import { scalar } from 'xml-codable';

const ESCAPE = /_x([\dA-Fa-f]{4})_/g;

// What XML can't hold, and an underscore that could be read as the start of an escape. The closing underscore is not
// asked for, because the escape of the next character would supply it.
const NEEDS_ESCAPE = /[\0-\x08\x0B\x0C\x0E-\x1F\p{Surrogate}\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4})/gu;

/** The format's `ST_Xstring`, in which `_x000D_` stands for the UTF-16 unit 000D. */
export const EscapedString = scalar<string>({
  decode: (text) =>
    text.includes('_x') ? text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))) : text,
  encode: (value) =>
    value.replace(NEEDS_ESCAPE, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`),
});
