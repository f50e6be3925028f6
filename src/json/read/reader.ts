import { describe } from '../../describe.js';
import { isDOMElement } from '../../dom/nodes.js';
import type { FieldSpec } from '../../model/declarations.js';
import { isPlainObject, setEntry } from '../../model/plain-objects.js';
import { type ChoiceType, hasPayload, resolveType, type ScalarType } from '../../model/resolve.js';
import { Mismatch } from '../../scalars/codec.js';
import { isCase, listCases, unionCase } from '../cases.js';
import { Classes } from '../classes.js';
import { readElement } from '../markup.js';
import type { PlainOptions } from '../options.js';
import type { Place } from '../place.js';
import { ownValue } from '../plain.js';
import { Scalars } from '../scalars/scalars.js';
import { checkCount, refuse, refuseThrown, refuseValue, validate } from './failures.js';
import { readInstance, type ValueReader } from './instance.js';

/** JSON to values, for one call. */
export class PlainReader implements ValueReader {
  readonly classes: Classes;
  readonly keptNamespaces: string[] = [];
  private readonly scalars: Scalars;

  constructor(readonly options: PlainOptions) {
    this.classes = new Classes('fromPlain', options);
    this.scalars = new Scalars(options);
  }

  read(type: unknown, plain: unknown, place: Place): unknown {
    if (type === null) return plain === null ? null : refuseValue('null', plain, place);
    const resolved = resolveType(type, place.label);
    switch (resolved.xmlType) {
      case 'nullable':
        return plain === null ? null : this.read(resolved.type, plain, place);
      case 'list':
      case 'tokens':
        if (!Array.isArray(plain)) refuseValue('an array', plain, place);
        return Array.from(plain, (item, index) => this.read(resolved.type, item, place.to(index, index)));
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

  private readEntries(type: unknown, plain: unknown, place: Place): object {
    if (!isPlainObject(plain)) refuseValue('an object', plain, place);
    const entries = {};
    for (const [key, entry] of Object.entries(plain)) {
      if (entry !== undefined) setEntry(entries, key, this.read(type, entry, place.to(key, key)));
    }
    return entries;
  }

  private readCase(choice: ChoiceType, plain: unknown, place: Place): unknown {
    const { isTagged, cases } = choice;
    const kind = isPlainObject(plain) ? ownValue(plain, 'kind') : undefined;
    if (place.isTransformed && !isTagged && kind === undefined) {
      const name = unionCase(choice, plain, place.label);
      if (name !== undefined) return this.read(cases[name], plain, place.to(name, undefined));
    }
    if (!isPlainObject(plain)) refuseValue(`{ kind, value } with ${listCases(choice)}`, plain, place);
    if (kind === undefined) {
      refuse('keyNotFound', `missing "kind" for ${place.label}: expected ${listCases(choice)}`, place);
    }
    if (!isCase(choice, kind)) {
      const problem = `expected ${listCases(choice)} for ${place.label}, found ${describe(kind)}`;
      refuse('typeMismatch', problem, place.to(undefined, 'kind'));
    }
    const payload = ownValue(plain, 'value');
    const inner = place.to(kind, 'value');
    if (!hasPayload(cases[kind], place.label)) {
      if (payload === undefined || payload === null) return isTagged ? { kind } : null;
      refuse('typeMismatch', `the case ${kind} of ${place.label} has no payload, found ${describe(payload)}`, inner);
    }
    if (payload === undefined) refuse('keyNotFound', `missing "value" for the case ${kind} of ${place.label}`, inner);
    const value = this.read(cases[kind], payload, inner);
    return isTagged ? { kind, value } : value;
  }

  /** A field decorator that is used as a case, or as a type. */
  private readDecorated({ placement, type, options }: FieldSpec, plain: unknown, place: Place): unknown {
    let value: unknown;
    if (placement !== 'anyElement') value = this.read(type, plain, place);
    else value = place.isTransformed && isDOMElement(plain) ? plain : readElement(plain, place, this.options);
    if (isDOMElement(value) && value.namespaceURI) this.keptNamespaces.push(value.namespaceURI);
    checkCount({ ...options, label: place.label }, value, place);
    if (options.validate) validate(options.validate, value, place.label, place);
    return value;
  }

  private readScalar(type: ScalarType, plain: unknown, place: Place): unknown {
    const codec = this.scalars.codecOf(type);
    if (plain === null || plain === undefined) refuseValue(codec.expected, plain, place);
    if (place.isTransformed && this.scalars.isValueOf(type, plain, place)) return plain;
    try {
      return codec.read(plain, place, this.scalars);
    } catch (thrown) {
      if (!(thrown instanceof Mismatch)) refuseThrown(thrown, `${place.label} can't be decoded`, place);
      // The hints about other strategies are for XML.
      refuseValue(codec.expected, plain, place, thrown.message.includes('Strategy') ? '' : thrown.message);
    }
  }
}
