// The simple types of XML Schema 1.0, for `import * as xs from 'xml-codable/xs'`.

export { base64Binary, hexBinary } from './built-in/binary.js';
export { boolean } from './built-in/boolean.js';
export { date, dateTime, gDay, gMonth, gMonthDay, gYear, gYearMonth, time } from './built-in/dates.js';
export { decimal } from './built-in/decimal.js';
export { duration } from './built-in/duration.js';
export { double, float } from './built-in/floats.js';
export * from './built-in/integers.js';
export * from './built-in/lists.js';
export { NOTATION, QName } from './built-in/qname.js';
export {
  anySimpleType,
  anyURI,
  ENTITY,
  ID,
  IDREF,
  language,
  Name,
  NCName,
  NMTOKEN,
  normalizedString,
  string,
  token,
} from './built-in/strings.js';
export { readAs } from './derived/read-as.js';
export { type Facets, restrict } from './derived/restrict.js';
export { union } from './derived/union.js';
export { withDefault } from './derived/with-default.js';
export type { SimpleType } from './simple-type.js';
