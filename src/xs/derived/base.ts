import { resolveType } from '../../model/resolve.js';
import type { CodecSource } from '../../scalars/simple.js';
import type { Datatype } from '../datatype.js';
import type { Definition } from '../simple-type.js';
import { foreignDatatype } from './foreign.js';
import { listDatatype } from './list.js';

/** The datatype of whatever another type is built on: any scalar. */
export function datatypeOf(type: unknown, source: CodecSource): Datatype {
  const resolved = resolveType(type, 'in an xs type');
  if ('datatype' in resolved) return (resolved as Definition).datatype(source);
  const codec = source.codecOf(type);
  const isList = resolved.xmlType === 'tokens' && (resolved.separator ?? ' ') === ' ';
  return isList ? listDatatype(datatypeOf(resolved.type, source), codec) : foreignDatatype(resolved, codec);
}
