// What a binding or a port demands of its clients beyond SOAP itself. The client sees to WS-Addressing, and the user is
// told of the rest.

import type { Element } from '../../index.js';
import { WSDL } from '../components.js';
import type { Report } from '../report.js';
import { childElements } from '../resolve/read-schema.js';
import type { WSDLNode } from './node.js';

/** Where the assertions for WS-Addressing 1.0 are. Other namespaces ask for a draft, which has other headers. */
const ADDRESSING_METADATA = [
  'http://www.w3.org/2007/05/addressing/metadata',
  'http://www.w3.org/2007/02/addressing/metadata',
  'http://www.w3.org/2006/05/addressing/wsdl',
  'http://www.w3.org/2006/02/addressing/wsdl',
];

/** Assertions of WS-Policy, by local name, since each has had several namespaces. */
const ADDRESSING = /^(Using)?Addressing$/;
const ASSERTIONS: readonly (readonly [RegExp, string])[] = [
  [ADDRESSING, 'WS-Addressing: add its headers with extraSoapHeaders'],
  [/^UsernameToken$/, 'a username token: add usernameToken(…) to extraSoapHeaders'],
  [/^(As|S)ymmetricBinding$/, 'signed or encrypted messages, which are not supported: do that in your own fetch'],
  [/^OptimizedMimeSerialization$/, 'MTOM: give the client mtom: true'],
];

/** Warns of what `node` asks for, and tells whether that includes WS-Addressing. `extension` is SOAP's own namespace. */
export function readRequirements(
  node: WSDLNode,
  extension: string,
  policies: readonly Element[],
  report: Report,
): { needsAddressing: boolean } {
  const warn = (what: string): void =>
    report.warn(`the ${node.element.localName} ${node.name} asks for ${what}`, node.place);
  const seen = new Set<Element>();
  let needsAddressing = false;

  function visit(element: Element): void {
    if (seen.has(element) || isTrue(attributeNamed(element, 'Optional'))) return;
    seen.add(element);
    const local = element.localName!;
    const required = element.getAttributeNS(WSDL, 'required');
    if (ADDRESSING.test(local) && ADDRESSING_METADATA.includes(element.namespaceURI ?? '')) {
      needsAddressing ||= !required || isTrue(required);
      return;
    }
    const known = ASSERTIONS.find(([name]) => name.test(local));
    if (known) return warn(known[1]);
    const isPolicy = /^Policy(Reference)?$/.test(local);
    // Basic Profile R2027.
    if (!isPolicy && element.namespaceURI !== extension && isTrue(required)) {
      warn(`<${element.nodeName}>, which is not supported`);
    }
    const uris = ((isPolicy && element.getAttribute('URI')) || attributeNamed(element, 'PolicyURIs'))?.split(/\s+/);
    const referred = policies.filter((policy) => uris?.some((uri) => isNamed(policy, uri)));
    for (const child of [...referred, ...childElements(element)]) visit(child);
  }
  visit(node.element);
  return { needsAddressing };
}

function isNamed(policy: Element, uri: string): boolean {
  const id = attributeNamed(policy, 'Id') ?? attributeNamed(policy, 'id');
  return uri === policy.getAttribute('Name') || (id !== undefined && uri.endsWith(`#${id}`));
}

function attributeNamed({ attributes }: Element, local: string): string | undefined {
  return Array.from(attributes).find(({ localName }) => localName === local)?.value;
}

function isTrue(text: string | null | undefined): boolean {
  return /^\s*(true|1)\s*$/.test(text ?? '');
}
