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
  XMLInnerXML,
  XMLType,
} from '../index.js';
import type { QName } from '../xs/index.js';
import type { FaultParts } from './errors.js';
import { keyOf } from './service.js';
import { ENVELOPE, ENVELOPES } from './versions.js';

export interface Fault extends FaultParts {
  /** Why a detail that the WSDL declares is only markup. */
  readonly cause?: DecodingError;
}

/** The model of a fault whose detail may be one of `details`. */
export function faultModel(details: readonly Model[]): { decodeXML(decoder: Decoder): Fault } {
  const fields = details.map((model, index) => [`detail${index}`, XMLElement([model], { key: keyOf(model) })]);
  const Declared = defineModel(class Detail {}, Object.fromEntries(fields));

  class SoapFault {
    static decodeXML(decoder: Decoder): Fault {
      const fault = decoder.keyedContainer();
      const code = keyNamed(fault, 'faultcode', 'Code');
      const reason = keyNamed(fault, 'faultstring', 'Reason');
      if (!code && !reason) decoder.fail('the Fault has neither a code nor a reason');
      const [first = { namespace: '', local: '' }, ...subcodes] = code ? readCodes(fault.nested(code)) : [];
      const text = (key: string | undefined): string | undefined => key && fault.decodeIfPresent(String, key);
      const detail = keyNamed(fault, 'detail');
      return {
        code: first,
        subcodes,
        reason: reason ? readReason(fault.nested(reason)) : '',
        actor: text(keyNamed(fault, 'faultactor', 'Node')),
        role: text(keyNamed(fault, 'Role')),
        ...(detail && readDetail(fault.nested(detail), Declared)),
      };
    }
  }
  return defineModel(SoapFault, {}, XMLType({ namespaces: { soap: ENVELOPES } }));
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

function readDetail(decoder: Decoder, Declared: Model): Pick<Fault, 'detail' | 'cause'> {
  const content = decoder.singleValueContainer();
  const markup = (): string | undefined => content.decode(Markup).markup.trim() || undefined;
  try {
    return { detail: Object.values(content.decode(Declared)).flat()[0] ?? markup() };
  } catch (cause) {
    if (!(cause instanceof DecodingError)) throw cause;
    return { detail: markup(), cause };
  }
}

const Markup = defineModel(
  class Markup {
    declare markup: string;
  },
  { markup: XMLInnerXML() },
);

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
