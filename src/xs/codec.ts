import { messageOf } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import { type Codec, Mismatch, type Site } from '../scalars/codec.js';
import type { Datatype, Objection } from './datatype.js';
import { diagnose, spell } from './spell.js';

export function codecFor(type: Datatype, checksFacets: boolean): Codec {
  const { expected, description, readsEmpty, preservesSpace, separation, bounded, isPure } = type;
  const { normalize, objection, read } = type;
  return {
    expected,
    description,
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
      if (problem !== undefined) throw refusal(type, problem, text, path, site);
      return read(text, path, site);
    },
    encode: (value, path, site) => spell(type, value, path, site, checksFacets),
  };
}

function refusal(type: Datatype, problem: Objection, text: string, path: CodingPath, site: Site): Mismatch {
  const [message, details] = [messageOf(problem), diagnose(type, problem, text, site)];
  if (details.code !== 'facet') return new Mismatch(message, details);
  try {
    return new Mismatch(message, { ...details, value: type.read(text, path, site) });
  } catch (thrown) {
    if (!(thrown instanceof Mismatch)) throw thrown;
    // The items of a list are checked again as they are read. Any other mismatch leaves no value to keep.
    return new Mismatch(message, thrown.code === 'facet' ? { ...details, value: thrown.value } : thrown);
  }
}
