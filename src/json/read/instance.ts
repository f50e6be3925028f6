import { OMITTED } from '../../decoder/mismatches/recovery.js';
import { describe } from '../../describe.js';
import { nearMiss } from '../../keys/near-miss.js';
import { INITIAL } from '../../model/build.js';
import { isPlainObject } from '../../model/plain-objects.js';
import { resolveType } from '../../model/resolve.js';
import { isAbstract } from '../../model/subtypes.js';
import type { Model } from '../../model/types.js';
import { attachLayout } from '../../plan/layout.js';
import { type ClassPlan, listSubtypes } from '../classes.js';
import { readByHand } from '../markup.js';
import { ownValue, TYPE_KEY, XML_KEY } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import type { Property } from '../properties.js';
import { transformFromPlain } from '../transformer/transforms.js';
import { convertFromPlain } from '../transformer/untyped.js';
import type { ValueReader } from './value-reader.js';

export function readInstance(reader: ValueReader, declared: Model, plain: unknown, outer: PlainPath): unknown {
  const form = reader.classes.formOf(declared);
  const isNamed = (form.subtypes.size > 0 || form.typeName !== undefined) && isPlainObject(plain);
  const name = isNamed ? ownValue(plain, TYPE_KEY) : undefined;
  if (name === undefined && !form.isAbstract) {
    return form.properties ? readFields(reader, form, plain, outer) : readByHand(reader, declared, plain, outer);
  }
  const subtype = selectSubtype(reader, form, name, outer);
  // A listener may have given the value itself.
  if (typeof subtype !== 'function') return subtype;
  const selected = reader.classes.formOf(subtype as Model);
  if (selected.properties) return readFields(reader, selected, plain, outer);
  return readByHand(reader, selected.model, ownValue(plain as object, XML_KEY), outer.to(undefined, XML_KEY));
}

/** The class that `name` names, or else what going on gives. */
function selectSubtype(reader: ValueReader, base: ClassPlan, name: unknown, place: PlainPath): unknown {
  const { model, label, subtypes, typeName } = base;
  const subtype = subtypes.get(name as string) ?? (name === typeName ? model : undefined);
  if (subtype && !isAbstract(subtype)) return subtype;
  const names = listSubtypes(base) || typeName;
  const expected = `one of ${names}`;
  const isAbsent = name === undefined;
  const found = isAbsent
    ? `no "${TYPE_KEY}": ${label} is abstract`
    : `${describe(name)}${subtype ? ', which is abstract' : ''}`;
  const message = `expected a subtype of ${label} (${names}), found ${found}`;
  const problem = `the "${TYPE_KEY}" of ${reader.subjectOf(place)} must be ${expected}`;
  const report = { code: 'subtype', message, found: typeof name === 'string' ? name : '', expected, problem } as const;
  const at = isAbsent ? place : place.to(undefined, TYPE_KEY);
  return reader.recover(report, at, base.isAbstract ? OMITTED : model, (text) =>
    selectSubtype(reader, base, text, place),
  );
}

function readFields(reader: ValueReader, form: ClassPlan, plain: unknown, outer: PlainPath): unknown {
  if (!isPlainObject(plain)) {
    const isText = typeof plain === 'string' && /^\s*[{[]/.test(plain);
    return reader.refuseValue('an object', plain, outer, isText ? 'pass it through JSON.parse first' : '');
  }
  const { model, label, properties, validators, builder } = form;
  const { gaps } = reader;
  const inside = outer.inClass(form.namespaces);
  const keptBefore = reader.keptNamespaces.length;
  const placeOf = (member: Property): PlainPath => inside.to(member.property, keyToRead(member, plain), member.label);
  const instance = builder.build({
    membersOf: () => properties!,
    valueOf(member) {
      const key = keyToRead(member, plain);
      const place = placeOf(member);
      const value =
        key === undefined ? defaultOf(reader, member, place) : readProperty(reader, form, member, plain, key, place);
      // What the JSON has no say in keeps its initial value. An absent optional field loses it, as it does in XML.
      if (value === undefined && (key === undefined || member.type === undefined)) return INITIAL;
      return value === OMITTED ? undefined : value;
    },
    failed(thrown, what, member) {
      const place = member ? placeOf(member) : inside;
      return reader.recover(reader.blame(thrown, what, place), place);
    },
  });
  rememberVersions(instance, model, reader.keptNamespaces.slice(keptBefore), inside);
  return reader.gaps === gaps ? reader.validateAll(validators, instance, label, inside) : instance;
}

/** Of a namespace's versions, an object is written in the one that its kept elements are in, as after decoding XML. */
function rememberVersions(owner: unknown, model: Model, kept: readonly string[], { namespaces }: PlainPath): void {
  if (kept.length === 0) return;
  const versions = Object.values(namespaces ?? {}).flatMap((uris) =>
    typeof uris === 'string' ? [] : (kept.find((uri) => uris.includes(uri)) ?? []),
  );
  if (versions.length > 0) attachLayout(owner, { owner, model, entries: undefined, text: undefined, versions });
}

/** A name that is given `toPlainOnly` is read too, as in class-transformer, but the property's own comes first. */
function keyToRead({ key, property, isExposed }: Property, plain: object): string | undefined {
  return key !== undefined && !isExposed && Object.hasOwn(plain, property) ? property : key;
}

function readProperty(
  reader: ValueReader,
  form: ClassPlan,
  member: Property,
  plain: object,
  key: string,
  place: PlainPath,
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
    if (given !== undefined || !isRequired) {
      return reader.recover(reader.blame(thrown, `${label} can't be transformed`, place), place);
    }
  }
  if (type === undefined) return found;

  if (found === undefined && isRequired) {
    const report = reader.missingKey(key, describeMissing(form, plain, key, label), place);
    return reader.recover(report, place, OMITTED, (text) => reader.readRepair(type, text, place));
  }
  const isNullForAbsent = found === null && optional && resolveType(type, label).xmlType !== 'nullable';
  const isAbsent = found === undefined || isNullForAbsent;
  if (isAbsent && (optional || hasDefault)) return defaultOf(reader, member, place);
  const foundAt = Object.is(found, given) ? place : place.transformed();
  return reader.readChecked(member, isAbsent ? makeEmpty! : () => reader.read(type, found, foundAt), found, place);
}

function defaultOf(reader: ValueReader, { makeDefault, label }: Property, place: PlainPath): unknown {
  return makeDefault && reader.attempt(makeDefault, `the default of ${label} failed`, place);
}

function describeMissing({ properties }: ClassPlan, plain: object, key: string, label: string): string {
  const unclaimed = Object.keys(plain).filter((other) => !properties!.some((member) => member.key === other));
  const near = nearMiss(key, unclaimed);
  return `missing ${describe(key)} for ${label}${near === undefined ? '' : `, but there is ${describe(near)}`}`;
}
