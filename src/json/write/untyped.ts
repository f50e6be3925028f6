// Values that no XML field describes: the argument of `toPlain`, what a transform gives, and exposed properties.

import { isDOMElement } from '../../dom/nodes.js';
import { blame, mismatch } from '../../encoder/failures.js';
import { isPlainObject, setEntry } from '../../model/plain-objects.js';
import { typeOfValue } from '../../model/resolve.js';
import type { Model } from '../../model/types.js';
import { writeElement } from '../markup.js';
import { type Plain, type PlainObject, TYPE_KEY, XML_KEY } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import { propertiesOf, type Property } from '../properties.js';
import { declaredClass, discriminatorOf, type Holder } from '../transformer/untyped.js';
import { writeInstance, writeProperties } from './instance.js';
import { Untyped, type ValueWriter } from './session.js';

export function writeUntyped(writer: ValueWriter, untyped: Untyped, value: unknown, place: PlainPath): Plain {
  if (value === null) return null;
  if (Array.isArray(value)) return writer.writeList(untyped, value, place);
  if (untyped.isExposed || place.isTransformed) {
    const inside = (write: () => Plain): Plain => writer.inside(value, place, write);
    if (value instanceof Set) return inside(() => writer.writeList(untyped, [...value], place));
    if (value instanceof Map) return inside(() => writer.writeEntries(untyped, entriesOf(value, place), place));
  }
  if (isDOMElement(value)) return writeElement(value, place);
  const type = typeOfValue(value);
  if (type && (typeof value !== 'object' || [Date, URL, Uint8Array].some((scalar) => type === scalar))) {
    return writer.write(type, value, place);
  }
  if (Object.prototype.toString.call(value) !== '[object Object]') {
    mismatch('a value that JSON can hold', place.label, value, place.path);
  }
  return writeObject(writer, untyped, value as object, type as Model | undefined, place);
}

function entriesOf(map: ReadonlyMap<unknown, unknown>, { label, path }: PlainPath): object {
  const entries = {};
  for (const [key, entry] of map) {
    if (Object(key) === key || typeof key === 'symbol' || Object.hasOwn(entries, String(key))) {
      mismatch('keys that are distinct as strings', label, key, path);
    }
    setEntry(entries, String(key), entry);
  }
  return entries;
}

/** `own` is its class, unless it is a plain object. */
function writeObject(
  writer: ValueWriter,
  untyped: Untyped,
  value: object,
  own: Model | undefined,
  place: PlainPath,
): Plain {
  const { holder, isExposed } = untyped;
  const { tag, declared } = holder ? typeIn(holder, value, own, place) : {};
  const model = declared && !(value instanceof declared) ? declared : own;
  if (!model) {
    return writer.writeEntries(new Untyped(isExposed), isExposed ? exposedEntries(writer, value) : value, place);
  }

  return writer.inside(value, place, () => {
    const form = writer.classes.formOf(model);
    if (model === own && (form.isDecorated || !form.properties)) {
      const plain = writeInstance(writer, model, value, place);
      // No declared class says what this is, so a subtype must.
      const name = writer.classes.listedName(model);
      if (!isPlainObject(plain)) return name === undefined ? plain : { [TYPE_KEY]: name, [XML_KEY]: plain };
      return { ...(name !== undefined && { [TYPE_KEY]: name }), ...plain, ...tag };
    }
    if (own && 'toJSON' in value && typeof value.toJSON === 'function') {
      const { toJSON } = value;
      const plain: unknown = attempt(() => toJSON.call(value), `toJSON failed for ${place.label}`, place);
      return writer.write(untyped, plain, place);
    }
    // Where the value's class is not the declared one, neither shows what the other hides.
    const hidden = [own, declared].flatMap((other) => (other && other !== model ? hiddenBy(writer, other, value) : []));
    const properties = propertiesOf(model, 'toPlain', writer.options, Object.keys(value))
      .filter(({ property }) => !hidden.includes(property))
      .map((member): Property => ({ ...member, optional: true }));
    return { ...writeProperties(writer, model, properties, value, place), ...tag };
  });
}

/** What `@Type` says of one object in its property. */
function typeIn(
  holder: Holder,
  value: object,
  own: Model | undefined,
  place: PlainPath,
): { tag?: PlainObject; declared?: Model } {
  const what = `the @Type of ${place.label} failed`;
  const tag = own && attempt(() => discriminatorOf(holder, value), what, place);
  if (tag) return { tag };
  try {
    return { declared: declaredClass(holder, value) };
  } catch (thrown) {
    // A constructor may need arguments. An instance still has the decorators of its own class.
    return own ? {} : blame(thrown, what, place.path);
  }
}

/** By its own decorators. */
function hiddenBy({ options: { groups, version } }: ValueWriter, model: Model, value: object): string[] {
  const keys = Object.keys(value);
  const shown = propertiesOf(model, 'toPlain', { groups, version }, keys).filter(({ key }) => key !== undefined);
  return keys.filter((key) => !shown.some(({ property }) => property === key));
}

/** class-transformer applies these two options to an object of no class too. */
function exposedEntries({ options: { strategy, excludePrefixes = [] } }: ValueWriter, value: object): object {
  const entries = strategy === 'excludeAll' ? [] : Object.entries(value);
  const kept = entries.filter(([key]) => !excludePrefixes.some((prefix) => key.startsWith(prefix)));
  return kept.length === Object.keys(value).length ? value : Object.fromEntries(kept);
}

function attempt<T>(run: () => T, what: string, { path }: PlainPath): T {
  try {
    return run();
  } catch (thrown) {
    blame(thrown, what, path);
  }
}
