// Writes a request or a reply.

import {
  create,
  type Encoder,
  type EncoderOptions,
  EncodingError,
  type Model,
  nullable,
  XMLEncoder,
  XMLError,
} from '../../index.js';
import { declarationOf } from '../../model/declarations.js';
import { subtypesOf } from '../../model/subtypes.js';
import { serialize } from '../../query/serialize/serialize.js';
import { isBytes } from '../../scalars/platform.js';
import { Elements, ENVELOPE, Markup, MEDIA_TYPE, type SoapVersion } from '../envelope.js';
import { isAboutMessage } from '../errors.js';
import { keyOf, type Message } from '../service.js';
import { Annotator, type EncodedTypes } from './annotate.js';
import { type Attachment, bareId, OCTETS, writeParts } from './mime.js';
import { BinaryTokens, randomHex, withTokens, wrapCodec, XOP } from './xop.js';

/** A SOAP header that the WSDL does not declare: an instance of a class with `@XMLRoot`, a DOM element, or markup. */
export type Header = object | string;

/** An attachment to send. Its `type` is `application/octet-stream` by default. */
export type AttachmentInit = Omit<Attachment, 'type'> & { readonly type?: string | undefined };

export interface OutgoingMessage {
  /** Those that the WSDL declares. */
  readonly headers: readonly { model: Model; value: unknown; mustUnderstand?: boolean }[];
  readonly extraHeaders: readonly Header[];
  /** Undefined for an empty Body. */
  readonly message: Message<object> | undefined;
  readonly value: unknown;
  readonly isNullable?: boolean | undefined;
  /** For rpc/encoded. */
  readonly types: EncodedTypes | undefined;
  readonly mtom: boolean;
  readonly attachments: readonly AttachmentInit[];
}

export interface WrittenMessage {
  /** The XML alone. */
  readonly envelope: string;
  /** The envelope, or the pieces of a multipart body. */
  readonly body: string | readonly Uint8Array[];
  /** Without the action of SOAP 1.2. */
  readonly contentType: string;
}

const ROOT = { rootKey: 'soap:Envelope', header: true };

/** Writes the messages of one version. It binds the prefix `soap`, so a user's header can say `soap:mustUnderstand`. */
export class MessageWriter {
  private readonly options: EncoderOptions;
  private readonly encoder: XMLEncoder;

  constructor(
    coding: Omit<EncoderOptions, 'onMismatch'>,
    private readonly version: SoapVersion,
  ) {
    // A handler that puts up with a sloppy peer must not make our own messages sloppy.
    const namespaces = { ...coding.namespaces, soap: ENVELOPE[version] };
    this.options = { ...coding, onMismatch: undefined, namespaces };
    this.encoder = new XMLEncoder(this.options);
  }

  write(outgoing: OutgoingMessage): WrittenMessage {
    const { mtom } = outgoing;
    const loose = checkedAttachments(outgoing.attachments);
    const tokens = mtom ? new BinaryTokens() : undefined;
    // A schema does not describe an encoded message.
    const changes = { ...(mtom && { wrapCodec }), ...(outgoing.types && this.options.strict && { strict: false }) };
    const encoder = Object.keys(changes).length > 0 ? new XMLEncoder({ ...this.options, ...changes }) : this.encoder;
    const text = withTokens(tokens, () => this.envelope(encoder, outgoing));
    const mediaType = MEDIA_TYPE[this.version];
    const plainType = `${mediaType}; charset=utf-8`;
    if (!tokens && loose.length === 0) return { envelope: text, body: text, contentType: plainType };

    const { envelope, parts } = tokens?.extract(text, this.options.prefixes?.[XOP] ?? 'xop') ?? {
      envelope: text,
      parts: [],
    };
    const boundary = `part-${randomHex(16)}`;
    const root = {
      id: `envelope.${randomHex(8)}@xml-codable`,
      type: mtom ? `application/xop+xml; charset=utf-8; type="${mediaType}"` : plainType,
      // The part's type names the charset, and spyne refuses an XML declaration here.
      bytes: new TextEncoder().encode(envelope.replace(/^<\?xml.*?\?>\s*/, '')),
    };
    const rootType = mtom ? `type="application/xop+xml"; start-info="${mediaType}"` : `type="${mediaType}"`;
    const contentType = `multipart/related; ${rootType}; start="<${root.id}>"; boundary="${boundary}"`;
    return { envelope, body: writeParts([root, ...parts, ...loose], boundary), contentType };
  }

