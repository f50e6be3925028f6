import type { KeyStrategy } from '../../keys/key-strategy.js';
import type { Namespaces } from '../../keys/model-scope.js';
import type { BooleanStrategy } from '../../scalars/boolean.js';
import type { DataStrategy } from '../../scalars/data/strategy.js';
import type { DateStrategy } from '../../scalars/date/strategy.js';
import type { NonFiniteStrategy } from '../../scalars/number.js';
import type { Model } from '../types.js';
import type { Validator } from '../validation.js';

/** Overrides where a field is placed. Undefined leaves it as its decorator says. */
export type NodeStrategy = (model: Model, property: string) => 'element' | 'attribute' | 'both' | undefined;

/** The options that a decoder and an encoder share, so that one object configures both. */
export interface CodingOptions {
  /** Maps a property name to an XML name. An explicit `key` wins. */
  keyStrategy?: KeyStrategy;
  /** How dates are written: `'iso8601'` by default. */
  dateStrategy?: DateStrategy;
  /** How bytes are written: `'base64'` by default. */
  dataStrategy?: DataStrategy;
  /** `'digits'` writes `1` and `0`. Both forms are always read. */
  booleanStrategy?: BooleanStrategy;
  /** An IANA name or an offset: how to read a date that has no zone, and the zone to write in. UTC by default. */
  timeZone?: string;
  /** `false` leaves the facets of `xs.restrict` unchecked, except enumerations. */
  facets?: boolean;
  /** How infinities and NaN are spelled: `INF`, `-INF` and `NaN` by default. */
  nonFinite?: NonFiniteStrategy;
  /** Makes a field an element, an attribute or both, whatever its decorator says. */
  nodeStrategy?: NodeStrategy;
  /** The outermost prefix bindings. */
  namespaces?: Namespaces;
  /** Handed to your own scalars and to classes that are coded by hand. */
  userInfo?: unknown;
}

/** The options of a field whose values are `T`. */
export interface FieldOptions<T = unknown, Optional extends boolean = boolean> {
  /** The XML name. For a list it names the items. */
  key?: string;
  /** The field may be absent, and is then `undefined`. */
  optional?: Optional;
  /** The value when the field is absent, or a function that makes one. */
  default?: T | (() => T);
  /** The element around the field's own, or a path such as `when/start`. Fields may share any part of it. */
  wrapper?: string;
  /** The name of the items of an inner list, as in `[[Int]]`. */
  itemKey?: string;
  /**
   * The fewest items that a list may have. On an `XMLAnyElement` that is a case: how many of the list's first children
   * it takes, even those that another case names.
   */
  minItems?: number;
  /** The most items that a list may have. In an `ordered` class, 0 turns off an inherited field that is optional. */
  maxItems?: number;
  /** Write the text as CDATA. */
  cdata?: boolean;
  /** Whether to drop literal whitespace around the text. */
  trim?: boolean;
  dateStrategy?: DateStrategy;
  dataStrategy?: DataStrategy;
  booleanStrategy?: BooleanStrategy;
  /** An IANA name or an offset: how to read a date that has no zone, and the zone to write in. */
  timeZone?: string;
  /** Checks the decoded value. */
  validate?: Validator<T>;
}

/** An item of a class's `rules`, which a function of `xml-codable/xs` makes. */
export interface SchemaRule {
  readonly xmlRule: true;
}

/** The options of a class whose instances are `T`. */
export interface TypeOptions<T = unknown, Fields = T> {
  /** Prefixes for this element and all inside it. */
  namespaces?: Namespaces;
  /** Maps the property names of this class to XML names. */
  keyStrategy?: KeyStrategy;
  /** The subclasses that may stand for this class: by the value of `xsi:type`, or a list of those with a `typeName`. */
  subtypes?: () => Readonly<Record<string, Model>> | readonly Model[];
  /** This class's own name in `xsi:type`. It is written only where a base class is declared. */
  typeName?: string;
  /** An element must select one of the subtypes. */
  abstract?: boolean;
  /** The attribute that selects a subtype, in place of `xsi:type`. */
  discriminator?: string;
  /** Lets several fields claim one name. Each child goes to the first of them that can take it at its place. */
  ordered?: boolean;
  /** For `strict`: the children, where the fields in their order say too little, as in `'id, (net, vat)?, line+'`. */
  content?: string;
  /** For `strict`: what else a schema says, such as `xs.key('isbn', 'book', '@isbn')`. Subclasses inherit them. */
  rules?: readonly SchemaRule[];
  /** Makes an instance from its fields, for a class with constructor arguments or one that freezes itself. */
  construct?: (fields: Fields) => T;
  /**
   * The class has no constructor code, initial values or `#private` fields. Its instances are then made without a call
   * of the constructor, which is much quicker, and lack their absent optional fields. A subclass does not inherit this.
   */
  dataOnly?: boolean;
  /** Checks each decoded instance. */
  validate?: Validator<T>;
}
