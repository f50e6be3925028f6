// What a derived type is built on: another simple type, or a scalar of the main entry, such as `Int` or a user's own.

import { messageOf } from '../../describe.js';
import { LimitError } from '../../errors.js';
import { trimSpace } from '../../keys/characters.js';
import { CodingPath } from '../../keys/coding-path.js';
import { type Resolved, resolveType } from '../../model/resolve.js';
import { type Codec, Mismatch, NOWHERE, type Site } from '../../scalars/codec.js';
import { writeDecimal } from '../../scalars/decimal.js';
import type { CodecSource } from '../../scalars/simple.js';
import { DECIMALS } from '../built-in/decimals.js';
import { listDatatype } from '../built-in/lists.js';
import { STRINGS } from '../built-in/strings.js';
import { compare, type Datatype, NORMALIZERS, type Objection, type ValueSpace } from '../datatype.js';
import type { Definition } from '../simple-type.js';

export function datatypeOf(type: unknown, source: CodecSource): Datatype {
  const resolved = resolveType(type, 'in an xs type');
  if ('datatype' in resolved) return (resolved as Definition).datatype(source);
  const codec = source.codecOf(type);
  const isList = resolved.xmlType === 'tokens' && (resolved.separator ?? ' ') === ' ';
  return isList ? listDatatype(datatypeOf(resolved.type, source), codec) : datatypeFromCodec(resolved, codec);
}

function datatypeFromCodec(type: Resolved, codec: Codec): Datatype {
  const { expected, description, readsEmpty, keepsSpace, preservesSpace, separation, bounded, isPure } = codec;
  const objection = (text: string, site: Site, checksFacets = true): Objection | undefined => {
    try {
      if (text === '' && !readsEmpty) return 'it is empty';
      return codec.decode(text, CodingPath.root, site) === undefined ? 'it holds no value' : undefined;
    } catch (thrown) {
      if (thrown instanceof LimitError) throw thrown;
      if (!checksFacets && thrown instanceof Mismatch && thrown.code === 'facet') return undefined;
      return thrown instanceof Mismatch ? thrown : messageOf(thrown);
    }
  };
  return {
    ...{ expected, description, readsEmpty, preservesSpace, separation, bounded, isPure, objection },
    whiteSpace: keepsSpace ? 'preserve' : 'collapse',
    space: spaceOf(type, codec, (text) => objection(text, NOWHERE) === undefined),
    patterns: [],
    isAmbiguous: false,
    normalize: keepsSpace ? NORMALIZERS.preserve : trimSpace,
    read: (text, path, site) => codec.decode(text, path, site),
    write: (value, path, site) => codec.encode(value, path, site),
  };
}

function spaceOf({ xmlType }: Resolved, codec: Codec, isValid: (text: string) => boolean): ValueSpace {
  const valueOf = (text: string, site = NOWHERE): unknown => codec.decode(text, CodingPath.root, site);
  const identity = (text: string, site: Site): string => codec.encode(valueOf(text, site), CodingPath.root, site);
  const length = (text: string, site: Site): number => (valueOf(text, site) as ArrayLike<unknown>).length;
  const numberOf = (text: string): number => Number(valueOf(text));
  const comparer: ValueSpace['comparer'] = (bound) => {
    if (!isValid(bound)) return undefined;
    const limit = numberOf(bound);
    return (text) => compare(numberOf(text), limit);
  };
  switch (xmlType) {
    case 'string':
      return STRINGS;
    case 'int':
    case 'bigint':
      return DECIMALS;
    case 'number':
      return {
        name: 'double',
        identity: (text) => `${numberOf(text)}`,
        comparer,
        digits(text: string): { total: number; fraction: number } {
          const value = numberOf(text);
          return Number.isFinite(value)
            ? DECIMALS.digits!(writeDecimal(value))
            : { total: Infinity, fraction: Infinity };
        },
      };
    case 'date':
      return { name: xmlType, identity: (text) => `${numberOf(text)}`, comparer };
    case 'boolean':
      return { name: xmlType, identity };
    case 'data':
      return { name: xmlType, identity, length, unit: 'byte' };
    case 'tokens':
      return { name: xmlType, identity, length, unit: 'item' };
    default:
      return { ...STRINGS, name: xmlType, identity };
  }
}
