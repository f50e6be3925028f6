// The simple types of XML Schema 1.0, for `import * as xs from 'xml-codable/xs'`.

export { anyValue, type AnyValue, readAny } from './any-value.js';
export * from './built-in/all.js';
export { readAs } from './derived/read-as.js';
export { type Facets, restrict } from './derived/restrict.js';
export { union } from './derived/union.js';
export { withDefault } from './derived/with-default.js';
export type { SimpleType } from './simple-type.js';
export { schema } from './schema.js';
export {
  anyAttribute,
  attribute,
  complexType,
  element,
  key,
  keyref,
  prohibited,
  text,
  unchecked,
  unique,
} from '../validation/schema/rules.js';
