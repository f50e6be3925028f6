// Reads the SOAP headers of a reply.

import { defineModel, type Element, type Model, XMLAnyElement, XMLElement } from '../../index.js';
import { HEADER } from '../envelope.js';
import type { ReplyInfo } from '../options.js';
import { keyOf } from '../service.js';
import { ENVELOPES } from '../versions.js';
import type { ReplyReader } from './reader.js';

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
const OTHERS = 'other headers';

export type ReplyHeaders = Pick<ReplyInfo, 'soapHeaders' | 'extraSoapHeaders'>;

export function readHeaders(reader: ReplyReader, declared: readonly [string, Model][]): ReplyHeaders {
  const fields = declared.map(([name, model]) => [name, XMLElement(model, { key: keyOf(model), optional: true })]);
  const Header: Model = defineModel(class Header {}, { ...Object.fromEntries(fields), [OTHERS]: XMLAnyElement() });
  const { [OTHERS]: extraSoapHeaders, ...all } = reader.readExactly(Header, HEADER) as { [OTHERS]: Element[] };
  const soapHeaders = Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined));
  return { soapHeaders, extraSoapHeaders };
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
