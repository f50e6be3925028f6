import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, Mismatch, type Site } from '../scalars/codec.js';
import type { Datatype } from './datatype.js';
import { spell } from './spell.js';

export function codecFor(type: Datatype, checksFacets: boolean): Codec {
  const { expected, readsEmpty, preservesSpace, separation, bounded, isPure, normalize, objection, read } = type;
  return {
    expected,
    readsEmpty,
    keepsSpace: type.whiteSpace !== 'collapse',
    preservesSpace,
    isSchemaType: true,
    separation,
    bounded,
    isPure,
    decode(raw: string, path: CodingPath, site: Site): unknown {
      const text = normalize(raw, site);
      const problem = objection(text, site, checksFacets);
      if (problem !== undefined) throw new Mismatch(problem);
      return read(text, path, site);
    },
    encode: (value, path, site) => spell(type, value, path, site, checksFacets),
  };
}
