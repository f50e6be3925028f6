// Every built-in type, under its name in XML Schema.
//
// Where libxml2 differs, it accepts these, which are refused here:
// - an empty NMTOKENS or IDREFS
// - `1E` as a double, `PT1.S` as a duration, and stray punctuation in base64
// - `1E39` as a float, and `1E309` as a double
// - a time with no zone, an hour below a maxInclusive that has one
// And it refuses these, which are valid here:
// - an anyURI with brackets in its query, or a port that is not a number
// - an ENTITY that no DTD declares
// - `+1` or `-0` as an unsigned type, in version 2.9
// - a name with a character that XML's fifth edition added, such as U+2070

export { base64Binary, boolean, hexBinary } from './binary.js';
export { date, dateTime, gDay, gMonth, gMonthDay, gYear, gYearMonth, time } from './dates.js';
export {
  byte,
  decimal,
  int,
  integer,
  long,
  negativeInteger,
  nonNegativeInteger,
  nonPositiveInteger,
  positiveInteger,
  short,
  unsignedByte,
  unsignedInt,
  unsignedLong,
  unsignedShort,
} from './decimals.js';
export { duration } from './durations.js';
export { double, float } from './floats.js';
export { ENTITIES, IDREFS, NMTOKENS } from './lists.js';
export { NOTATION, QName } from './qname.js';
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
} from './strings.js';
