import { OMITTED } from '../../decoder/mismatches/recovery.js';
import { describe } from '../../describe.js';
import { isDOMElement } from '../../dom/nodes.js';
import { DecodingError } from '../../errors.js';
import type { FieldSpec } from '../../model/declarations.js';
import { isPlainObject, setEntry } from '../../model/plain-objects.js';
import { type ChoiceType, hasPayload, resolveType, type ScalarType } from '../../model/resolve.js';
import { Mismatch } from '../../scalars/codec.js';
import { isCase, listCases, unionCase } from '../classes.js';
import { readElement } from '../markup.js';
import { ownValue } from '../plain.js';
import type { PlainPath } from '../plain-path.js';
import { Scalars } from '../scalars/scalars.js';
import { readInstance } from './instance.js';
import { ValueReader } from './value-reader.js';

/** JSON to values, for one call. */
export class PlainReader extends ValueReader {
  private readonly scalars: Scalars = new Scalars(this.options);

  read(type: unknown, plain: unknown, place: PlainPath): unknown {
    if (type === null) return plain === null ? null : this.refuseValue('null', plain, place);
    const resolved = resolveType(type, place.label);
    switch (resolved.xmlType) {
      case 'nullable':
        return plain === null ? null : this.read(resolved.type, plain, place);
      case 'list':
      case 'tokens':
        return this.readItems(resolved.type, plain, place);
      case 'dictionary':
        return this.readEntries(resolved.type, plain, place);
      case 'choice':
        return this.readCase(resolved, plain, place);
      case 'class':
        return place.isTransformed && plain instanceof resolved.model
          ? plain
          : readInstance(this, resolved.model, plain, place);
      case 'field':
        return this.readDecorated(resolved.spec, plain, place);
      default:
        return this.readScalar(resolved, plain, place);
    }
  }

  /** A text stands for a string, or else for the number or the boolean that it spells. */
  readRepair(type: unknown, text: string, place: PlainPath): unknown {
    const { listener } = this;
    let plain: unknown = text;
    try {
      this.listener = undefined;
      return this.read(type, text, place);
    } catch (thrown) {
      if (!(thrown instanceof DecodingError)) throw thrown;
      if (thrown.code === 'value' && /^(true|false|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/.test(text)) {
        plain = JSON.parse(text);
      }
    } finally {
      this.listener = listener;
    }
    return this.read(type, plain, place);
  }

  private readItems(type: unknown, plain: unknown, place: PlainPath): unknown {
    if (!Array.isArray(plain)) return this.refuseValue('an array', plain, place);
    const items = Array.from(plain, (item, index) => this.read(type, item, place.to(index, index)));
    return items.filter((item) => item !== OMITTED);
  }

  private readEntries(type: unknown, plain: unknown, place: PlainPath): unknown {
    if (!isPlainObject(plain)) return this.refuseValue('an object', plain, place);
    const entries = {};
    for (const [key, entry] of Object.entries(plain)) {
      const value = entry === undefined ? OMITTED : this.read(type, entry, place.to(key, key));
      if (value !== OMITTED) setEntry(entries, key, value);
    }
    return entries;
  }

  private readCase(choice: ChoiceType, plain: unknown, place: PlainPath): unknown {
    const { isTagged, cases } = choice;
    const kind = isPlainObject(plain) ? ownValue(plain, 'kind') : undefined;
    if (place.isTransformed && !isTagged && kind === undefined) {
      const name = unionCase(choice, plain, place.label);
      if (name !== undefined) return this.read(cases[name], plain, place.to(name, undefined));
    }
    const { label } = place;
    if (!isPlainObject(plain)) return this.refuseValue(`{ kind, value } with ${listCases(choice)}`, plain, place);
    if (kind === undefined) {
      return this.recover(
        this.missingKey('kind', `missing "kind" for ${label}: expected ${listCases(choice)}`, place),
        place,
      );
    }
    if (!isCase(choice, kind)) {
      const at = place.to(undefined, 'kind');
      const message = `expected ${listCases(choice)} for ${label}, found ${describe(kind)}`;
      const report = { ...this.wrongValue(listCases(choice), kind, at), code: 'enumeration', message } as const;
      return this.recover(report, at, OMITTED, (text) => this.readCase(choice, { ...plain, kind: text }, place));
    }
    const payload = ownValue(plain, 'value');
    const inner = place.to(kind, 'value');
    if (!hasPayload(cases[kind], label)) {
      if (payload !== undefined && payload !== null) {
        const message = `the case ${kind} of ${label} has no payload, found ${describe(payload)}`;
        this.report({ ...this.wrongValue('null', payload, inner), message }, inner);
      }
      return isTagged ? { kind } : null;
    }
    const value =
      payload === undefined
        ? this.recover(this.missingKey('value', `missing "value" for the case ${kind} of ${label}`, inner), inner)
        : this.read(cases[kind], payload, inner);
    return isTagged && value !== OMITTED ? { kind, value } : value;
  }

  /** A field decorator that is used as a case, or as a type. */
  private readDecorated({ placement, type, options }: FieldSpec, plain: unknown, place: PlainPath): unknown {
    const read = (): unknown => {
      if (placement !== 'anyElement') return this.read(type, plain, place);
      return place.isTransformed && isDOMElement(plain) ? plain : readElement(this, plain, place);
    };
    const value = this.readChecked({ ...options, label: place.label }, read, plain, place);
    if (isDOMElement(value) && value.namespaceURI) this.keptNamespaces.push(value.namespaceURI);
    return value;
  }

  private readScalar(type: ScalarType, plain: unknown, place: PlainPath): unknown {
    const codec = this.scalars.codecOf(type);
    const isNothing = plain === null || plain === undefined;
    if (!isNothing && place.isTransformed && this.scalars.isValueOf(type, plain, place)) return plain;
    try {
      if (isNothing) throw new Mismatch();
      return codec.read(plain, place, this.scalars);
    } catch (thrown) {
      return this.refuseScalar(type, thrown, plain, place);
    }
  }

  private refuseScalar(type: ScalarType, thrown: unknown, plain: unknown, place: PlainPath): unknown {
    const codec = this.scalars.codecOf(type);
    const reread = (text: string): unknown => this.readRepair(type, text, place);
    if (!(thrown instanceof Mismatch)) {
      const found = typeof plain === 'string' ? plain : '';
      return this.recover(this.blame(thrown, `${place.label} can't be decoded`, place, found), place, OMITTED, reread);
    }
    // The hints about other strategies are for XML.
    let report = this.wrongValue(
      codec.expected,
      plain,
      place,
      thrown.message.includes('Strategy') ? '' : thrown.message,
    );
    if (thrown.code !== 'value') {
      report = {
        ...this.wrongValue(thrown.expected ?? codec.expected, plain, place),
        code: thrown.code,
        message: report.message,
      };
    }
    return this.recover(report, place, thrown.value, reread);
  }
}
