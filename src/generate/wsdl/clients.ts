// Decides what each port type's client has: its addresses, its headers and its methods.

import type { SoapVersion } from '../../soap/index.js';
import type { ElementDeclaration } from '../components.js';
import type { Report } from '../report.js';
import { type Binding, bindingsByPortType, type Port } from './bindings.js';
import type { Definitions } from './definitions.js';
import type { Messages, Payload } from './messages.js';
import type { WSDLNode } from './node.js';
import { bindOperation, type BoundMessage, type BoundOperation } from './operations.js';
import { warnOfRequirements } from './requirements.js';

export interface Client {
  readonly portType: string;
  readonly documentation: string | undefined;
  /** The first is the default. */
  readonly urls: ReadonlyMap<SoapVersion, string>;
  readonly otherPorts: readonly Port[];
  readonly methods: readonly Method[];
  /** The operations that have no method. */
  readonly skipped: readonly string[];
}

export interface Method {
  readonly operation: string;
  readonly documentation: string | undefined;
  readonly actions: ReadonlyMap<SoapVersion, string>;
  readonly isRpc: boolean;
  readonly request: Payload | undefined;
  readonly reply: Payload | undefined;
  readonly faults: readonly ElementDeclaration[];
  readonly requestHeaders: readonly ElementDeclaration[];
  readonly replyHeaders: readonly ElementDeclaration[];
}

export function planClients(definitions: Definitions, messages: Messages, report: Report): Client[] {
  const bindings = bindingsByPortType(definitions, report);
  return definitions.all('portType').flatMap((portType) => {
    const own = bindings.get(portType);
    if (own?.length === 0) return [];
    if (!own) report.warn(`${portType.name} has no binding, so its client assumes document/literal`, portType.place);
    return [planClient(portType, own ?? [undefined], definitions, messages, report)];
  });
}

function planClient(
  portType: WSDLNode,
  bindings: readonly (Binding | undefined)[],
  definitions: Definitions,
  messages: Messages,
  report: Report,
): Client {
  const operations = portType.children('operation');
  const views = bindings.map((binding) => {
    const bound = operations.map((operation) => bindOperation(operation, binding, definitions));
    return { binding, version: binding?.version ?? '1.1', bound, count: bound.filter((one) => 'action' in one).length };
  });
  // The binding that serves most operations leads, so a literal one wins over an encoded one. Any other counts only if
  // its messages are the same, since a method has one signature.
  const [lead] = views.toSorted((a, b) => b.count - a.count);
  const agreeing = [...new Set([lead, ...views])].filter(({ binding, bound }) => {
    if (bound.every((one, index) => 'reason' in lead.bound[index] || isAlike(one, lead.bound[index]))) return true;
    const problem = `the binding ${binding!.node.name} is skipped: its messages differ from ${lead.binding!.node.name}'s`;
    report.warn(problem, binding!.node.place);
    return false;
  });
  const used = agreeing.filter((view) => view === agreeing.find(({ version }) => version === view.version));
  for (const { binding } of used) if (binding) warnOfRequirements(binding, report);

  const methods = operations.flatMap((operation, index) => {
    const bound = lead.bound[index];
    if ('reason' in bound) {
      report.warn(`the operation ${operation.name} is skipped: ${bound.reason}`, bound.node.place);
      return [];
    }
    const actions = new Map(used.map((view) => [view.version, (view.bound[index] as BoundOperation).action]));
    return [{ ...planMessages(operation, bound, messages), actions }];
  });
  const urls = new Map(used.map(({ version, binding }) => [version, binding?.ports[0]?.url ?? '']));
  const otherPorts = agreeing
    .flatMap(({ binding }) => binding?.ports ?? [])
    .filter(({ url }) => ![...urls.values()].includes(url));
  const skipped = operations.filter((_, index) => 'reason' in lead.bound[index]).map(({ name }) => name);
  return { portType: portType.name, documentation: portType.documentation, urls, otherPorts, methods, skipped };
}

function planMessages(operation: WSDLNode, bound: BoundOperation, messages: Messages): Omit<Method, 'actions'> {
  const { name, documentation, place } = operation;
  const { isRpc, input, output } = bound;
  const headersOf = (message: BoundMessage | undefined): ElementDeclaration[] => [
    ...new Set(message?.headers.map(({ part, namespace }) => messages.part(part, namespace))),
  ];
  return {
    operation: name,
    documentation,
    isRpc,
    request: isRpc ? messages.rpc(name, input, place) : messages.document(`${name}Request`, input, place),
    reply: output && messages[isRpc ? 'rpc' : 'document'](`${name}Response`, output, place),
    faults: [...new Set(bound.faults.map((part) => messages.part(part, '')))],
    requestHeaders: headersOf(input),
    replyHeaders: headersOf(output),
  };
}

/** Whether two bindings put the same in the Body. */
function isAlike(a: BoundOperation | object, b: BoundOperation | object): boolean {
  const shapeOf = (operation: Partial<BoundOperation>): string =>
    JSON.stringify(
      [operation.input, operation.output].map(
        (message) => message && [operation.isRpc && message.namespace, message.parts.map(({ name }) => name)],
      ),
    );
  return shapeOf(a) === shapeOf(b);
}
