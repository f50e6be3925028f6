// Writes the envelope of a request.

import { create, type Encoder, EncodingError, type Model, ModelError, type XMLEncoder, XMLError } from '../index.js';
import { Elements, Markup } from './envelope.js';
import type { Header } from './options.js';
import { keyOf, type Message } from './service.js';

interface Request {
  /** Those that the WSDL declares, each with its class. */
  readonly headers: readonly (readonly [Model, unknown])[];
  readonly extraHeaders: readonly Header[];
  readonly message: Message<object> | undefined;
  readonly value: unknown;
}

/** The encoder binds the prefix `soap`, so a header of the caller's can say `soap:mustUnderstand` in either version. */
export function writeRequest(encoder: XMLEncoder, request: Request): string {
  const { headers, message, value } = request;
  // A mistake in a literal is found here, so that its error is not blamed on the envelope.
  const instances = {
    ...request,
    headers: headers.map(([model, init]) => [model, instanceOf(model, init)] as const),
    value: message && instanceOf(typeof message === 'function' ? message : message.body, value),
  };
  return encoder.encode(new RequestEnvelope(instances), { rootKey: 'soap:Envelope', header: true });
}

class RequestEnvelope {
  constructor(private readonly request: Request) {}

  encodeXML(encoder: Encoder): void {
    const { headers, extraHeaders, message, value } = this.request;
    const envelope = encoder.keyedContainer();
    if (headers.length + extraHeaders.length > 0) {
      const header = envelope.nested('soap:Header');
      for (const [model, instance] of headers) addElement(header, model, instance);
      for (const extra of extraHeaders) addExtraHeader(header, extra);
    }
    const body = envelope.nested('soap:Body');
    if (typeof message === 'function') addElement(body, message, value);
    else if (message) body.keyedContainer().encode(value, undefined, message.body);
  }
}

function addElement(parent: Encoder, model: Model, instance: unknown): void {
  parent.keyedContainer().encode(instance, keyOf(model), model);
}

/** An instance stays as it is, since `xsi:type` may select a class that does not extend the element's own. */
function instanceOf(model: Model, init: unknown = {}): unknown {
  // The message leaves the value out, for it may be a key that was meant as a header's `value`.
  if (typeof init !== 'object' || init === null) throw new EncodingError(`${model.name} needs an object of its fields`);
  try {
    return isLiteral(init) ? create(model, init) : init;
  } catch (cause) {
    if (!(cause instanceof XMLError) || cause instanceof ModelError) throw cause;
    throw new EncodingError(cause.message, [], { cause });
  }
}

function isLiteral(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function addExtraHeader(parent: Encoder, header: Header): void {
  const container = parent.keyedContainer();
  if (typeof header === 'string') return container.encode({ markup: header }, undefined, Markup);
  if ('nodeType' in Object(header)) return container.encode({ elements: [header] }, undefined, Elements);
  if (typeof header !== 'object' || header === null || isLiteral(header)) {
    throw new EncodingError('extraSoapHeaders holds instances of classes with @XMLRoot, DOM elements or markup');
  }
  addElement(parent, header.constructor as Model, header);
}
