import type { CodingOptions } from '../model/options.js';
import type { ScalarType } from '../model/resolve.js';
import { booleanCodec } from '../scalars/boolean.js';
import type { Codec } from '../scalars/codec.js';
import { customCodec } from '../scalars/custom.js';
import { dataCodec } from '../scalars/data/strategy.js';
import { dateCodec } from '../scalars/date/strategy.js';
import { enumCodec } from '../scalars/enum.js';
import { bigIntCodec, intCodec } from '../scalars/integer.js';
import { numberCodec } from '../scalars/number.js';
import { stringCodec } from '../scalars/string.js';
import { urlCodec } from '../scalars/url.js';

type Strategies = Pick<CodingOptions, 'nonFinite' | 'dateStrategy' | 'dataStrategy'>;

export function codecOf(type: ScalarType, { nonFinite, dateStrategy, dataStrategy }: Strategies): Codec {
  switch (type.xmlType) {
    case 'number':
      return numberCodec(nonFinite);
    case 'int':
      return intCodec;
    case 'bigint':
      return bigIntCodec;
    case 'boolean':
      return booleanCodec;
    case 'url':
      return urlCodec;
    case 'date':
      return dateCodec(dateStrategy);
    case 'data':
      return dataCodec(dataStrategy);
    case 'enum':
      return enumCodec(type.values, type.open);
    case 'scalar':
      return customCodec(type.coding);
    default:
      return stringCodec;
  }
}
