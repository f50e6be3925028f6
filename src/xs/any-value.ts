// Typed values in a field of xs:anyType, whose generated class keeps an element's content without reading it.

import { describe } from '../describe.js';
import {
  choice,
  type CodableType,
  create,
  type DecoderOptions,
  DecodingError,
  defineModel,
  type Element,
  type Infer,
  type Init,
  type Model,
  ModelError,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLAttribute,
  XMLChoice,
  XMLDecoder,
  XMLEncoder,
  XMLError,
  XMLText,
} from '../index.js';
import { ModelScope } from '../keys/model-scope.js';
import { declarationOf, namespacesOf, ownOptions } from '../model/declarations.js';
import { type Resolved, resolveType } from '../model/resolve.js';
import { boolean } from './built-in/binary.js';
import { QName } from './built-in/qname.js';
import { type Definition, typeNames } from './simple-type.js';

/** The fields of the class `AnyType` in a generated module. */
export interface AnyValue {
  /** Its `xsi:type`. */
  type?: QName;
  nil?: boolean;
  otherAttributes?: { [name: string]: string };
  content: ({ kind: 'text'; value: string } | { kind: 'other'; value: Element })[];
}

const XS = 'http://www.w3.org/2001/XMLSchema';

/** The built-in type whose texts each scalar of the main entry writes. */
const BUILT_INS: Partial<Record<Resolved['xmlType'], string>> = {
  string: 'string',
  enum: 'string',
  number: 'double',
  int: 'integer',
  bigint: 'integer',
  boolean: 'boolean',
  date: 'dateTime',
  data: 'base64Binary',
  url: 'anyURI',
};

let anyType: Model<AnyValue> | undefined;

function anyTypeModel(): Model<AnyValue> {
  if (anyType) return anyType;
  class AnyType {
    declare content: AnyValue['content'];
  }
  anyType = defineModel(AnyType, {
    type: XMLAttribute(QName, { key: 'xsi:type', optional: true }),
    nil: XMLAttribute(boolean, { key: 'xsi:nil', optional: true }),
    otherAttributes: XMLAnyAttribute({ optional: true }),
    content: XMLChoice([choice({ text: XMLText(), other: XMLAnyElement() })]),
  });
  return anyType;
}

/**
 * A value of a simple type or a class, for a field of `xs:anyType`. Its `xsi:type` is `name`, or else the name that the
 * type has in its schema. A simple type that has no name goes by the built-in type that it is derived from. The
 * value of a class may be a literal, as for `create`.
 */
export function anyValue<const T extends CodableType>(
  type: T,
  value: T extends Model ? Infer<T> | Init<Infer<T>> : Infer<T>,
  name?: QName,
): AnyValue {
  const resolved = resolveType(type, 'xs.anyValue');
  const whole: unknown = resolved.xmlType === 'class' ? create(resolved.model, value as never) : value;
  const xml = new XMLEncoder().encode(whole, { type, rootKey: 'value' });
  const { type: subtype, ...fields } = new XMLDecoder({ trim: false }).decode(anyTypeModel(), xml);
  const typeName = name ?? subtype ?? nameOf(type, value);
  if (!typeName) {
    throw new ModelError('xs.anyValue knows no name for this type: pass { namespace, local } as its third argument');
  }
  return { type: { ...typeName }, ...fields };
}

/**
 * Reads a field of `xs:anyType` as a simple type or a class, or throws a `DecodingError`. Any text is tried as a simple
 * type. For a class, an `xsi:type` must name the class or one of its subtypes. Whitespace is kept unless `options` trim.
 * The field does not keep the default namespace, so a `QName` with no prefix is read as having no namespace.
 */
export function readAny<const T extends CodableType>(
  type: T,
  any: Readonly<AnyValue>,
  options?: DecoderOptions,
): Infer<T> {
  if (!Array.isArray(any?.content)) throw new XMLError(`xs.readAny needs an AnyType, not ${describe(any)}`);
  const resolved = resolveType(type, 'xs.readAny');
  const own = resolved.xmlType === 'class' ? nameOf(type, undefined) : undefined;
  const isOwn = any.type?.namespace === own?.namespace && any.type?.local === own?.local;
  const hasSubtypes = resolved.xmlType === 'class' && declarationOf(resolved.model).hasSubtypes;
  if (own && any.type && !isOwn && !hasSubtypes) throw otherType(own, any.type);
  const fields = { ...any, type: hasSubtypes ? any.type : undefined };
  const xml = new XMLEncoder().encode(fields, { type: anyTypeModel(), rootKey: 'any' });
  // At a path, a class's own root name does not count. A list is read from the children.
  const where = resolved.xmlType === 'list' ? {} : { path: '*' };
  return new XMLDecoder({ trim: false, ...options }).decode(type, xml, where);
}

function otherType(own: QName, given: QName): DecodingError {
  const [expected, found] = [own, given].map(({ namespace, local }) => (namespace ? `{${namespace}}${local}` : local));
  const problem = `the element has the xsi:type ${describe(found)}, which is not ${describe(expected)}`;
  return new DecodingError(
    'typeMismatch',
    problem,
    { codingPath: [], path: '' },
    { code: 'subtype', expected, found, problem },
  );
}

function nameOf(type: unknown, value: unknown): QName | undefined {
  const resolved = resolveType(type, 'xs.anyValue');
  if (resolved.xmlType === 'class') return nameOfClass(resolved.model);
  const { builtIn = BUILT_INS[resolved.xmlType], base, members, valueTypes } = resolved as Partial<Definition>;
  if (builtIn) return { namespace: XS, local: builtIn };
  // What has neither a base nor members is a type with a default.
  const inner = members ? members.find((member) => holds(member, value)) : (base ?? valueTypes?.[0]);
  return typeNames().get(resolved) ?? (inner ? nameOf(inner, value) : undefined);
}

/** A user's subclass of a generated class has that class's name. */
function nameOfClass(model: Model | null): QName | undefined {
  if (!model) return undefined;
  const written = ownOptions(model)?.typeName;
  if (written === undefined) return typeNames().get(model) ?? nameOfClass(Object.getPrototypeOf(model) as Model | null);
  const { uri = '', local } = ModelScope.empty.within(namespacesOf(model)).key(written).name;
  return { namespace: uri, local };
}

function holds(type: unknown, value: unknown): boolean {
  let fits = true;
  new XMLEncoder({ onMismatch: () => void (fits = false) }).encode([value], {
    type: [type as CodableType],
    rootKey: 'any',
  });
  return fits;
}
