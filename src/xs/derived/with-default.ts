import { describe } from '../../describe.js';
import { CodingPath } from '../../keys/coding-path.js';
import type { CodableType, Infer } from '../../model/types.js';
import { type Codec, Mismatch, NOWHERE, scratchSite, type Site, unwritable } from '../../scalars/codec.js';
import type { CodecSource, SimpleDescriptor } from '../../scalars/simple.js';
import type { NarrowsOf, SimpleType } from '../simple-type.js';
import { datatypeOf } from './base.js';
import { type FacetValue, validText } from './facets.js';

interface Defaulted extends SimpleDescriptor {
  readonly fallback: unknown;
}

/** An empty element reads as `text` does: the `default` or `fixed` of an element in a schema. */
export function withDefault<const B extends CodableType>(
  type: B,
  text: FacetValue<Infer<B>>,
): SimpleType<Infer<B>, NarrowsOf<B>> {
  return defaulted(type, text);
}

/** Derives a type from `base`. If that has a default, it derives from the type inside, and puts the default back. */
export function underDefault<T, Narrows extends boolean>(
  base: unknown,
  derive: (type: unknown) => SimpleType<T, Narrows>,
): SimpleType<T, Narrows> {
  if (typeof base !== 'object' || base === null || !('fallback' in base)) return derive(base);
  const { valueTypes, fallback } = base as Defaulted;
  return defaulted(underDefault(valueTypes[0], derive), fallback);
}

function defaulted<T, Narrows extends boolean>(type: unknown, fallback: unknown): SimpleType<T, Narrows> {
  const codec: Defaulted['codec'] = (source) => defaulting(type, fallback, source);
  const onlyMember = (type as SimpleDescriptor | undefined)?.onlyMember;
  return Object.freeze({ xmlType: 'simple', valueTypes: [type], fallback, onlyMember, codec } satisfies Defaulted);
}

function defaulting(type: unknown, given: unknown, source: CodecSource): Codec {
  const [base, codec, scratch] = [datatypeOf(type, source), source.codecOf(type), scratchSite()];
  const fallback = validText(base, 'the default', given, scratch);
  // Part 1, 3.3.4: an element that holds whitespace is not empty. That is how an empty token or list is written.
  const blankIsValue = fallback !== '' && !codec.keepsSpace && base.objection('', scratch, true) === undefined;
  // libxml2 compares an element with its `fixed` value as text, so a value equal to the default is spelt like it.
  const usual = codec.isPure ? usualText(codec, fallback) : undefined;
  const orDefault =
    <T>(ask: (text: string, site: Site) => T) =>
    (text: string, site: Site): T =>
      text === '' ? ask(fallback, scratch) : ask(text, site);
  return {
    ...codec,
    defaultText: fallback,
    readsEmpty: true,
    numberKind: undefined,
    check: codec.check && orDefault(codec.check),
    identity: codec.identity && orDefault(codec.identity),
    idKind: codec.idKind && orDefault(codec.idKind),
    keepsSpace: codec.keepsSpace || blankIsValue,
    preservesSpace: codec.preservesSpace || blankIsValue,
    decode(text: string, path: CodingPath, site: Site): unknown {
      if (text === '') return codec.decode(fallback, path, { ...scratch, userInfo: site.userInfo });
      return codec.decode(blankIsValue ? base.normalize(text, site) : text, path, site);
    },
    encode(value: unknown, path: CodingPath, site: Site): string {
      const text = codec.encode(value, path, site);
      if (text === usual) return fallback;
      if (text !== '' || fallback === '') return text;
      if (blankIsValue) return ' ';
      throw unwritable(
        'a text that is not empty',
        text,
        `an empty element would read back as the default, ${describe(fallback)}`,
      );
    },
  };
}

/** How the value of a text is written. Undefined if it has no value here, as with an integer that is too large. */
function usualText(codec: Codec, text: string): string | undefined {
  try {
    return codec.encode(codec.decode(text, CodingPath.root, NOWHERE), CodingPath.root, NOWHERE);
  } catch (thrown) {
    if (thrown instanceof Mismatch) return undefined;
    throw thrown;
  }
}
