// Reads a request or a reply. It is parsed once, into boxes, and each part of it is decoded from those.

import { type ElementBox, isElement, KeyedBox } from '../../boxes/elements.js';
import { decodeDocument } from '../../decoder/document/document.js';
import { Decoding } from '../../decoder/element.js';
import { type DecoderSettings, decoderSettings } from '../../decoder/options.js';
import { clip, describe } from '../../describe.js';
import { withinStack } from '../../errors.js';
import {
  type DecoderOptions,
  defineModel,
  type Element,
  type Model,
  nullable,
  XMLDecoder,
  XMLElement,
  XMLError,
} from '../../index.js';
import type { Context } from '../../plan/plan.js';
import { htmlHint } from '../../xml/not-xml.js';
import { TextInput } from '../../xml/text-input.js';
import { Elements, ENVELOPE, ENVELOPES, Markup, type SoapVersion } from '../envelope.js';
import { keyOf, type Message, type Operation } from '../service.js';
import { childElements, copyOf, errorAt, type Locator } from './boxes.js';
import { type Attachment, charsetOf, readParts } from './mime.js';
import { Normalizer, type Rules } from './normalize.js';
import { referenceOf, References } from './references.js';
import { BinaryTokens, withTokens, wrapCodec } from './xop.js';

const MAX_ATTACHMENTS = 10_000;

/** The roles of the ultimate receiver: SOAP 1.1, 4.2.2, and SOAP 1.2 Part 1, 2.2. */
const OWN_ROLES = [
  'http://schemas.xmlsoap.org/soap/actor/next',
  'http://www.w3.org/2003/05/soap-envelope/role/next',
  'http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver',
];

/** WS-Addressing and WS-Security, whose headers are marked as mandatory as a matter of routine. */
const ROUTINE = [
  'http://www.w3.org/2005/08/addressing',
  'http://schemas.xmlsoap.org/ws/2004/08/addressing',
  'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd',
];

/** The options for one side's incoming messages. */
export interface ReadOptions {
  readonly decoding: DecoderOptions;
  readonly maxAttachments: number;
  readonly refusesDoctype: boolean;
}

/** Checks the options now, because a bad one must not wait until a request has had its effect. */
export function readOptions(
  coding: DecoderOptions,
  { maxAttachments = MAX_ATTACHMENTS, refusesDoctype = false }: Partial<Omit<ReadOptions, 'decoding'>>,
): ReadOptions {
  // An excerpt of a message could show a session's key, so there is none unless it is asked for.
  const { errorContextLength = 0 } = coding;
  const decoding = { ...coding, errorContextLength, namespaces: { ...coding.namespaces, soap: ENVELOPES } };
  new XMLDecoder(decoding);
  return { decoding, maxAttachments, refusesDoctype };
}

/** The SOAP headers of a message. */
export interface ReceivedHeaders {
  readonly soapHeaders: Record<string, unknown>;
  readonly extraSoapHeaders: Element[];
}

/** `unknownKeys: 'throw'` is for the payload. SOAP lets a sender add to everything around it. */
const TOLERANT = { unknownKeys: 'ignore' } as const;
/** For content that has no model, and so nothing to check. */
const UNCHECKED = { ...TOLERANT, strict: false, onMismatch: undefined } as const;

export class IncomingMessage {
  readonly version: SoapVersion;
  readonly body: ElementBox;
  readonly headers: readonly ElementBox[];
  /** Whether it came as MTOM. */
  readonly isOptimized: boolean;
  readonly locate: Locator = ({ origin }) => this.input.source.position(origin as number);
  private readonly input: TextInput;
  private readonly context: Context;
  private readonly header: ElementBox | undefined;
  private readonly references: References;
  private readonly tokens: BinaryTokens | undefined;

  constructor(
    bytes: Uint8Array,
    contentType: string,
    private readonly options: ReadOptions,
  ) {
    const [root, ...attachments] = readParts(bytes, contentType, options.maxAttachments);
    this.isOptimized = /^application\/xop\+xml/i.test(root.type);
    this.tokens = attachments.length > 0 ? new BinaryTokens() : undefined;
    const settings = this.settings();
    this.context = settings.context;
    this.input = TextInput.whole(root.bytes, settings, { encoding: charsetOf(root.type) });
    const envelope = this.readEnvelope();
    this.version = envelope.name.uri === ENVELOPE['1.2'] ? '1.2' : '1.1';
    this.header = this.only(envelope, 'Header');
    this.headers = childElements(this.header);
    const problem = `<${clip(envelope.name.qualified)}> has no <soap:Body>`;
    this.body = this.only(envelope, 'Body') ?? this.fail(envelope, 'missing', problem);
    this.references = new References(envelope, attachments, this.locate);
  }

