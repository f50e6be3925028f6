// What a binding demands of its clients beyond SOAP itself. The client adds none of it, so the user must know.

import type { Element } from '../../index.js';
import { WSDL } from '../components.js';
import type { Report } from '../report.js';
import { childElements } from '../resolve/documentation.js';
import type { Binding } from './bindings.js';

/** Assertions of WS-Policy, by local name, since each has had several namespaces. */
const ASSERTIONS: readonly (readonly [RegExp, string])[] = [
  [/^(Using)?Addressing$/, 'WS-Addressing: add its headers with extraSoapHeaders'],
  [/^UsernameToken$/, 'a username token: add usernameToken(…) to extraSoapHeaders'],
  [/^(As|S)ymmetricBinding$/, 'signed or encrypted messages, which are not supported: do that in your own fetch'],
  [/^OptimizedMimeSerialization$/, 'MTOM, but attachments are not supported'],
];

export function warnOfRequirements({ node, extension }: Binding, report: Report): void {
  const warn = (what: string): void => report.warn(`the binding ${node.name} asks for ${what}`, node.place);
  const policies = node.parent.children().filter(({ element }) => element.localName === 'Policy');
  const seen = new Set<Element>();

  function visit(element: Element): void {
    if (seen.has(element) || isTrue(attributeNamed(element, 'Optional'))) return;
    seen.add(element);
    const known = ASSERTIONS.find(([name]) => name.test(element.localName!));
    const isPolicy = /^Policy(Reference)?$/.test(element.localName!);
    if (known) return warn(known[1]);
    // Basic Profile R2027.
    if (!isPolicy && element.namespaceURI !== extension && isTrue(element.getAttributeNS(WSDL, 'required'))) {
      warn(`<${element.nodeName}>, which is not supported`);
    }
    const target = isPolicy ? element.getAttribute('URI') : null;
    const referred = policies.filter((policy) => `#${attributeNamed(policy.element, 'Id')}` === target);
    for (const child of [...referred.map((policy) => policy.element), ...childElements(element)]) visit(child);
  }
  visit(node.element);
}

function attributeNamed({ attributes }: Element, local: string): string | undefined {
  return Array.from(attributes).find(({ localName }) => localName === local)?.value;
}

function isTrue(text: string | null | undefined): boolean {
  return /^\s*(true|1)\s*$/.test(text ?? '');
}
