import { isName } from '../../keys/characters.js';
import type { Datatype, Validator, ValueSpace, WhiteSpace } from '../datatype.js';
import { defineAtomic, type SimpleType } from '../simple-type.js';

const SURROGATE = /[\uD800-\uDBFF]/;
const ASCII_NC_NAME = /^[A-Z_a-z][\w.-]*$/;
const ASCII_NMTOKEN = /^[\w:.-]+$/;
const SURROGATE_PAIR = /[\uD800-\uDBFF][\uDC00-\uDFFF]/g;
const LANGUAGE = /^[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*$/;
/** Nearly every URI: a scheme or no colon, and at most one `#`, with no escape and no bracket. */
const PLAIN_URI = /^(?:[a-z][a-z\d+.-]*:[^%[\]#]*|[^%[\]#:]*)(?:#[^%[\]#]*)?$/i;
/** RFC 2732: an IPv6 host, a URI that has no path, a query or a fragment. */
const TAKES_BRACKETS = /^(?:[^/?#]*\/\/(?:[^/?#@[]*@)?\[[\da-f:.]+\]|[a-z][a-z\d+.-]*:[^/].*)|[?#].*/gis;

export const STRINGS: ValueSpace = {
  name: 'string',
  identity: (text) => text,
  length: (text) => text.length - (SURROGATE.test(text) ? (text.match(SURROGATE_PAIR)?.length ?? 0) : 0),
  unit: 'character',
};

function anyText(name: string, whiteSpace: WhiteSpace): SimpleType<string> {
  const objection = (): undefined => undefined;
  return defineAtomic(name, String, () => ({
    description: 'a text',
    space: STRINGS,
    whiteSpace,
    readsEmpty: true,
    objection,
  }));
}

function word(
  name: string,
  description: string,
  objection: Validator,
  idKind?: Datatype['idKind'],
): SimpleType<string> {
  return defineAtomic(name, String, () => ({ description, space: STRINGS, objection, idKind }));
}

export function isNCName(text: string): boolean {
  return ASCII_NC_NAME.test(text) || (isName(text) && !text.includes(':'));
}

function ncName(name: string): SimpleType<string> {
  const objection: Validator = (text) => (isNCName(text) ? undefined : 'it must be an XML name with no colon');
  const idKind = name === 'ID' || name === 'IDREF' ? (): typeof name => name : undefined;
  return word(name, 'an XML name with no colon, such as item-1', objection, idKind);
}

/** Section 3.2.17 escapes what a URI can't hold, so only these parts of RFC 2396 are left to break. */
function uriObjection(text: string): string | undefined {
  if (PLAIN_URI.test(text)) return undefined;
  if (/%(?![\da-f]{2})/i.test(text)) return 'a % must be followed by two hex digits';
  if (/[[\]]/.test(text.replace(TAKES_BRACKETS, ''))) return 'in its path, [ and ] are written %5B and %5D';
  if (text.indexOf('#') !== text.lastIndexOf('#')) return 'it has more than one #';
  return /^(?![a-z][a-z\d+.-]*:)[^/?#:]*:/i.test(text) ? 'what stands before its colon is no scheme' : undefined;
}

/** Any text, with all its whitespace. */
export const anySimpleType = anyText('anySimpleType', 'preserve');
/** Any text, with all its whitespace. */
export const string = anyText('string', 'preserve');
/** Text in which a tab or a line break is read as a space. */
export const normalizedString = anyText('normalizedString', 'replace');
/** Text that is trimmed, and in which a run of whitespace is read as one space. */
export const token = anyText('token', 'collapse');
/** A language tag, such as `en-GB`. */
export const language = word('language', 'a language tag such as en-GB', (text) =>
  LANGUAGE.test(text) ? undefined : 'it is written like en or en-GB',
);
/** One or more of the characters that an XML name may hold. */
export const NMTOKEN = word('NMTOKEN', 'one word of letters, digits and the marks . - _ :', (text) =>
  ASCII_NMTOKEN.test(text) || (text !== '' && isName(`_${text}`))
    ? undefined
    : 'it must be made of the characters of XML names',
);
/** An XML name. */
export const Name = word('Name', 'an XML name such as item-1', (text) =>
  isName(text) ? undefined : 'it must be an XML name',
);
/** An XML name with no colon. */
export const NCName = ncName('NCName');
/** An `NCName`. Whether it is unique is checked under `strict`. */
export const ID = ncName('ID');
/** An `NCName`. Whether an element has that ID is checked under `strict`. */
export const IDREF = ncName('IDREF');
/** An `NCName`. Whether the DTD declares it is not checked. */
export const ENTITY = ncName('ENTITY');
/** A URI, absolute or relative, as written. */
export const anyURI = defineAtomic<string>('anyURI', String, () => ({
  description: 'a URI such as https://example.com/a%20b',
  space: { ...STRINGS, name: 'anyURI' },
  whiteSpace: 'collapse',
  readsEmpty: true,
  objection: uriObjection,
}));
