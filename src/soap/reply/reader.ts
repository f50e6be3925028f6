import { type DecoderOptions, DecodingError, type Model, XMLDecoder } from '../../index.js';

/** What SOAP itself puts on a header, whatever the header's type has. */
const SOAP_ATTRIBUTE = /@[^:/]+:(mustUnderstand|actor|role|relay)$/;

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
    const strictly = (options: DecoderOptions) =>
      new XMLDecoder({ ...options, unknownKeys: 'throw' }).safeDecode(model, this.bytes, {
        path,
        encoding: this.encoding,
      });
    const strict = strictly(this.options);
    if (strict.success) return strict.data;
    const value = this.read(model, path);
    const unknown = new Set(strictly({ ...this.options, ignorePrefixes: true }).errors?.map(placeOf));
    const stray = strict.errors.find((error) => !unknown.has(placeOf(error)) && !SOAP_ATTRIBUTE.test(error.path));
    if (stray) throw misplaced(stray);
    return value;
  }
}

function placeOf({ line, column }: DecodingError): string {
  return `${line}:${column}`;
}

function misplaced({ codingPath, path, line = 0, column = 0 }: DecodingError): DecodingError {
  const problem = 'this name is not in the namespace that the WSDL gives it: to read it as it is, set ignorePrefixes';
  return new DecodingError('keyNotFound', problem, { codingPath, path, position: { line, column, excerpt: '' } });
}
