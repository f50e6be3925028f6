// An operation of a port type, as one binding sends it: WSDL 1.1, 2.4 and 3.4 to 3.7.

import { GenerateError } from '../report.js';
import type { Binding } from './bindings.js';
import type { Definitions } from './definitions.js';
import type { WSDLNode } from './node.js';

const MIME = 'http://schemas.xmlsoap.org/wsdl/mime/';

export interface BoundOperation {
  readonly action: string;
  readonly isRpc: boolean;
  readonly isEncoded: boolean;
  /** Whether the binding sends some parts beside the envelope. */
  readonly hasAttachments: boolean;
  readonly input: BoundMessage;
  /** A one-way operation has none. */
  readonly output: BoundMessage | undefined;
  /** The parts that a fault's detail may hold. */
  readonly faults: readonly WSDLNode[];
}

export interface BoundMessage {
  /** That of its `input` or `output`, and the action of WS-Addressing that stands there. */
  readonly name: string | undefined;
  readonly action: string | undefined;
  /** The parts in the Body, in the order of the message (Basic Profile R2301). */
  readonly parts: readonly WSDLNode[];
  /** That of an rpc wrapper. */
  readonly namespace: string;
  readonly headers: readonly BoundHeader[];
}

export interface BoundHeader {
  readonly part: WSDLNode;
  /** For a part that has a type, and so no namespace of its own. */
  readonly namespace: string;
}

/** Why an operation gets no method. */
export interface Unsupported {
  readonly reason: string;
  readonly node: WSDLNode;
  /** The reference to nothing, if that is the reason. */
  readonly hole?: GenerateError;
}

/** With no binding, it is document/literal. */
export function bindOperation(
  operation: WSDLNode,
  binding: Binding | undefined,
  definitions: Definitions,
): BoundOperation | Unsupported {
  try {
    return bind(operation, binding, definitions);
  } catch (hole) {
    if (!(hole instanceof GenerateError)) throw hole;
    return { reason: hole.message, node: operation, hole };
  }
}

function bind(
  operation: WSDLNode,
  binding: Binding | undefined,
  definitions: Definitions,
): BoundOperation | Unsupported {
  const [input, output] = operation.children().filter((child) => child.is('input') || child.is('output'));
  if (!input?.is('input')) return { reason: 'the service starts it, not the client', node: operation };
  const bound = binding && counterpart(operation, binding);
  if (binding && !bound) return { reason: `the binding ${binding.node.name} lacks it`, node: operation };

  const extension = binding?.extension ?? '';
  const soap = bound?.child('operation', extension);
  const style = soap?.attribute('style') || binding?.style || 'document';
  const directions = ['input', 'output'].flatMap((direction) => bound?.children(direction) ?? []);
  let isEncoded = false;
  let hasAttachments = false;
  for (const direction of directions) {
    const mime = direction.children().find(({ element }) => element.namespaceURI === MIME);
    // Only a multipart message that holds an envelope is SOAP.
    const hasEnvelope = extensionsOf(direction, 'body', extension).length > 0;
    if (mime && !hasEnvelope) return { reason: 'attachments are not supported', node: mime };
    hasAttachments ||= mime !== undefined;
    const node = extensionsOf(direction, 'body', extension).find((body) => body.attribute('use') === 'encoded');
    if (node && style !== 'rpc') return { reason: `${style}/encoded is not supported, only literal`, node };
    if (node && binding?.version !== '1.1') return { reason: 'rpc/encoded is supported only in SOAP 1.1', node };
    isEncoded ||= node !== undefined;
  }

  const partsOf = (node: WSDLNode): WSDLNode[] => definitions.find('message', node, 'message').children('part');
  const partNamed = (node: WSDLNode, parts: readonly WSDLNode[], name: string): WSDLNode =>
    parts.find((part) => part.name === name) ??
    node.fail(`the message has no part ${name}: it has ${parts.map((part) => part.name).join(', ') || 'none'}`);

  function bindMessage(abstract: WSDLNode, direction: 'input' | 'output'): BoundMessage {
    const concrete = bound?.child(direction);
    const blocks = extensionsOf(concrete, 'header', extension);
    // A header fault is one more header that a reply may have.
    const faultBlocks = directions
      .flatMap((node) => (direction === 'output' ? extensionsOf(node, 'header', extension) : []))
      .flatMap((header) => header.children('headerfault', extension));
    const headers = [...blocks, ...faultBlocks].map((node) => ({
      part: partNamed(node, partsOf(node), node.attribute('part') || node.required('parts')),
      namespace: node.attribute('namespace') || operation.targetNamespace,
    }));

    const body = extensionsOf(concrete, 'body', extension).at(0);
    const attached = extensionsOf(concrete, 'content', MIME).map((content) => content.attribute('part'));
    const all = partsOf(abstract);
    const listed = body
      ?.attribute('parts')
      ?.split(/\s+/)
      .filter(Boolean)
      .map((name) => partNamed(body, all, name));
    const isInBody = (part: WSDLNode): boolean =>
      listed
        ? listed.includes(part)
        : !attached.includes(part.name) && !headers.some((header) => header.part.element === part.element);
    return {
      name: abstract.attribute('name'),
      action: addressingAction(abstract),
      parts: all.filter(isInBody),
      namespace: body?.attribute('namespace') || operation.targetNamespace,
      headers,
    };
  }

  return {
    action: soap?.attribute('soapAction') ?? (binding ? '' : (addressingAction(input) ?? '')),
    isRpc: style === 'rpc',
    isEncoded,
    hasAttachments,
    input: bindMessage(input, 'input'),
    output: output && bindMessage(output, 'output'),
    faults: operation.children('fault').flatMap(partsOf),
  };
}

/** The children of one name in a binding's `input` or `output`, and those in the parts of a multipart message. */
function extensionsOf(direction: WSDLNode | undefined, local: string, namespace: string): WSDLNode[] {
  const parts = direction?.child('multipartRelated', MIME)?.children('part', MIME) ?? [];
  return [direction, ...parts].flatMap((parent) => parent?.children(local, namespace) ?? []);
}

/** Operations that share a name differ in the names of their inputs, or else pair up in order. */
function counterpart(operation: WSDLNode, binding: Binding): WSDLNode | undefined {
  const namesakes = binding.operations.get(operation.name) ?? [];
  const inputName = (node: WSDLNode): string | undefined => node.child('input')?.attribute('name');
  if (namesakes.length < 2) return namesakes[0];
  const byInput = inputName(operation) && namesakes.find((node) => inputName(node) === inputName(operation));
  const siblings = operation.parent.children('operation').filter(({ name }) => name === operation.name);
  return byInput || namesakes[siblings.findIndex(({ element }) => element === operation.element)];
}

/** `wsam:Action` or `wsaw:Action`. */
function addressingAction({ element }: WSDLNode): string | undefined {
  return (
    Array.from(element.attributes)
      .find(({ localName }) => localName === 'Action')
      ?.value.trim() || undefined
  );
}
