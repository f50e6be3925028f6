// The text of a client class.

import type { ElementDeclaration } from '../components.js';
import { NamePool } from '../names/name-pool.js';
import { camelCase, pascalCase } from '../names/words.js';
import type { ModuleWriter } from '../services.js';
import { array, call, type Code, docComment, object, options, prefixed, property, quote } from '../write/code.js';
import { print } from '../write/print.js';
import type { Client, Method } from './clients.js';
import { needsNothing, type Payload } from './messages.js';

/** A method named `then` would make `await` take the client for a promise. */
const RESERVED_METHODS = ['constructor', 'then'];

export function nameClients(clients: readonly Client[]): Map<string, Client> {
  const pool = new NamePool([]);
  return new Map(clients.map((client) => [pool.take([`${pascalCase(client.portType)}Client`]), client]));
}

export function writeClient(name: string, client: Client, module: ModuleWriter): string {
  return new ClientWriter(client, module).write(name);
}

class ClientWriter {
  private readonly soap: string;
  /** The name that callers know each header by. */
  private readonly headers = new Map<ElementDeclaration, string>();

  constructor(
    private readonly client: Client,
    private readonly module: ModuleWriter,
  ) {
    this.soap = module.use('* as soap', 'xml-codable/soap');
    const pool = new NamePool([]);
    for (const header of new Set(client.methods.flatMap((one) => [...one.requestHeaders, ...one.replyHeaders]))) {
      this.headers.set(header, pool.take([camelCase(header.name.local), camelCase(module.classOf(header))]));
    }
  }

  write(name: string): string {
    const { documentation, otherPorts, methods, skipped } = this.client;
    const about = [
      documentation,
      otherPorts.length > 0 &&
        `Other ports, for \`url\`: ${otherPorts.map((port) => `${port.name} ${port.url}`).join(', ')}`,
      skipped.length > 0 && `Not supported: ${skipped.join(', ')}.`,
    ];
    const pool = new NamePool(RESERVED_METHODS);
    const members = methods.map((method) => {
      const plain = camelCase(method.operation);
      return this.method(
        pool.take([plain, ...(RESERVED_METHODS.includes(plain) ? [`${plain}Operation`] : [])]),
        method,
      );
    });
    const body = members.length > 0 ? [...this.construction(), ...members] : [block(this.signature('_options'), [])];
    return `${docComment(about.filter(Boolean).join('\n\n'))}export class ${name} {\n${body.join('\n\n')}\n}`;
  }

  private signature(parameter: string): Code {
    const { methods } = this.client;
    const type = this.optionsType(
      'ClientOptions',
      methods.flatMap(({ requestHeaders }) => requestHeaders),
      methods.flatMap(({ replyHeaders }) => replyHeaders),
    );
    return call('constructor', `${parameter}?: ${type}`);
  }

  private construction(): string[] {
    const headers = Array.from(this.headers, ([header, name]) => property(name, this.module.classOf(header)));
    const service = options({ urls: byVersion(this.client.urls), headers: headers.length > 0 && object(headers) });
    const statements = [
      prefixed('const service = ', service!),
      prefixed('this.#client = ', call(`new ${this.soap}.SoapClient`, 'service', 'options')),
    ];
    return [`  readonly #client: ${this.soap}.SoapClient;`, block(this.signature('options'), statements)];
  }

  private method(name: string, method: Method): string {
    const { request, reply, faults, requestHeaders, replyHeaders } = method;
    const classOf = (element: ElementDeclaration): string => this.module.classOf(element);
    const message = (payload: Payload | undefined): Code | undefined =>
      payload && (payload.isBody ? object([property('body', classOf(payload.element))]) : classOf(payload.element));
    const names = (headers: readonly ElementDeclaration[]): Code | false =>
      headers.length > 0 && array(headers.map((header) => quote(this.headers.get(header)!)));
    const isNullable = reply !== undefined && this.module.isNullable(reply.element);
    const [action, ...otherActions] = new Set(method.actions.values());
    const operation = options({
      name: quote(method.operation),
      action: otherActions.length > 0 ? byVersion(method.actions) : action !== '' && quote(action),
      rpc: method.isRpc && 'true',
      request: message(request),
      reply: message(reply),
      nullable: isNullable && 'true',
      faults: faults.length > 0 && array(faults.map(classOf)),
      requestHeaders: names(requestHeaders),
      replyHeaders: names(replyHeaders),
    });

    const init = request ? `${this.module.use('type Init', 'xml-codable')}<${classOf(request.element)}>` : NOTHING;
    const parameters = [
      `request${needsNothing(request?.element.type) ? '?' : ''}: ${init}`,
      `options?: ${this.optionsType('CallOptions', requestHeaders, replyHeaders)}`,
    ];
    const statements = [
      prefixed('const operation = ', operation!),
      prefixed('return ', call('this.#client.call', 'operation', 'request', 'options')),
    ];
    const about = [method.documentation, faults.length > 0 && `A fault's detail: ${faults.map(classOf).join(', ')}.`];
    const result = `: Promise<${reply ? classOf(reply.element) : 'void'}${isNullable ? ' | null' : ''}>`;
    return docComment(about.filter(Boolean).join('\n\n'), '  ') + block(call(name, ...parameters), statements, result);
  }

  private optionsType(name: string, ...directions: (readonly ElementDeclaration[])[]): string {
    const types = directions.slice(0, directions.findLastIndex(({ length }) => length > 0) + 1).map((headers) => {
      const fields = [...new Set(headers)].map((one) => `${this.headers.get(one)}: ${this.module.classOf(one)}`);
      return fields.length > 0 ? `{ ${fields.join('; ')} }` : 'object';
    });
    return `${this.soap}.${name}${types.length > 0 ? `<${types.join(', ')}>` : ''}`;
  }
}

/** Every method takes its options second, also where the Body is empty. */
const NOTHING = '{ [field: string]: never }';

function byVersion(texts: ReadonlyMap<string, string>): Code {
  return object(Array.from(texts, ([version, text]) => property(version, quote(text))));
}

function block(signature: Code, statements: readonly Code[], result = ''): string {
  const lines = statements.map((statement) => `    ${print(statement, '    ')};\n`).join('');
  return `  ${print(signature, '  ', result.length + 4)}${result} {${lines && `\n${lines}  `}}`;
}
