// Reads and writes a fault: SOAP 1.1, 4.4, and SOAP 1.2 Part 1, 5.4.

import type { ElementBox } from '../../boxes/elements.js';
import { defineModel, type Encoder, type Model, scalar, XMLRoot, XMLType } from '../../index.js';
import { stripIllegal } from '../../keys/characters.js';
import type { QName } from '../../xs/index.js';
import { ENVELOPE, ENVELOPES, type SoapVersion } from '../envelope.js';
import { isAboutMessage, SoapFault } from '../errors.js';
import { keyOf, type Operation } from '../service.js';
import { childElements, textIn } from './boxes.js';
import type { IncomingMessage } from './read.js';
import { addEntry } from './write.js';

/** A fault that is a little wrong is still a fault, and its reason matters more than its form. */
export function readFault(message: IncomingMessage, operation: Operation, status: number): SoapFault | undefined {
  const [fault] = message.named(message.body, 'Fault');
  if (!fault) return undefined;
  const [code, reason] = [childNamed(fault, 'faultcode', 'Code'), childNamed(fault, 'faultstring', 'Reason')].map(
    (box) => box && message.targetOf(box),
  );
  if (!code && !reason) message.fail(fault, 'missing', 'the Fault has neither a code nor a reason');
  const [first = { namespace: '', local: '' }, ...subcodes] = readCodes(code);
  const text = (box: ElementBox | undefined): string | undefined => (box && textIn(box)) || undefined;
  // Of a reason in several languages, the first.
  const words = childNamed(reason, 'Text') ?? reason;
  const { detail, cause } = readDetail(message, childNamed(fault, 'detail'), operation);
  const parts = {
    code: first,
    subcodes,
    reason: childElements(words).length > 0 ? message.markupOf(words!) : (text(words) ?? ''),
    actor: text(childNamed(fault, 'faultactor', 'Node')),
    role: text(childNamed(fault, 'Role')),
    detail,
  };
  return new SoapFault(parts, cause ? { status, cause } : { status });
}

/** Servers mix the names of the two versions, qualify them or not, and repeat them. The first with content counts. */
function childNamed(parent: ElementBox | undefined, ...names: string[]): ElementBox | undefined {
  const wanted = names.map((name) => name.toLowerCase());
  const matches = childElements(parent).filter(({ name }) => wanted.includes(name.local.toLowerCase()));
  return matches.find((box) => box.load().length > 0) ?? matches[0];
}

/** The code, then its subcodes. */
function readCodes(code: ElementBox | undefined): QName[] {
  const value = childNamed(code, 'Value');
  if (value) return [readCode(value), ...readCodes(childNamed(code, 'Subcode'))];
  return code && childElements(code).length === 0 ? [readCode(code)] : [];
}

/** A QName, but for two habits of servers: a number, and a prefix for the envelope that they never declare. */
function readCode(box: ElementBox): QName {
  const text = textIn(box);
  const [, prefix = '', local] = /^(?:([^:]*):)?(.*)$/s.exec(text)!;
  const envelope = ENVELOPE[/^(Sender|Receiver|DataEncodingUnknown)$/.test(local) ? '1.2' : '1.1'];
  const namespace = box.scope.uriOf(prefix) ?? (/^(soap|s$|env)/i.test(prefix) ? envelope : undefined);
  return namespace === undefined ? { namespace: '', local: text } : { namespace, local };
}

/** An instance, if the operation declares the detail. If that doesn't fit, it stays markup, and `cause` says why. */
function readDetail(
  message: IncomingMessage,
  box: ElementBox | undefined,
  { faults = [], encoded }: Operation,
): { detail?: unknown; cause?: unknown } {
  if (!box) return {};
  const isEncoded = encoded !== undefined;
  try {
    for (const model of faults) {
      const entry = childElements(box).find(
        (child) => message.is(child, model) || (isEncoded && isNamed(child, model)),
      );
      const detail = entry && message.entry(model, box, [entry], isEncoded);
      if (detail !== undefined) return { detail };
    }
    return { detail: message.markupOf(box, { isEncoded }) || undefined };
  } catch (cause) {
    if (!isAboutMessage(cause)) throw cause;
    return { detail: message.markupOf(box), cause };
  }
}

/** Encoded services differ on the namespace of a detail. */
function isNamed({ name }: ElementBox, model: Model): boolean {
  return keyOf(model).replace(/.*:/, '') === name.local;
}

const CODES_12: Readonly<Record<string, string>> = { Client: 'Sender', Server: 'Receiver' };
const CODES_11: Readonly<Record<string, string>> = {
  Sender: 'Client',
  Receiver: 'Server',
  DataEncodingUnknown: 'Client',
};

/** The code and its subcodes, as one version spells them. */
export function codesIn(version: SoapVersion, { code, subcodes }: SoapFault): QName[] {
  const namespace = ENVELOPE[version];
  // SOAP 1.1 refines a code with dots, as in `Client.Authentication`.
  const [head, ...finer] = code.local.split('.');
  const isKnown = /^(Client|Server|Sender|Receiver|DataEncodingUnknown|MustUnderstand|VersionMismatch)$/.test(head);
  const isOwn = isKnown && ['', ...ENVELOPES].includes(code.namespace);
  if (version === '1.1') return [isOwn ? { namespace, local: [CODES_11[head] ?? head, ...finer].join('.') } : code];
  // SOAP 1.2 allows only its own codes at the top.
  if (!isOwn) return [{ namespace, local: 'Receiver' }, code, ...subcodes];
  return [
    { namespace, local: CODES_12[head] ?? head },
    ...finer.map((local) => ({ namespace: '', local })),
    ...subcodes,
  ];
}

/** Unlike `xs.QName`, it writes a code such as `500` too. */
const Code = scalar<QName>({
  decode: (local) => ({ namespace: '', local }),
  encode: ({ namespace, local }, context) => [context.prefixFor(namespace), local].filter(Boolean).join(':'),
});

/** The element `soap:Fault`. */
export class FaultElement {
  constructor(
    private readonly fault: SoapFault,
    private readonly version: SoapVersion,
  ) {}

  encodeXML(encoder: Encoder): void {
    const { reason = '', actor, role, detail } = this.fault;
    const fault = encoder.keyedContainer();
    const codes = codesIn(this.version, this.fault);
    // A reason often quotes the request, which may hold anything.
    const text = stripIllegal(String(reason));
    if (this.version === '1.1') {
      fault.encode(codes[0], 'faultcode', Code);
      fault.encode(text, 'faultstring');
      fault.encode(actor, 'faultactor');
    } else {
      let parent = fault;
      for (const [index, code] of codes.entries()) {
        parent = parent.nested(index === 0 ? 'soap:Code' : 'soap:Subcode').keyedContainer();
        parent.encode(code, 'soap:Value', Code);
      }
      const english = fault.nested('soap:Reason').keyedContainer().nested('soap:Text');
      english.keyedContainer().encodeAttribute('en', 'xml:lang');
      english.singleValueContainer().encode(text);
      fault.encode(actor, 'soap:Node');
      fault.encode(role, 'soap:Role');
    }
    if (detail === undefined || detail === null) return;
    addEntry(fault.nested(this.version === '1.1' ? 'detail' : 'soap:Detail'), detail, "a fault's detail");
  }
}
defineModel(FaultElement, {}, XMLRoot('soap:Fault'), XMLType({ namespaces: { '': [''] } }));
