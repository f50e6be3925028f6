// Every built-in type, under its name in XML Schema.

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
