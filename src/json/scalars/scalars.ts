import { type Resolved, resolveType, type ScalarType } from '../../model/resolve.js';
import { standaloneCodec } from '../../plan/root-context.js';
import { Mismatch } from '../../scalars/codec.js';
import { readSettings } from '../../xml/read-options.js';
import type { PlainOptions } from '../options.js';
import type { PlainPath } from '../plain-path.js';
import { asMember, BUILT_IN, type PlainCodec, type ScalarSettings } from './built-in.js';
import { asCustomText } from './custom.js';
import { asList, asSimple, QNAME } from './simple.js';

const STRICT = new WeakMap<Resolved, PlainCodec>();
const WITHOUT_FACETS = new WeakMap<Resolved, PlainCodec>();

/** The scalars' codecs, under the options of one call. The XML strategies have no say: a type has one JSON form. */
export class Scalars implements ScalarSettings {
  readonly userInfo: unknown;
  readonly maxScalarLength: number;
  private readonly facets: boolean;

  constructor({ userInfo, facets = true, limits }: PlainOptions) {
    this.userInfo = userInfo;
    this.facets = facets;
    this.maxScalarLength = readSettings({ limits }).limits.maxScalarLength;
  }

  codecOf(type: Resolved): PlainCodec {
    const known = this.facets ? STRICT : WITHOUT_FACETS;
    if (!known.has(type)) known.set(type, this.compile(type));
    return known.get(type)!;
  }

  /** Whether `value` is one of the type's own values, as opposed to its JSON or to something else. */
  isValueOf(type: ScalarType, value: unknown, place: PlainPath): boolean {
    // Only the user's code knows the values of a custom scalar, and its JSON is a string.
    if (type.xmlType === 'scalar') return typeof value !== 'string';
    try {
      this.codecOf(type).write(value, place, this);
      return true;
    } catch (thrown) {
      if (thrown instanceof Mismatch) return false;
      throw thrown;
    }
  }

  private compile(type: Resolved): PlainCodec {
    switch (type.xmlType) {
      case 'enum':
        return asMember(type.values, type.open);
      case 'scalar':
        return asCustomText(type.coding);
      case 'simple': {
        const xml = standaloneCodec(type, { facets: this.facets });
        return asSimple(
          xml,
          valueTypesOf(type).map((inner) => this.codecOf(inner)),
        );
      }
      // These two come only from inside an `xs` type.
      case 'tokens':
        return asList(this.codecOf(resolveType(type.type, 'a list')));
      case 'dictionary':
        return QNAME;
      default:
        return BUILT_IN[type.xmlType as keyof typeof BUILT_IN];
    }
  }
}

function valueTypesOf(type: Resolved, visited: Set<Resolved> = new Set()): Resolved[] {
  if (visited.has(type)) return [];
  visited.add(type);
  if (type.xmlType !== 'simple') return [type];
  return type.valueTypes.flatMap((inner) => valueTypesOf(resolveType(inner, 'an xs type'), visited));
}
