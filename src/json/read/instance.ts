import { describe } from '../../describe.js';
import { nearMiss } from '../../keys/near-miss.js';
import { constructed } from '../../model/construct.js';
import { readMember, writeMember, writeProblem } from '../../model/members.js';
import { isPlainObject, setEntry } from '../../model/plain-objects.js';
import { resolveType } from '../../model/resolve.js';
import { isAbstract } from '../../model/subtypes.js';
import type { Model } from '../../model/types.js';
import { attachLayout } from '../../plan/layout.js';
import { type Classes, type ClassForm, listSubtypes } from '../classes.js';
import { readByHand } from '../markup.js';
import type { PlainOptions } from '../options.js';
import type { Place } from '../place.js';
import { ownValue, TYPE_KEY, XML_KEY } from '../plain.js';
import type { Property } from '../properties.js';
import { transformFromPlain } from '../transformer/transforms.js';
import { convertFromPlain } from '../transformer/untyped.js';
import { attempt, checkCount, refuse, refuseThrown, refuseValue, validate } from './failures.js';

export interface ValueReader {
  readonly options: PlainOptions;
  readonly classes: Classes;
  /** The namespace of each kept element that has been read. */
  readonly keptNamespaces: readonly string[];
  read(type: unknown, plain: unknown, place: Place): unknown;
}

export function readInstance(reader: ValueReader, declared: Model, plain: unknown, outer: Place): unknown {
  const subtype = namedSubtype(reader.classes.formOf(declared), plain, outer);
  const form = reader.classes.formOf(subtype ?? declared);
  const { model, label, properties, validators, construct } = form;
  if (!properties) {
    if (!subtype) return readByHand(model, plain, outer, reader.options);
    return readByHand(model, ownValue(plain as object, XML_KEY), outer.to(undefined, XML_KEY), reader.options);
  }
  if (!isPlainObject(plain)) {
    const isText = typeof plain === 'string' && /^\s*[{[]/.test(plain);
    refuseValue('an object', plain, outer, isText ? 'pass it through JSON.parse first' : '');
  }

  const inside = outer.inClass(form.namespaces);
  const keptBefore = reader.keptNamespaces.length;
  const fields = construct ? {} : attempt(() => new (model as new () => object)(), `new ${label}() failed`, inside);
  for (const member of properties) {
    if (member.isComputed) continue;
    const key = keyToRead(member, plain);
    const place = inside.to(member.property, key, member.label);
    const value = key === undefined ? defaultOf(member, place) : readProperty(reader, form, member, plain, key, place);
    // What the JSON has no say in keeps its initial value. An absent optional field loses it, as it does in XML.
    if (value === undefined && (key === undefined || member.type === undefined)) continue;
    try {
      if (construct) {
        if (value !== undefined) setEntry(fields, member.property, value);
      } else if (value !== undefined || readMember(member, fields) !== undefined) {
        writeMember(member, fields, value);
      }
    } catch (thrown) {
      refuseThrown(thrown, writeProblem(member, fields), place);
    }
  }
  const make = (): object => (construct ? constructed(model, construct, fields) : fields);
  const instance = attempt(make, `the construct of ${label} failed`, inside);
  rememberVersions(instance, model, reader.keptNamespaces.slice(keptBefore), inside);
  for (const validator of validators) validate(validator, instance, label, inside);
  return instance;
}

/** Of a namespace's versions, an object is written in the one that its kept elements are in, as after decoding XML. */
function rememberVersions(owner: object, model: Model, kept: readonly string[], { namespaces }: Place): void {
  if (kept.length === 0) return;
  const versions = Object.values(namespaces ?? {}).flatMap((uris) =>
    typeof uris === 'string' ? [] : (kept.find((uri) => uris.includes(uri)) ?? []),
  );
  if (versions.length > 0) attachLayout(owner, { owner, model, entries: undefined, text: undefined, versions });
}

function namedSubtype(form: ClassForm, plain: unknown, place: Place): Model | undefined {
  const { model, label, subtypes, typeName } = form;
  const isNamed = (subtypes.size > 0 || typeName !== undefined) && isPlainObject(plain);
  const name = isNamed ? ownValue(plain, TYPE_KEY) : undefined;
  if (name === undefined && !form.isAbstract) return undefined;
  const subtype = subtypes.get(name as string) ?? (name === typeName ? model : undefined);
  if (subtype && !isAbstract(subtype)) return subtype;
  const expected = `expected a subtype of ${label} (${listSubtypes(form) || typeName})`;
  if (name === undefined) refuse('typeMismatch', `${expected}, found no "${TYPE_KEY}": ${label} is abstract`, place);
  const problem = `${expected}, found ${describe(name)}${subtype ? ', which is abstract' : ''}`;
  refuse('typeMismatch', problem, place.to(undefined, TYPE_KEY));
}

/** A name that is given `toPlainOnly` is read too, as in class-transformer, but the property's own comes first. */
function keyToRead({ key, property, isExposed }: Property, plain: object): string | undefined {
  return key !== undefined && !isExposed && Object.hasOwn(plain, property) ? property : key;
}

function readProperty(
  reader: ValueReader,
  form: ClassForm,
  member: Property,
  plain: object,
  key: string,
  place: Place,
): unknown {
  const { property, type, label, optional, hasDefault, makeEmpty } = member;
  const given = ownValue(plain, key);
  const isRequired = !optional && !hasDefault && !makeEmpty;
  let found = given;
  try {
    const transform = type === undefined ? convertFromPlain : transformFromPlain;
    if (given !== undefined || member.isExposed) found = transform(form.model, plain, property, given, reader.options);
  } catch (thrown) {
    // A transform that trips over a missing key is not the cause.
    if (given !== undefined || !isRequired) refuseThrown(thrown, `${label} can't be transformed`, place);
  }
  if (type === undefined) return found;

  if (found === undefined && isRequired) refuseMissing(form, plain, key, place);
  const isNullForAbsent = found === null && optional && resolveType(type, label).xmlType !== 'nullable';
  const isAbsent = found === undefined || isNullForAbsent;
  if (isAbsent && (optional || hasDefault)) return defaultOf(member, place);
  const foundAt = Object.is(found, given) ? place : place.transformed();
  const value = isAbsent ? makeEmpty!() : reader.read(type, found, foundAt);
  checkCount(member, value, place);
  if (member.validate) validate(member.validate, value, label, place);
  return value;
}

function defaultOf({ makeDefault, label }: Property, place: Place): unknown {
  return makeDefault && attempt(makeDefault, `the default of ${label} failed`, place);
}

function refuseMissing({ properties }: ClassForm, plain: object, key: string, place: Place): never {
  const unclaimed = Object.keys(plain).filter((other) => !properties!.some((member) => member.key === other));
  const near = nearMiss(key, unclaimed);
  const hint = near === undefined ? '' : `, but there is ${describe(near)}`;
  refuse('keyNotFound', `missing ${describe(key)} for ${place.label}${hint}`, place);
}
