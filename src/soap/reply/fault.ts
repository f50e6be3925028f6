// Reads a fault: SOAP 1.1, 4.4, and SOAP 1.2 Part 1, 5.4. A fault that is a little wrong is still a fault, and its
// reason matters more than its form.

import {
  type Decoder,
  DecodingError,
  defineModel,
  type KeyedDecodingContainer,
  type Model,
  scalar,
  XMLElement,
} from '../../index.js';
import type { QName } from '../../xs/index.js';
import { BODY, Markup } from '../envelope.js';
import { type FaultParts, SoapFault } from '../errors.js';
import { keyOf } from '../service.js';
import { ENVELOPE } from '../versions.js';
import type { ReplyReader } from './reader.js';

export class Fault {
  constructor(
    private readonly parts: FaultParts,
    private readonly detailKey: string | undefined,
  ) {}

  static decodeXML(decoder: Decoder): Fault {
    const fault = decoder.keyedContainer();
    const code = keyNamed(fault, 'faultcode', 'Code');
    const reason = keyNamed(fault, 'faultstring', 'Reason');
    const detail = keyNamed(fault, 'detail');
    if (!code && !reason) decoder.fail('the Fault has neither a code nor a reason');
    const [first = { namespace: '', local: '' }, ...subcodes] = code ? readCodes(fault.nested(code)) : [];
    const text = (key: string | undefined): string | undefined => key && fault.decodeIfPresent(String, key);
    const parts = {
      code: first,
      subcodes,
      reason: reason ? readReason(fault.nested(reason)) : '',
      actor: text(keyNamed(fault, 'faultactor', 'Node')),
      role: text(keyNamed(fault, 'Role')),
      detail: (detail && fault.decodeIfPresent(Markup, detail)?.markup.trim()) || undefined,
    };
    return new Fault(parts, detail);
  }

  /** The detail is an instance if it is one of `declared`. If that doesn't fit, it stays markup, and `cause` says why. */
  toError(reader: ReplyReader, declared: readonly Model[], status: number): SoapFault {
    const { parts, detailKey } = this;
    if (!parts.detail || declared.length === 0) return new SoapFault(parts, { status });
    const fields = declared.map((model, index) => [`entry${index}`, XMLElement([model], { key: keyOf(model) })]);
    const Detail = defineModel(class Detail {}, Object.fromEntries(fields));
    try {
      const [detail = parts.detail] = Object.values(
        reader.readExactly(Detail, `${BODY}/soap:Fault/${detailKey}`),
      ).flat();
      return new SoapFault({ ...parts, detail }, { status });
    } catch (cause) {
      if (!(cause instanceof DecodingError)) throw cause;
      return new SoapFault(parts, { status, cause });
    }
  }
}

/** Servers mix the names of the two versions, and qualify them or not. */
function keyNamed({ keys }: KeyedDecodingContainer, ...names: string[]): string | undefined {
  return keys.find((key) => names.some((name) => key.replace(/.*:/, '').toLowerCase() === name.toLowerCase()));
}

/** The code, then its subcodes. */
function readCodes(decoder: Decoder): QName[] {
  const code = decoder.keyedContainer();
  const value = keyNamed(code, 'Value');
  if (!value) return code.keys.length > 0 ? [] : [decoder.singleValueContainer().decode(Code)];
  const subcode = keyNamed(code, 'Subcode');
  return [code.decode(Code, value), ...(subcode ? readCodes(code.nested(subcode)) : [])];
}

/** Of a reason in several languages, the first. */
function readReason(decoder: Decoder): string {
  const reason = decoder.keyedContainer();
  const text = keyNamed(reason, 'Text');
  if (text) return readReason(decoder.unkeyedContainer().nested());
  const content = decoder.singleValueContainer();
  return reason.keys.length > 0 ? content.decode(Markup).markup : content.decode(String).trim();
}

/** A QName, but for two habits of servers: a number, and a prefix for the envelope that they never declare. */
const Code = scalar<QName>({
  decode(text, context) {
    const [, prefix = '', local] = /^(?:([^:]*):)?(.*)$/s.exec(text.trim())!;
    const namespace = context.namespaceOf(prefix) ?? (/^(soap|s$|env)/i.test(prefix) ? envelopeOf(local) : undefined);
    return namespace === undefined ? { namespace: '', local: text.trim() } : { namespace, local };
  },
  encode: ({ local }) => local,
});

function envelopeOf(code: string): string {
  return ENVELOPE[/^(Sender|Receiver|DataEncodingUnknown)$/.test(code) ? '1.2' : '1.1'];
}
