import { describe } from '../../describe.js';
import { blame, fail, mismatch } from '../../encoder/failures.js';
import { isPlainObject, setEntry } from '../../model/plain-objects.js';
import { type ChoiceType, hasPayload, type Resolved, resolveType, type ScalarType } from '../../model/resolve.js';
import { Mismatch } from '../../scalars/codec.js';
import { Classes, isCase, listCases, unionCase } from '../classes.js';
import { writeElement } from '../markup.js';
import type { PlainOptions } from '../options.js';
import type { Plain, PlainObject } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import { Scalars } from '../scalars/scalars.js';
import { checkCount, writeInstance } from './instance.js';
import { Untyped, type ValueWriter } from './session.js';
import { writeUntyped } from './untyped.js';

/** Values to JSON, for one call. */
export class PlainWriter implements ValueWriter {
  readonly classes: Classes;
  private readonly scalars: Scalars;
  private readonly open = new Set<unknown>();

  constructor(readonly options: PlainOptions) {
    this.classes = new Classes('toPlain', options);
    this.scalars = new Scalars(options);
  }

  write(type: unknown, value: unknown, place: PlainPath): Plain {
    if (type instanceof Untyped) return writeUntyped(this, type, value, place);
    if (type === null) {
      return value === null || value === undefined ? null : mismatch('null', place.label, value, place.path);
    }
    const resolved = resolveType(type, place.label);
    if (place.isTransformed && !looksLike(resolved, value, place, this.scalars)) {
      return this.write(new Untyped(), value, place);
    }
    switch (resolved.xmlType) {
      case 'nullable':
        return value === null ? null : this.write(resolved.type, value, place);
      case 'list':
      case 'tokens':
        return this.writeList(resolved.type, value, place);
      case 'dictionary':
        return this.writeEntries(resolved.type, value, place);
      case 'choice':
        return this.writeCase(resolved, value, place);
      case 'class':
        return this.inside(value, place, () => writeInstance(this, resolved.model, value, place));
      case 'field': {
        const { placement, type: inner, options } = resolved.spec;
        checkCount({ ...options, label: place.label }, value, place);
        return placement === 'anyElement' ? writeElement(value, place) : this.write(inner, value, place);
      }
      default:
        return this.writeScalar(resolved, value, place);
    }
  }

  writeList(type: unknown, value: unknown, place: PlainPath): Plain[] {
    if (!Array.isArray(value)) mismatch('an array', place.label, value, place.path);
    return this.inside(value, place, () =>
      Array.from(value, (item, index) => this.write(type, item, place.to(index, index))),
    );
  }

  writeEntries(type: unknown, value: unknown, place: PlainPath): PlainObject {
    if (!isPlainObject(value)) mismatch('a plain object', place.label, value, place.path);
    return this.inside(value, place, () => {
      const plain: PlainObject = {};
      for (const [key, entry] of Object.entries(value)) {
        if (entry !== undefined) setEntry(plain, key, this.write(type, entry, place.to(key, key)));
      }
      return plain;
    });
  }

  private writeCase(choice: ChoiceType, value: unknown, place: PlainPath): PlainObject {
    const { isTagged, cases } = choice;
    const tagged = value as { kind?: unknown; value?: unknown } | null | undefined;
    const kind = isTagged ? tagged?.kind : unionCase(choice, value, place.label);
    if (!isCase(choice, kind)) {
      const hint = isTagged && isPlainObject(value) ? `its kind is ${describe(kind)}` : '';
      mismatch(`${isTagged ? '{ kind, value } with ' : ''}${listCases(choice)}`, place.label, value, place.path, hint);
    }
    const payload = isTagged ? tagged!.value : value;
    if (!hasPayload(cases[kind], place.label)) {
      if (payload === undefined || payload === null) return { kind };
      fail(`the case ${kind} has no payload, but its value is ${describe(payload)}`, place.path);
    }
    const write = (): PlainObject => ({ kind, value: this.write(cases[kind], payload, place.to(kind, 'value')) });
    return isTagged ? this.inside(value, place, write) : write();
  }

  private writeScalar(type: ScalarType, value: unknown, place: PlainPath): Plain {
    const { label, path } = place;
    const codec = this.scalars.codecOf(type);
    if (value === undefined) mismatch(codec.expected, label, value, path);
    try {
      return codec.write(value, place, this.scalars);
    } catch (thrown) {
      if (thrown instanceof Mismatch) mismatch(codec.expected, label, value, path, thrown.message);
      blame(thrown, `${label} can't be encoded`, path);
    }
  }

  inside<T>(value: unknown, place: PlainPath, write: () => T): T {
    if (this.open.has(value)) fail('the value contains itself: JSON can hold no cycle', place.path);
    this.open.add(value);
    const plain = write();
    this.open.delete(value);
    return plain;
  }
}

/** Whether what a transform gave is, on its surface, still of the field's type. */
function looksLike(type: Resolved, value: unknown, place: PlainPath, scalars: Scalars): boolean {
  switch (type.xmlType) {
    case 'nullable':
      return true;
    case 'field':
      return type.spec.placement !== 'anyElement';
    case 'list':
    case 'tokens':
      return Array.isArray(value);
    case 'dictionary':
      return isPlainObject(value);
    case 'class':
      return value instanceof type.model;
    case 'choice':
      return isCase(type, type.isTagged ? isPlainObject(value) && value.kind : unionCase(type, value, place.label));
    case 'scalar':
      return typeof value === 'object' && value !== null && !Array.isArray(value) && !isPlainObject(value);
    default:
      return scalars.isValueOf(type, value, place);
  }
}
