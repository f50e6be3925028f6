// Decides what each port type's client has: its ports, its headers and its methods.

import type { SoapVersion } from '../../soap/index.js';
import type { ElementDeclaration } from '../components.js';
import { RESERVED_NAMES } from '../names/definition-names.js';
import { camelCase, NamePool, pascalCase } from '../names/identifiers.js';
import { LOWER_CASE_NAMES, type Renames } from '../names/renames.js';
import { GenerateError, type Report } from '../report.js';
import { type Binding, bindingsByPortType } from './bindings.js';
import type { Definitions } from './definitions.js';
import type { EncodedStruct, EncodedTypes, Encoding } from './encoding.js';
import type { Messages, Payload } from './messages.js';
import type { WSDLNode } from './node.js';
import { bindOperation, type BoundMessage, type BoundOperation, type Unsupported } from './operations.js';
import { readRequirements } from './requirements.js';

export interface Client {
  readonly name: string;
  /** The name that it has without `--name`. */
  readonly usualName: string;
  readonly documentation: string | undefined;
  /** The first is the default. */
  readonly ports: readonly ClientPort[];
  readonly methods: readonly Method[];
  /** The operations that have no method. */
  readonly skipped: readonly string[];
  /** How the default actions of WS-Addressing start. */
  readonly actionPrefix: string;
  readonly encoding: Encoding | undefined;
}

export interface ClientPort {
  readonly name: string;
  readonly url: string | undefined;
  readonly version: SoapVersion;
  readonly needsAddressing: boolean;
  /** Which of each method's `variants` it has. */
  readonly variant: number;
}

export interface Method {
  readonly name: string;
  readonly operation: string;
  readonly documentation: string | undefined;
  readonly isRpc: boolean;
  readonly isOneWay: boolean;
  readonly encoded: EncodedStruct | undefined;
  readonly request: Payload | undefined;
  readonly reply: Payload | undefined;
  readonly faults: readonly ElementDeclaration[];
  /** The actions of WS-Addressing, where they are not what a client would assume. */
  readonly requestAction: string | undefined;
  readonly replyAction: string | undefined;
  /** One for each binding. The first is the usual one. */
  readonly variants: readonly Variant[];
}

/** What may differ between the bindings of one method. */
export interface Variant {
  readonly action: string;
  readonly requestHeaders: readonly ElementDeclaration[];
  readonly replyHeaders: readonly ElementDeclaration[];
}

interface Inputs {
  readonly definitions: Definitions;
  readonly messages: Messages;
  readonly report: Report;
  readonly renames: Renames;
  /** The operations to keep, by their own names or their methods'. If there are none, all are kept. */
  readonly wanted: readonly string[];
}

/** A port type's operations, as one binding sends them. */
interface View {
  readonly binding: Binding | undefined;
  readonly bound: readonly (BoundOperation | Unsupported)[];
}

/** A method named `then` would make `await` take the client for a promise. */
const RESERVED_METHODS = ['constructor', 'then'];

export function planClients(inputs: Inputs): Client[] {
  const { definitions, report, renames, wanted } = inputs;
  const { bindings, hasLostBinding } = bindingsByPortType(definitions, report);
  const pool = new NamePool([]);
  const planned = definitions.all('portType').flatMap((portType) => {
    const own = bindings.get(portType);
    // A binding that names no known port type may have been meant for this one.
    if (own ? own.length === 0 : hasLostBinding) return [];
    if (!own) report.warn(`${portType.name} has no binding, so its client assumes document/literal`, portType.place);
    return [planClient(pool.take([`${pascalCase(portType.name)}Client`]), portType, own ?? [undefined], inputs)];
  });
  const clients = planned.filter(({ methods }) => wanted.length === 0 || methods.length > 0);
  if (definitions.firstHole && clients.every(({ methods }) => methods.length === 0)) throw definitions.firstHole;
  checkWanted(wanted, clients, definitions);

  const usualNames = clients.map(({ usualName }) => usualName);
  const names = renames.apply(usualNames, [...RESERVED_NAMES, ...LOWER_CASE_NAMES, 'Init', 'Promise']);
  return clients.map((client, index) => {
    const methodNames = renames.apply(
      client.methods.map(({ name }) => name),
      RESERVED_METHODS,
      client.usualName,
    );
    const methods = client.methods.map((method, at) => ({ ...method, name: methodNames[at] }));
    return { ...client, name: names[index], methods };
  });
}

