// Reads what the Body of a reply holds.

import {
  type DecodeOptions,
  type DecoderOptions,
  DecodingError,
  defineModel,
  type Element,
  type Model,
  XMLAnyAttribute,
  XMLAnyElement,
  XMLDecoder,
  XMLElement,
} from '../index.js';
import { keyOf, type Message } from './service.js';

type Read = <T extends object>(model: Model<T>, options?: DecoderOptions) => T;

export function readPayload(
  options: DecoderOptions,
  bytes: Uint8Array,
  encoding: string | undefined,
  message: Message<object>,
  isRpc: boolean,
): object {
  const call: DecodeOptions = { path: 'soap:Envelope/soap:Body', encoding };
  const read: Read = (model, more) =>
    new XMLDecoder({ ...options, ...more }).decode<Model>(model, bytes, call) as never;
  const strictly = (model: Model, more?: DecoderOptions) =>
    new XMLDecoder({ ...options, ...more, unknownKeys: 'throw' }).safeDecode(model, bytes, call);

  /**
   * A server may add elements that the WSDL lacks, so those are skipped. But one that would be a field if it were in
   * the right namespace is an error, or a reply whose fields are all optional would be an empty success.
   */
  function readExactly<T extends object>(model: Model<T>): T {
    const strict = strictly(model);
    if (strict.success) return strict.data as T;
    const value = read(model);
    const unknown = new Set(strictly(model, { ignorePrefixes: true }).errors?.map(placeOf));
    const stray = strict.errors.find((error) => !unknown.has(placeOf(error)));
    if (stray) throw misplaced(stray);
    return value;
  }

  if (typeof message !== 'function') return readExactly(message.body);
  const Body = bodyModel(message);
  try {
    return readExactly(Body).reply;
  } catch (error) {
    const isInsideWrapper = error instanceof DecodingError && error.path.split('/').length > 3;
    if (!isRpc || !isInsideWrapper || !hasQualifiedParts(read(KeptBody, { unknownKeys: 'ignore' }))) throw error;
    return read(Body, { ignorePrefixes: true }).reply;
  }
}

function bodyModel(reply: Model): Model<{ reply: object }> {
  const fields = { reply: XMLElement(reply, { key: keyOf(reply) }), attributes: XMLAnyAttribute() };
  return defineModel(class Body {}, fields) as Model as Model<{ reply: object }>;
}

function placeOf({ line, column }: DecodingError): string {
  return `${line}:${column}`;
}

function misplaced({ codingPath, path, line = 0, column = 0 }: DecodingError): DecodingError {
  const problem = 'this name is not in the namespace that the WSDL gives it: to read it as it is, set ignorePrefixes';
  return new DecodingError('keyNotFound', problem, { codingPath, path, position: { line, column, excerpt: '' } });
}

const KeptBody = defineModel(
  class Body {
    declare elements: Element[];
  },
  { elements: XMLAnyElement() },
);

/**
 * Basic Profile R2735 puts the parts of an rpc message in no namespace. WSDL 1.1 left that open, and some servers, the
 * `soap` package among them, put them and all inside them in the wrapper's.
 */
function hasQualifiedParts({ elements: [wrapper] }: InstanceType<typeof KeptBody>): boolean {
  const parts = Array.from(wrapper.childNodes).filter((node) => node.nodeType === node.ELEMENT_NODE);
  return parts.length > 0 && parts.every((part) => part.namespaceURI === wrapper.namespaceURI);
}
