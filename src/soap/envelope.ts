// Reads all of a reply but its payload: the SOAP headers, and the fault if there is one.

import { defineModel, type Element, type Model, XMLAnyElement, XMLElement, XMLRoot } from '../index.js';
import { type Fault, faultModel } from './fault.js';
import { keyOf } from './service.js';
import { ENVELOPES } from './versions.js';

/** The roles of the ultimate receiver: SOAP 1.1, 4.2.2, and SOAP 1.2 Part 1, 2.2. */
const OWN_ROLES = [
  'http://schemas.xmlsoap.org/soap/actor/next',
  'http://www.w3.org/2003/05/soap-envelope/role/next',
  'http://www.w3.org/2003/05/soap-envelope/role/ultimateReceiver',
];

/** WS-Addressing and WS-Security, whose headers servers mark as mandatory on every reply to a request that had them. */
const ROUTINE = [
  'http://www.w3.org/2005/08/addressing',
  'http://schemas.xmlsoap.org/ws/2004/08/addressing',
  'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd',
];

/** No declared header has a name with a space. */
export const OTHERS = 'other headers';

export interface Envelope {
  readonly header?: Record<string, unknown> & { readonly [OTHERS]: Element[] };
  readonly body: { readonly fault?: Fault };
}

export function envelopeModel(headers: readonly [string, Model][], faults: readonly Model[]): Model<Envelope> {
  const declared = headers.map(([name, model]) => [name, XMLElement(model, { key: keyOf(model), optional: true })]);
  const Header = defineModel(class Header {}, { ...Object.fromEntries(declared), [OTHERS]: XMLAnyElement() });
  const Body = defineModel(class Body {}, {
    fault: XMLElement(faultModel(faults), { key: 'soap:Fault', optional: true }),
  });
  const fields = {
    header: XMLElement(Header, { key: 'soap:Header', optional: true }),
    body: XMLElement(Body, { key: 'soap:Body' }),
  };
  return defineModel(class Envelope {}, fields, XMLRoot('soap:Envelope')) as Model as Model<Envelope>;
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