function checkWanted(wanted: readonly string[], clients: readonly Client[], definitions: Definitions): void {
  const kept = clients.flatMap(({ methods }) => methods.flatMap(({ name, operation }) => [name, operation]));
  const lost = wanted.find((name) => !kept.includes(name));
  if (lost === undefined) return;
  const operations = definitions.all('portType').flatMap((portType) => portType.children('operation'));
  const all = [...new Set(operations.map(({ name }) => name))];
  const near = all.filter((name) => name.toLowerCase().includes(lost.toLowerCase()));
  const offer = near.length > 0 ? near : all;
  const problem = all.some((name) => name === lost || camelCase(name) === lost)
    ? 'this operation gets no method: generate without --operation, and a warning says why'
    : `the WSDL has no operation of this name: choose from ${offer.slice(0, 12).join(', ')}${offer[12] ? ', …' : ''}`;
  throw new GenerateError(`--operation ${lost}: ${problem}`);
}

function planClient(
  name: string,
  portType: WSDLNode,
  bindings: readonly (Binding | undefined)[],
  inputs: Inputs,
): Client {
  const { definitions, messages, report, wanted } = inputs;
  const operations = portType.children('operation');
  const all = bindings.map((binding) => ({
    binding,
    bound: operations.map((operation) => bindOperation(operation, binding, definitions)),
  }));
  // The binding with the most plain operations leads, so a literal one wins over an encoded one.
  const count = ({ bound }: View, test: typeof isBound): number => bound.filter(test).length;
  const [lead] = all.toSorted((a, b) => count(b, isPlain) - count(a, isPlain) || count(b, isBound) - count(a, isBound));
  const methodNames = nameMethods(operations, lead);
  const kept = [...operations.keys()].filter(
    (index) => wanted.length === 0 || wanted.includes(operations[index].name) || wanted.includes(methodNames[index]),
  );
  // Another binding counts only if its messages are the same, since a method has one signature.
  const views = [...new Set([lead, ...all])].filter(({ binding, bound }) => {
    if (kept.every((index) => !isBound(lead.bound[index]) || isAlike(bound[index], lead.bound[index]))) return true;
    const problem = `the binding ${binding!.node.name} is skipped: its messages differ from ${lead.binding!.node.name}'s`;
    report.warn(problem, binding!.node.place);
    return false;
  });
  const ports = kept.length > 0 ? planPorts(views, inputs) : [];

  const { targetNamespace } = portType;
  const delimiter = /^urn:/i.test(targetNamespace) ? ':' : '/';
  const actionPrefix = [targetNamespace.replace(/\/$/, ''), portType.name, ''].join(delimiter);
  const types = messages.encodedTypes();
  const skipped: string[] = [];
  const methods = kept.flatMap((index) => {
    const operation = operations[index];
    const bound = lead.bound[index];
    const subject = `the operation ${operation.name}`;
    const method = definitions.unlessBroken(subject, () => {
      if (!isBound(bound)) {
        if (bound.hole) throw bound.hole;
        return void report.warn(`${subject} is skipped: ${bound.reason}`, bound.node.place);
      }
      const variants = views.map((view) => view.bound[index] as BoundOperation);
      return { name: methodNames[index], ...planMethod(operation, variants, actionPrefix, messages, types) };
    });
    if (!method) skipped.push(operation.name);
    return method ?? [];
  });
  const { documentation } = portType;
  return { name, usualName: name, documentation, ports, methods, skipped, actionPrefix, encoding: types.description };
}

/** Plain operations come first, so that their names never depend on the others. */
function nameMethods(operations: readonly WSDLNode[], { bound }: View): string[] {
  const pool = new NamePool(RESERVED_METHODS);
  const names: string[] = [];
  const rank = (index: number): number => (isPlain(bound[index]) ? 0 : isBound(bound[index]) ? 1 : 2);
  for (const index of [...operations.keys()].sort((a, b) => rank(a) - rank(b))) {
    const plain = camelCase(operations[index].name);
    names[index] = pool.take([plain, ...(RESERVED_METHODS.includes(plain) ? [`${plain}Operation`] : [])]);
  }
  return names;
}

