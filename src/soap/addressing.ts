// The headers of WS-Addressing 1.0.

import { type ElementBox, isElement } from '../boxes/elements.js';
import { defineModel, type Element, type Model, XMLError, XMLRoot, XMLText, XMLType } from '../index.js';
import { rootContext } from '../plan/root-context.js';
import { readSettings } from '../xml/read-options.js';
import { TextInput } from '../xml/text-input.js';
import { textIn } from './message/boxes.js';
import type { Header } from './message/write.js';
import { randomHex } from './message/xop.js';
import type { Operation, Service } from './service.js';

const ADDRESSING = 'http://www.w3.org/2005/08/addressing';
const VERSIONS = [ADDRESSING, 'http://schemas.xmlsoap.org/ws/2004/08/addressing'];

function headerClass(local: string): new (value: string) => object {
  class AddressingHeader {
    constructor(readonly value: string) {}
  }
  const namespaces = { wsa: ADDRESSING };
  return defineModel(AddressingHeader, { value: XMLText(String) }, XMLRoot(`wsa:${local}`), XMLType({ namespaces }));
}

const [Action, To, MessageID, RelatesTo] = ['Action', 'To', 'MessageID', 'RelatesTo'].map(headerClass);

/** WS-Addressing Metadata, 4.4: the WSDL's own word, else the SOAP action, else a default made of names. */
export function requestActionOf({ actionPrefix = '' }: Service, operation: Operation, soapAction: string): string {
  const { requestAction, name, oneWay } = operation;
  return requestAction ?? (soapAction || `${actionPrefix}${name}${oneWay ? '' : 'Request'}`);
}

/** `Action`, `To` and `MessageID`, but for those in `given`. */
export function requestHeaders(action: string, url: string, given: ReadonlySet<string>): Header[] {
  const headers = { Action: new Action(action), To: new To(url), MessageID: new MessageID(newMessageId()) };
  return Object.entries(headers).flatMap(([name, header]) => (given.has(name) ? [] : [header]));
}

/** The headers that answer those of a request, if it had any. Without `operation` they are for a fault. */
export function replyHeaders(
  received: readonly ElementBox[],
  { actionPrefix = '' }: Service,
  operation: Operation | undefined,
  given: ReadonlySet<string>,
): Header[] {
  if (headerText(received, 'Action') === undefined) return [];
  const action = operation
    ? (operation.replyAction ?? `${actionPrefix}${operation.name}Response`)
    : `${ADDRESSING}/soap/fault`;
  const id = headerText(received, 'MessageID');
  const headers = { Action: new Action(action), RelatesTo: id && new RelatesTo(id) };
  return Object.entries(headers).flatMap(([name, header]) => (header && !given.has(name) ? [header] : []));
}

export function headerText(headers: readonly ElementBox[], local: string): string | undefined {
  const header = headers.find(({ name }) => name.local === local && name.uri === ADDRESSING);
  return header && textIn(header);
}

/** The local names of the WS-Addressing headers among the user's own. A class stands for a declared header. */
export function addressingIn(headers: readonly (Header | Model)[]): Set<string> {
  const names = headers.flatMap(namesOf);
  return new Set(names.flatMap(({ uri = '', local }) => (VERSIONS.includes(uri) ? [local] : [])));
}

function namesOf(header: Header | Model): { uri: string | undefined; local: string }[] {
  try {
    if (typeof header === 'string') {
      const { document } = TextInput.whole(header, readSettings({}), { fragment: true });
      return document.load().flatMap((child) => (isElement(child) ? [child.name] : []));
    }
    const { nodeType, namespaceURI, localName } = Object(header) as Partial<Element>;
    if (nodeType) return [{ uri: namespaceURI ?? '', local: localName ?? '' }];
    const key = rootContext({}).rootKey(typeof header === 'function' ? header : Object(header).constructor);
    return key ? [key.name] : [];
  } catch (thrown) {
    // The encoder says what is wrong with such a header.
    if (thrown instanceof XMLError) return [];
    throw thrown;
  }
}

/** A version 4 UUID. `crypto.randomUUID` is missing on a page that came over plain HTTP. */
function newMessageId(): string {
  return `urn:uuid:${randomHex(15).replace(/^(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-')}`;
}
