// The text of a client class: the description of its service, and a typed method for each operation.

import type { ElementDeclaration } from '../components.js';
import type { ModuleWriter } from '../services.js';
import { array, call, type Code, docComment, object, prefixed, property, quote } from '../write/code.js';
import { print } from '../write/print.js';
import type { Client, Method } from './clients.js';
import { describeService, type Headers, nameHeaders } from './description.js';
import { needsNothing } from './messages.js';

/** Every method takes its options second, also where the Body is empty. */
const NOTHING = '{ [field: string]: never }';

export function writeClient(client: Client, module: ModuleWriter): string {
  return new ClientWriter(client, module).write();
}

/** Stands for a class in the description of a service. */
class Identifier {
  constructor(readonly name: string) {}
}

class ClientWriter {
  private readonly soap: string;
  private readonly headers: Headers;

  constructor(
    private readonly client: Client,
    private readonly module: ModuleWriter,
  ) {
    this.soap = module.use('* as soap', 'xml-codable/soap');
    this.headers = nameHeaders(client, (element) => module.classOf(element));
  }

  write(): string {
    const { name, documentation, ports, methods, skipped } = this.client;
    const about = [
      documentation,
      ports.length > 1 && `The option \`port\` is one of ${ports.map((port) => port.name).join(', ')}.`,
      skipped.length > 0 && `Not supported: ${skipped.join(', ')}.`,
    ];
    const members =
      methods.length > 0
        ? [...this.construction(), ...methods.map((method) => this.method(method))]
        : [block(this.signature('_options'), [])];
    return `${docComment(about.filter(Boolean).join('\n\n'))}export class ${name} {\n${members.join('\n\n')}\n}`;
  }

  private signature(parameter: string): Code {
    return call('constructor', `${parameter}?: ${this.optionsType('ClientOptions', this.client.methods)}`);
  }

  private construction(): string[] {
    const { client, module, soap } = this;
    const service = describeService(client, this.headers, {
      classOf: (element) => new Identifier(module.classOf(element)),
      isNullable: (element) => module.isNullable(element),
    });
    const end = ' as const;';
    const description = print(prefixed('static readonly service = ', codeOf(service)), '  ', end.length + 2);
    const statement = prefixed('this.#client = ', call(`new ${soap}.SoapClient`, `${client.name}.service`, 'options'));
    return [
      `${docComment('What this client and `soapHandler` follow.', '  ')}  ${description}${end}`,
      `  readonly #client: ${soap}.SoapClient;`,
      block(this.signature('options'), [statement]),
    ];
  }

  private method(method: Method): string {
    const { name, request, reply, faults } = method;
    const { module } = this;
    const classOf = (element: ElementDeclaration): string => module.classOf(element);
    const init = request ? `${module.use('type Init', 'xml-codable')}<${classOf(request.element)}>` : NOTHING;
    const parameters = [
      `request${needsNothing(request?.element.type) ? '?' : ''}: ${init}`,
      `options?: ${this.optionsType('CallOptions', [method])}`,
    ];
    const operation = `${this.client.name}.service.operations.${name}`;
    const statement = prefixed('return ', call('this.#client.call', operation, 'request', 'options'));
    const about = [method.documentation, faults.length > 0 && `A fault's detail: ${faults.map(classOf).join(', ')}.`];
    const isNullable = reply !== undefined && module.isNullable(reply.element);
    const result = `: Promise<${reply ? classOf(reply.element) : 'void'}${isNullable ? ' | null' : ''}>`;
    return docComment(about.filter(Boolean).join('\n\n'), '  ') + block(call(name, ...parameters), [statement], result);
  }

  /** It has the headers that these methods declare at any port. */
  private optionsType(name: string, methods: readonly Method[]): string {
    const variants = methods.flatMap((method) => method.variants);
    const directions = [variants.flatMap((one) => one.requestHeaders), variants.flatMap((one) => one.replyHeaders)];
    const types = directions.slice(0, directions.findLastIndex(({ length }) => length > 0) + 1).map((headers) => {
      const fields = [...new Set(headers)].map((one) => `${this.headers.get(one)}: ${this.module.classOf(one)}`);
      return fields.length > 0 ? `{ ${fields.join('; ')} }` : 'object';
    });
    return `${this.soap}.${name}${types.length > 0 ? `<${types.join(', ')}>` : ''}`;
  }
}

function codeOf(value: unknown): Code {
  if (value instanceof Identifier) return value.name;
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return array(value.map(codeOf));
  if (typeof value !== 'object') return String(value);
  // In a literal, the plain key `__proto__` would set the prototype.
  const entry = ([key, item]: [string, unknown]): Code =>
    key === '__proto__' ? prefixed("['__proto__']: ", codeOf(item)) : property(key, codeOf(item));
  return object(Object.entries(value!).map(entry));
}

function block(signature: Code, statements: readonly Code[], result = ''): string {
  const lines = statements.map((statement) => `    ${print(statement, '    ')};\n`).join('');
  return `  ${print(signature, '  ', result.length + 4)}${result} {${lines && `\n${lines}  `}}`;
}