/** A binding that has no port stands as one with no address. */
function planPorts(views: readonly View[], { definitions, report }: Inputs): ClientPort[] {
  const pool = new NamePool([]);
  return views.flatMap(({ binding }, variant) => {
    if (!binding) return [];
    const needsAddressing = (node: WSDLNode): boolean =>
      readRequirements(node, binding.extension, definitions.policies, report).needsAddressing;
    const isCommon = needsAddressing(binding.node);
    const ports = binding.ports.length > 0 ? binding.ports : [{ node: binding.node, url: undefined }];
    return ports.map(({ node, url }) => ({
      // Two services may each have a port of one name.
      name: pool.take([node.name, `${node.parent.attribute('name')}.${node.name}`]),
      url,
      version: binding.version,
      needsAddressing: needsAddressing(node) || isCommon,
      variant,
    }));
  });
}

function planMethod(
  operation: WSDLNode,
  bound: readonly BoundOperation[],
  actionPrefix: string,
  messages: Messages,
  types: EncodedTypes,
): Omit<Method, 'name'> {
  const { name, documentation, place } = operation;
  const [{ isRpc, isEncoded, input, output }] = bound;
  const wrap = (local: string, message: BoundMessage): Payload => messages.rpc(local, message, place, isEncoded);
  const request = isRpc ? wrap(name, input) : messages.document(`${name}Request`, input, place);
  const replyName = `${name}Response`;
  const reply = output && (isRpc ? wrap(replyName, output) : messages.document(replyName, output, place));
  const faults = [...new Set(bound[0].faults.map((part) => messages.part(part, '', isEncoded)))];
  const headersOf = (message: BoundMessage | undefined): ElementDeclaration[] => [
    ...new Set(message?.headers.map(({ part, namespace }) => messages.part(part, namespace, isEncoded))),
  ];
  const variants = bound.map((one) => ({
    action: one.action,
    requestHeaders: headersOf(one.input),
    replyHeaders: headersOf(one.output),
  }));
  const method = { operation: name, documentation, isRpc, isOneWay: !output, request, reply, faults, variants };

  // WS-Addressing Metadata, 4.4.
  const usualRequest = `${actionPrefix}${name}${output ? 'Request' : ''}`;
  const requestAction = input.action ?? (bound[0].action ? undefined : input.name && actionPrefix + input.name);
  const replyAction = output?.action ?? (output?.name && actionPrefix + output.name);
  const isAssumed = variants.every(({ action }) => (action || usualRequest) === requestAction);
  return {
    ...method,
    encoded: isEncoded ? types.describe(variants.flatMap((variant) => elementsIn(method, variant))) : undefined,
    requestAction: isAssumed ? undefined : requestAction,
    replyAction: replyAction === actionPrefix + replyName ? undefined : replyAction,
  };
}

/** Every element that needs a class. The usual bindings come first, so that their names never depend on the others. */
export function elementsOf(clients: readonly Client[]): ElementDeclaration[] {
  const methods = clients.flatMap((client) => client.methods);
  const usual = methods.flatMap((method) => elementsIn(method, method.variants[0]));
  const others = methods.flatMap((method) => method.variants.flatMap((variant) => elementsIn(method, variant)));
  return [...new Set([...usual, ...others])];
}

function elementsIn(method: Pick<Method, 'request' | 'reply' | 'faults'>, variant: Variant): ElementDeclaration[] {
  const payloads = [method.request, method.reply].flatMap((payload) => payload?.element ?? []);
  return [...payloads, ...method.faults, ...variant.requestHeaders, ...variant.replyHeaders];
}

function isBound(operation: BoundOperation | Unsupported): operation is BoundOperation {
  return 'action' in operation;
}

/** Whether it is literal, and has no attachments. */
function isPlain(operation: BoundOperation | Unsupported): operation is BoundOperation {
  return isBound(operation) && !operation.isEncoded && !operation.hasAttachments;
}

/** Whether two bindings put the same in the Body. */
function isAlike(a: BoundOperation | Unsupported, b: BoundOperation | Unsupported): boolean {
  const shapeOf = ({ input, output, isRpc, isEncoded }: Partial<BoundOperation>): string =>
    JSON.stringify(
      [input, output].map((one) => one && [isRpc && one.namespace, isEncoded, one.parts.map(({ name }) => name)]),
    );
  return isBound(a) && isBound(b) && shapeOf(a) === shapeOf(b);
}
