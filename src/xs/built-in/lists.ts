import { tokens } from '../../model/types.js';
import { datatypeOf } from '../derived/base.js';
import { define, type SimpleType } from '../simple-type.js';
import { ENTITY, IDREF, NMTOKEN } from './strings.js';

function oneOrMore(name: string, item: SimpleType<string>): SimpleType<string[]> {
  const list = tokens(item);
  return define([list], (source) => {
    const base = datatypeOf(list, source);
    return {
      ...base,
      expected: `an xs:${name}`,
      description: `a list of one or more items, each ${datatypeOf(item, source).description}`,
      objection: (text, site, isStrict) =>
        text === '' ? 'it has no items, and minLength is 1' : base.objection(text, site, isStrict),
    };
  });
}

/** One or more of `NMTOKEN`. */
export const NMTOKENS = oneOrMore('NMTOKENS', NMTOKEN);
/** One or more of `IDREF`. */
export const IDREFS = oneOrMore('IDREFS', IDREF);
/** One or more of `ENTITY`. */
export const ENTITIES = oneOrMore('ENTITIES', ENTITY);
