// The character classes of XML 1.0, fifth edition, sections 2.2 and 2.3.

const NAME_START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}';
const NAME_PART = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F-\\u2040`;

const ASCII_NAME = /^[:A-Z_a-z][\w:.-]*$/;
const ASCII_QUALIFIED_NAME = /^[A-Z_a-z][\w.-]*(?::[A-Z_a-z][\w.-]*)?$/;
const STARTS_NAME = new RegExp(`^[${NAME_START}]`, 'u');
const OUTSIDE_NAME = new RegExp(`[^${NAME_PART}]`, 'u');
const ASCII_NAME_PARTS = Uint8Array.from({ length: 128 }, (_, code) => +!OUTSIDE_NAME.test(String.fromCharCode(code)));

/** Passing over the commonest legal characters is several times as quick as searching for the others. */
const ORDINARY = runOf('[\\t\\n\\r -\\uD7FF]');
const ILLEGAL = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/gu;

const UNCOLLAPSED = /[\t\n\r]| {2}/;

/** Production [13] PubidChar. */
export const NOT_IN_PUBLIC_ID = /[^ \r\n\w\-'()+,./:=?;!*#@$%]/;

/** A sticky pattern for a run of one class. Taking eight characters at a step nearly halves its time. */
export function runOf(characterClass: string): RegExp {
  return new RegExp(`(?:${characterClass.repeat(8)})*${characterClass}*`, 'y');
}

/** Production [5] Name. */
export function isName(text: string): boolean {
  return ASCII_NAME.test(text) || (STARTS_NAME.test(text) && !OUTSIDE_NAME.test(text));
}

/** A Name with at most one colon, between a prefix and a local part (Namespaces in XML, production [7]). */
export function isQualifiedName(text: string): boolean {
  if (ASCII_QUALIFIED_NAME.test(text)) return true;
  const parts = text.split(':');
  return parts.length <= 2 && parts.every(isName);
}

/** Production [4a] NameChar, for a UTF-16 unit of text whose surrogates are known to be paired. */
export function isNamePart(code: number): boolean {
  if (code < 128) return ASCII_NAME_PARTS[code] === 1;
  if (code >= 0xd800 && code <= 0xdfff) return code <= 0xdb7f || code >= 0xdc00;
  return !OUTSIDE_NAME.test(String.fromCharCode(code));
}

/** Production [3] S. */
export function isSpace(code: number): boolean {
  return code <= 32 && (code === 32 || code === 10 || code === 9 || code === 13);
}

export function hasEdgeSpace(text: string): boolean {
  return text.length > 0 && (isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1)));
}

/** Whether the only whitespace in a text is single spaces. */
export function isCollapsed(text: string): boolean {
  return !UNCOLLAPSED.test(text);
}

/** The index of the first character that is not whitespace, or the text's length. */
export function contentStart(text: string): number {
  let start = 0;
  while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return start;
}

/** The index after the last character that is not whitespace, or 0. */
export function contentEnd(text: string): number {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function isBlank(text: string): boolean {
  return contentStart(text) === text.length;
}

/** Whether text between elements is only layout. A blank within a line, as in `<b>x</b> <b>y</b>`, is text. */
export function isIndentation(text: string): boolean {
  return text === '' || (isBlank(text) && text.includes('\n'));
}

/** Unlike `String.prototype.trim`, this keeps a no-break space. */
export function trimSpace(text: string): string {
  return hasEdgeSpace(text) ? text.slice(contentStart(text), contentEnd(text)) : text;
}

/** Production [2] Char. */
export function isCharacter(code: number): boolean {
  if (code < 32) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

/** The index of the first character that XML forbids, or -1. */
export function findIllegal(text: string): number {
  for (let index = 0; index < text.length;) {
    ORDINARY.lastIndex = index;
    ORDINARY.test(text);
    if ((index = ORDINARY.lastIndex) === text.length) break;
    const code = text.codePointAt(index)!;
    if (!isCharacter(code)) return index;
    index += code > 0xffff ? 2 : 1;
  }
  return -1;
}

export function stripIllegal(text: string): string {
  return text.replace(ILLEGAL, '');
}

export function codePointName(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
}
