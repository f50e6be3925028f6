import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { type Resolved, resolveType, type ScalarType } from '../../model/resolve.js';
import { booleanCodecFor, flagCodec } from '../../scalars/boolean.js';
import type { Codec } from '../../scalars/codec.js';
import { customCodec } from '../../scalars/custom.js';
import { dataCodec } from '../../scalars/data/strategy.js';
import { dateCodec } from '../../scalars/date/strategy.js';
import { enumCodec } from '../../scalars/enum.js';
import { bigIntCodec, intCodec } from '../../scalars/integer.js';
import { numberCodec } from '../../scalars/number.js';
import type { CodecSource, ScalarOptions, SimpleDescriptor } from '../../scalars/simple.js';
import { stringCodec } from '../../scalars/string.js';
import { tokensCodec } from '../../scalars/tokens.js';
import { urlCodec } from '../../scalars/url.js';

/** The codecs of one context. */
export class Codecs implements CodecSource {
  constructor(
    readonly options: ScalarOptions,
    /** Refuses a type that is no scalar. */
    private readonly innerCodec: (type: unknown, label: string) => Codec,
  ) {}

  codecOf(type: unknown): Codec {
    return this.innerCodec(type, 'in an xs type');
  }

  of(type: ScalarType | Extract<Resolved, { xmlType: 'tokens' }>, label: string): Codec {
    const { options } = this;
    switch (type.xmlType) {
      case 'number':
        return numberCodec(options.nonFinite);
      case 'int':
        return intCodec;
      case 'bigint':
        return bigIntCodec;
      case 'boolean':
        return booleanCodecFor(options.booleanStrategy);
      case 'flag':
        return flagCodec(booleanCodecFor(options.booleanStrategy));
      case 'url':
        return urlCodec;
      case 'date':
        return dateCodec(options.dateStrategy, options.timeZone);
      case 'data':
        return dataCodec(options.dataStrategy);
      case 'enum':
        return enumCodec(type.values, type.open);
      case 'scalar':
        return customCodec(type.coding);
      case 'tokens': {
        // A token can't be empty, as a `Flag` that is `true` would be.
        const item = resolveType(type.type, label).xmlType === 'flag' ? Boolean : type.type;
        return tokensCodec(this.innerCodec(item, label), type.separator, options.maxScalarLength);
      }
      case 'simple':
        return this.simple(type, label);
      default:
        return stringCodec;
    }
  }

  private simple(type: SimpleDescriptor, label: string): Codec {
    const { facets = true } = this.options;
    if (typeof facets !== 'boolean') throw new ModelError(`facets must be true or false, found ${describe(facets)}`);
    try {
      return type.codec(this);
    } catch (thrown) {
      throw thrown instanceof ModelError ? new ModelError(`${label}: ${thrown.message}`) : thrown;
    }
  }
}
