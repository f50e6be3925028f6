import {
  type CodingKey,
  type DecoderOptions,
  DecodingError,
  type Model,
  type SafeDecodeResult,
  XMLDecoder,
} from '../../index.js';

/** What SOAP itself puts on a header, whatever the header's type has. */
const SOAP_ATTRIBUTE = /@[^:/]+:(mustUnderstand|actor|role|relay)$/;

/** Where `safeDecode` stops. */
const MAX_ERRORS = 100;

const MISPLACED = 'this name is not in the namespace that the WSDL gives it: to read it as it is, set ignorePrefixes';

/**
 * Decodes parts of one reply. Each is read from the whole document, so that the Envelope's prefixes hold inside it, and
 * an error has its true place.
 */
export class ReplyReader {
  constructor(
    private readonly options: DecoderOptions,
    private readonly bytes: Uint8Array,
    private readonly encoding: string | undefined,
  ) {}

  with(options: DecoderOptions): ReplyReader {
    return new ReplyReader({ ...this.options, ...options }, this.bytes, this.encoding);
  }

  read<T>(model: Model<T>, path?: string): T {
    return new XMLDecoder(this.options).decode<Model<T>>(model, this.bytes, { path, encoding: this.encoding });
  }

  /**
   * A server may add elements that the WSDL lacks, so those are skipped. But one that would be a field if it were in
   * the right namespace is an error, or a reply whose fields are all optional would be an empty success.
   */
  readExactly<T>(model: Model<T>, path: string): T {
    const strict = this.with({ unknownKeys: 'throw' }).tryToRead(model, path);
    if (strict.success) return strict.data;
    const value = this.read(model, path);
    const loose = this.with({ ignorePrefixes: true, facets: false });
    const { errors = [] } = loose.with({ unknownKeys: 'throw' }).tryToRead(model, path);
    // An error of another kind is about the content of an element, which a field has therefore taken.
    const unknown = new Set(errors.filter(({ kind }) => kind === 'dataCorrupted').map(placeOf));
    const stray = strict.errors.find((error) => !unknown.has(placeOf(error)) && !SOAP_ATTRIBUTE.test(error.path));
    if (stray) throw misplaced(stray);
    if (strict.errors.length < MAX_ERRORS) return value;

    // The errors end before the reply does, so only the values can tell.
    const whole = loose.with({ duplicateKeys: 'first' }).tryToRead(model, path);
    if (!whole.success) throw misplaced(whole.errors[0]);
    const codingPath = firstGain(value, whole.data);
    if (codingPath) throw new DecodingError('keyNotFound', MISPLACED, { codingPath, path: '' });
    return value;
  }

  private tryToRead<T>(model: Model<T>, path: string): SafeDecodeResult<T> {
    return new XMLDecoder(this.options).safeDecode<Model<T>>(model, this.bytes, { path, encoding: this.encoding });
  }
}

function placeOf({ line, column }: DecodingError): string {
  return `${line}:${column}`;
}

function misplaced({ codingPath, path, line = 0, column = 0 }: DecodingError): DecodingError {
  return new DecodingError('keyNotFound', MISPLACED, { codingPath, path, position: { line, column, excerpt: '' } });
}

/** The way to a value that only `loose` has, unless `exact` has it as kept content. */
function firstGain(exact: unknown, loose: unknown): CodingKey[] | undefined {
  if (exact === undefined) return loose === undefined ? undefined : [];
  if (!hasFields(exact) || !hasFields(loose)) return undefined;
  const sizeOf = (value: unknown): number => (hasFields(value) ? Object.keys(value).length : 0);
  const keys = Object.keys(loose);
  if (keys.some((key) => sizeOf(loose[key]) < sizeOf(exact[key]))) return undefined;
  for (const key of keys) {
    const rest = firstGain(exact[key], loose[key]);
    if (rest) return [Array.isArray(loose) ? Number(key) : key, ...rest];
  }
  return undefined;
}

function hasFields(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !ArrayBuffer.isView(value) && !('ownerDocument' in value);
}
