// Which SOAP bindings a port type has, and at which addresses: WSDL 1.1, 2.5 to 2.7 and 3.

import type { SoapVersion } from '../../soap/index.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import type { Definitions } from './definitions.js';
import type { WSDLNode } from './node.js';

const EXTENSIONS: readonly (readonly [SoapVersion, string])[] = [
  ['1.1', 'http://schemas.xmlsoap.org/wsdl/soap/'],
  ['1.2', 'http://schemas.xmlsoap.org/wsdl/soap12/'],
];

export interface Binding {
  readonly node: WSDLNode;
  readonly version: SoapVersion;
  /** The namespace of its `soap:` elements. */
  readonly extension: string;
  readonly style: string | undefined;
  readonly ports: readonly Port[];
  /** By name, which overloads share. */
  readonly operations: ReadonlyMap<string, readonly WSDLNode[]>;
}

interface Port {
  readonly node: WSDLNode;
  readonly url: string;
}

/**
 * The SOAP bindings of each port type that has any binding, in the order of their ports. Those without a port come last.
 */
export function bindingsByPortType(
  definitions: Definitions,
  report: Report,
): { bindings: Map<WSDLNode, Binding[]>; hasLostBinding: boolean } {
  let hasLostBinding = false;
  function follow(kind: 'binding' | 'portType', from: WSDLNode, attribute: string): WSDLNode | undefined {
    const subject = `the ${from.element.localName} ${from.name}`;
    const found = definitions.unlessBroken(subject, () => definitions.find(kind, from, attribute));
    hasLostBinding ||= !found;
    return found;
  }

  const ports = new Map<WSDLNode, Port[]>();
  for (const node of definitions.all('service').flatMap((service) => service.children('port'))) {
    const binding = follow('binding', node, 'binding');
    const address = node.children().find(({ element }) => element.localName === 'address');
    const url = address?.attribute('location');
    const own = binding ? remember(ports, binding, () => []) : [];
    if (url) own.push({ node, url });
  }

  const bindings = new Map<WSDLNode, Binding[]>();
  for (const node of new Set([...ports.keys(), ...definitions.all('binding')])) {
    const portType = follow('portType', node, 'type');
    if (!portType) continue;
    const binding = soapBinding(node, ports.get(node) ?? [], report);
    const own = remember(bindings, portType, () => []);
    if (binding) own.push(binding);
  }
  return { bindings, hasLostBinding };
}

function soapBinding(node: WSDLNode, ports: readonly Port[], report: Report): Binding | undefined {
  for (const [version, extension] of EXTENSIONS) {
    const soap = node.child('binding', extension);
    if (!soap) continue;
    const transport = soap.attribute('transport');
    if (!transport || /\/https?\/?$/i.test(transport)) {
      const operations = new Map<string, WSDLNode[]>();
      for (const one of node.children('operation')) remember(operations, one.name, () => []).push(one);
      return { node, version, extension, style: soap.attribute('style'), ports, operations };
    }
    report.warn(`the binding ${node.name} is skipped: its transport is ${transport}, not HTTP`, node.place);
    return undefined;
  }
  report.warn(`the binding ${node.name} is skipped: it is not SOAP`, node.place);
  return undefined;
}