  private envelope(encoder: XMLEncoder, outgoing: OutgoingMessage): string {
    const { headers, message, value, isNullable, types } = outgoing;
    const model = typeof message === 'object' ? message.body : message;
    // A mistake in a literal is found here, so that its error is not blamed on the envelope.
    const envelope = new Envelope({
      ...outgoing,
      headers: headers.map((header) => ({ ...header, value: instanceOf(header.model, header.value) })),
      value: model && (value === null && isNullable ? null : instanceOf(model, value)),
    });
    const marked = headers.flatMap(({ mustUnderstand }, index) => (mustUnderstand ? [index] : []));
    if (!types && marked.length === 0) return encoder.encode(envelope, ROOT);

    const document = encoder.encodeToDocument(envelope, ROOT);
    const annotator = new Annotator(document.documentElement!, this.options.prefixes ?? {});
    annotator.markHeaders(marked);
    if (types) annotator.addTypes(types);
    return serialize(document, { header: true, indent: this.options.indent });
  }
}

class Envelope {
  constructor(private readonly content: OutgoingMessage) {}

  encodeXML(encoder: Encoder): void {
    const { headers, extraHeaders, message, value } = this.content;
    const envelope = encoder.keyedContainer();
    if (headers.length + extraHeaders.length > 0) {
      const header = envelope.nested('soap:Header');
      for (const { model, value } of headers) addElement(header, model, value);
      for (const extra of extraHeaders) addEntry(header, extra, 'extraSoapHeaders');
    }
    const body = envelope.nested('soap:Body');
    if (typeof message === 'function') addElement(body, message, value);
    else if (message) body.keyedContainer().encode(value, undefined, message.body);
  }
}

function addElement(parent: Encoder, model: Model, instance: unknown): void {
  parent.keyedContainer().encode(instance, keyOf(model), instance === null ? nullable(model) : model);
}

/** Adds a header or a detail that carries its own name. */
export function addEntry(parent: Encoder, entry: unknown, subject: string): void {
  const container = parent.keyedContainer();
  if (typeof entry === 'string') return container.encode({ markup: entry }, undefined, Markup);
  if ('nodeType' in Object(entry)) return container.encode({ elements: [entry] }, undefined, Elements);
  if (typeof entry !== 'object' || entry === null || Array.isArray(entry) || isLiteral(entry)) {
    throw new EncodingError(`${subject} holds instances of classes with @XMLRoot, DOM elements or markup`);
  }
  addElement(parent, entry.constructor as Model, entry);
}

function instanceOf(model: Model, init: unknown = {}): unknown {
  // Bytes and dates are bare values, like a string.
  const isObject = typeof init === 'object' && init !== null && !isBytes(init) && !(init instanceof Date);
  try {
    return isObject && keepsClass(model, init) ? init : create(model, init as object);
  } catch (cause) {
    if (!isAboutMessage(cause)) throw cause;
    // This message leaves the value out, for it may be a key that was meant as a header's `value`.
    if (!isObject) throw new EncodingError(`${model.name} needs an object of its fields`);
    throw new EncodingError(cause.message, [], { cause });
  }
}

/**
 * A subtype keeps its class, which may not extend the element's own. Any other instance serves as a literal, as when a
 * handler echoes its request, unless it has fields that would be lost: then the encoder refuses it.
 */
function keepsClass(model: Model, value: object): boolean {
  if (isLiteral(value)) return false;
  if ('encodeXML' in value || [model, ...subtypesOf(model).values()].some((one) => value instanceof one)) return true;
  const known = new Set(declarationOf(model).fields.map(({ property }) => property));
  return declarationOf(value.constructor as Model).fields.some(({ property }) => !known.has(property));
}

function isLiteral(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** An id and a type go in the headers of a part, which a line break would end. */
function checkedAttachments(given: readonly AttachmentInit[]): Attachment[] {
  if (!Array.isArray(given)) throw new XMLError('attachments must be an array of { id, type, bytes }');
  const ids = new Set<string>();
  return given.map((attachment: Partial<AttachmentInit> | undefined, index) => {
    const { id: written, type = OCTETS, bytes } = attachment ?? {};
    const refuse = (problem: string): never => {
      throw new XMLError(`attachments[${index}] ${problem}`);
    };
    const id = typeof written === 'string' ? bareId(written) : '';
    if (!/^[ -;=?-~]+$/.test(id)) refuse('needs an id of printable ASCII, such as "scan@example.org"');
    if (ids.size === ids.add(id).size) refuse(`has the id ${id}, as an earlier one does`);
    if (typeof type !== 'string' || !/^[ -~]+$/.test(type)) refuse('needs a type such as "image/png", or none');
    return isBytes(bytes) ? { id, type, bytes } : refuse('needs bytes, as a Uint8Array');
  });
}
