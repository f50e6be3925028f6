import type { Datatype } from '../datatype.js';
import { NORMALIZERS } from '../white-space.js';

type Parts = Pick<Datatype, 'description' | 'space' | 'objection'> & Partial<Datatype>;

/** A built-in type. Unless its parts say otherwise, whitespace collapses and the value is the text. */
export function atomic(name: string, parts: Parts): Datatype {
  const { whiteSpace = 'collapse' } = parts;
  return {
    expected: `an xs:${name}`,
    readsEmpty: false,
    preservesSpace: whiteSpace !== 'collapse',
    bounded: false,
    isPure: true,
    whiteSpace,
    patterns: [],
    isAmbiguous: false,
    normalize: NORMALIZERS[whiteSpace],
    read: (text) => text,
    write: writeString,
    ...parts,
  };
}

export function writeString(value: unknown): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