  /** The MIME parts that are not the bytes of a field. */
  get attachments(): Attachment[] {
    return this.references.looseAttachments;
  }

  /** The elements of the Body, without those that are only there for references to point to. */
  get entries(): ElementBox[] {
    const all = childElements(this.body);
    return all.length > 1 ? all.filter((entry) => !this.references.isTarget(entry)) : all;
  }

  /** Whether an element is the one that a class stands for. */
  is(box: ElementBox, model: Model): boolean {
    const { context } = this;
    return context.elementKey(keyOf(model), model, model.name).matches(box.name, context.matching);
  }

  /** Whether a class has a field for this child element. */
  hasField(model: Model, box: ElementBox): boolean {
    const plan = this.context.classPlan(model);
    return plan.kind === 'record' && (plan.elements.find(box.name) ?? plan.otherElements) !== undefined;
  }

  /** Whether the request's wrapper has an element for each part of an rpc operation, and no other. */
  hasExactParts({ rpc, request }: Operation): boolean {
    if (!rpc || typeof request !== 'function') return false;
    const plan = this.context.classPlan(request);
    const expected = plan.kind === 'record' ? plan.elements.keys.map(({ name }) => name.local) : [];
    const found = childElements(this.entries[0]).map(({ name }) => name.local);
    return String([...new Set(expected)].sort()) === String(found.sort());
  }

  /** What the Body holds. */
  payload(operation: Operation, direction: 'request' | 'reply'): unknown {
    const message: Message<object> | undefined = operation[direction];
    if (!message) return undefined;
    const isReply = direction === 'reply';
    const isEncoded = operation.encoded !== undefined;
    const rules = {
      isEncoded,
      isEncodedReply: isEncoded && isReply,
      ...(operation.rpc && this.hasQualifiedParts(message) && { ignoresNamespaces: true }),
    };
    if (typeof message !== 'function') return this.decode(message.body, this.body, {}, rules);
    const Body = holderOf(message, direction, isReply && (operation.nullable ?? false));
    // Attributes of the Body, such as the id that a signature refers to, are no part of the payload.
    return this.decode(Body, copyOf(this.body, { attributes: [] }), {}, rules)[direction];
  }

  /** The headers that are `declared`, by their names, and all the others. */
  soapHeaders(declared: readonly (readonly [string, Model])[], isEncoded: boolean): ReceivedHeaders {
    const soapHeaders: Record<string, unknown> = {};
    let others = this.headers;
    for (const [name, model] of declared) {
      const own = others.filter((header) => this.is(header, model));
      others = others.filter((header) => !this.is(header, model));
      const value = own.length > 0 ? this.entry(model, this.header!, own, isEncoded) : undefined;
      if (value !== undefined) soapHeaders[name] = value;
    }
    return { soapHeaders, extraSoapHeaders: this.asDOM(others, {}) };
  }

  /** All headers, as they came. It never fails. */
  rawHeaders(): Element[] {
    return this.asDOM(this.headers, undefined);
  }

  /** A header, or a fault's detail, from the `children` of `parent` that have its name. Undefined if it is nil. */
  entry(model: Model, parent: ElementBox, children: readonly ElementBox[], isEncoded: boolean): unknown {
    const holder = copyOf(parent, { attributes: [], children });
    return this.decode(holderOf(model, 'value', true), holder, TOLERANT, { isEncoded }).value ?? undefined;
  }

  /** The element that holds the content of `box`, which is another if `box` is a reference to it. */
  targetOf(box: ElementBox): ElementBox {
    const reference = referenceOf(box);
    const isLocal = reference?.value.trim().startsWith('#') && this.references.hasTarget(reference);
    return isLocal ? this.references.element(box, reference!) : box;
  }

  /** An element's content as text, with the declarations that it needs. Without `rules`, references stay as they are. */
  markupOf(box: ElementBox, rules?: Partial<Rules>): string {
    const attributes = box.attributes.filter(({ name }) => !name.isSchemaInstance('nil'));
    const content = attributes.length === box.attributes.length ? box : copyOf(box, { attributes });
    return this.decode(Markup, content, UNCHECKED, rules).markup.trim();
  }

  /** The children that have one of SOAP's own names. */
  named(parent: ElementBox, local: string): ElementBox[] {
    return childElements(parent).filter((child) => this.isOwn(child, local));
  }

  fail(box: ElementBox, code: 'missing' | 'repeated', problem: string): never {
    throw errorAt(box, this.locate, { code, problem });
  }

  private asDOM(children: readonly ElementBox[], rules: Partial<Rules> | undefined): Element[] {
    if (children.length === 0) return [];
    return this.decode(Elements, copyOf(this.header!, { attributes: [], children }), UNCHECKED, rules).elements;
  }

  private decode<T>(model: Model<T>, box: ElementBox, options: DecoderOptions, rules: Partial<Rules> | undefined): T {
    const { input, references, tokens, locate } = this;
    // A schema does not describe an encoded message, whose members may have any order.
    const isLoose = rules?.isEncoded && this.options.decoding.strict;
    const settings = this.settings({ ...(isLoose && { strict: false, unknownKeys: 'throw' }), ...options });
    const { context } = settings;
    const session = new Decoding(settings, input);
    const { isEncoded = false, isEncodedReply = false, ignoresNamespaces = isEncoded } = rules ?? {};
    const normalizer = new Normalizer(
      { references, tokens, locate, session },
      { isEncoded, isEncodedReply, ignoresNamespaces },
    );
    const plain = rules ? withinStack(() => normalizer.element(context.plan(model, model.name), box)) : box;
    // A class whose fields lie directly in the Body has an element's name, but that element is never sent.
    const name = context.rootKey(model)?.name;
    const document = KeyedBox.document();
    document.append(name ? copyOf(plain, { name }) : plain);
    return withTokens(tokens, () => decodeDocument(session, model, document, {})) as T;
  }

  private settings(changes: DecoderOptions = {}): DecoderSettings {
    return decoderSettings({ ...this.options.decoding, ...changes, ...(this.tokens && { wrapCodec }) });
  }

  private readEnvelope(): ElementBox {
    const { document } = this.input;
    let root = document.child(0, false);
    for (let index = 1; root !== undefined && !isElement(root); root = document.child(index++, false)) {
      const isDoctype = typeof root === 'object' && root.kind === 'doctype';
      if (isDoctype && this.options.refusesDoctype) throw new XMLError('a SOAP message must not have a DOCTYPE');
    }
    const envelope = root as ElementBox;
    envelope.load();
    this.input.finish();
    if (this.isOwn(envelope, 'Envelope')) return envelope;
    const { local, uri = '', qualified } = envelope.name;
    const isNamesake = local === 'Envelope';
    const hint = isNamesake ? ` in the namespace ${describe(uri)}, which is not SOAP's` : htmlHint(envelope.name);
    const problem = `expected the root <soap:Envelope>, found <${clip(qualified)}>${hint}`;
    throw errorAt(envelope, this.locate, { code: isNamesake ? 'namespace' : 'missing', found: qualified, problem });
  }

  private only(parent: ElementBox, local: string): ElementBox | undefined {
    const matches = this.named(parent, local);
    const { duplicateKeys = 'throw' } = this.options.decoding;
    if (matches.length < 2 || duplicateKeys !== 'throw') return matches.at(duplicateKeys === 'last' ? -1 : 0);
    return this.fail(matches[1], 'repeated', `<${clip(matches[1].name.qualified)}> appears more than once`);
  }

  private isOwn({ name }: ElementBox, local: string): boolean {
    const { context } = this;
    return context.scope.key(`soap:${local}`).matches(name, context.matching);
  }

  /**
   * Basic Profile R2735 puts the parts of an rpc message in no namespace. WSDL 1.1 left that open, and some programs,
   * the `soap` package among them, put the parts and all inside them in the wrapper's.
   */
  private hasQualifiedParts(message: Message<object>): boolean {
    const [wrapper] = this.entries;
    if (!wrapper || typeof message !== 'function' || !this.is(wrapper, message)) return false;
    const parts = childElements(wrapper);
    return parts.length > 0 && parts.every(({ name }) => name.uri === wrapper.name.uri);
  }
}

/** SOAP 1.1, 4.2.3: such a header changes what the Body means, so a receiver that doesn't know it must fail. */
export function mustBeUnderstood(header: Element): boolean {
  const attribute = (name: string): string | undefined =>
    Array.from(header.attributes)
      .find(({ localName, namespaceURI }) => localName === name && ENVELOPES.includes(namespaceURI ?? ''))
      ?.value.trim();
  const role = attribute('role') ?? attribute('actor');
  const isMandatory = ['1', 'true'].includes(attribute('mustUnderstand') ?? '');
  return isMandatory && (!role || OWN_ROLES.includes(role)) && !ROUTINE.includes(header.namespaceURI ?? '');
}

const holders = new WeakMap<Model, Map<string, Model>>();

/** A class whose one field is the element of `model`. Each is made once, so that its plan is compiled once. */
function holderOf<Field extends string>(
  model: Model,
  field: Field,
  isNullable: boolean,
): Model<Record<Field, unknown>> {
  const known = holders.get(model) ?? new Map<string, Model>();
  const id = `${field} ${isNullable}`;
  if (!known.has(id)) {
    const fields = { [field]: XMLElement(isNullable ? nullable(model) : model, { key: keyOf(model) }) };
    holders.set(model, known.set(id, defineModel(field === 'value' ? class Entry {} : class Body {}, fields)));
  }
  return known.get(id) as Model<Record<Field, unknown>>;
}
