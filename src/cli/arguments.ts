import { parseArgs } from 'node:util';
import { type GenerateOptions, MAPPED_TYPES, ownScalarOf } from '../generate/options.js';
import { type Command, USAGE } from './help.js';

/** The command was called wrongly, whatever its inputs hold. */
export class UsageError extends Error {
  /** A further line, under the message. */
  advice?: string;
}

export interface GenerateRequest {
  readonly command: 'generate';
  readonly inputs: string[];
  readonly options: GenerateOptions;
  /** Undefined for standard output. */
  readonly out: string | undefined;
  readonly check: boolean;
}

export interface ValidateRequest {
  readonly command: 'validate';
  readonly schemas: string[];
  readonly documents: string[];
  readonly options: GenerateOptions;
  readonly json: boolean;
}

/** One with a `command` belongs to that command alone. */
const OPTIONS = {
  out: { type: 'string', short: 'o', command: 'generate' },
  root: { type: 'string', multiple: true, command: 'generate' },
  operation: { type: 'string', multiple: true, command: 'generate' },
  type: { type: 'string', multiple: true, command: 'generate' },
  name: { type: 'string', multiple: true, command: 'generate' },
  unordered: { type: 'boolean', command: 'generate' },
  'no-decorators': { type: 'boolean', command: 'generate' },
  check: { type: 'boolean', command: 'generate' },
  schema: { type: 'string', multiple: true, command: 'validate' },
  json: { type: 'boolean', command: 'validate' },
  map: { type: 'string', multiple: true },
  catalog: { type: 'string' },
  fetch: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

/** The command that the arguments are about, even if they are wrong. In `help validate` it is `validate`. */
export function commandOf(args: string[]): Command | undefined {
  const [first, second] = parseArgs({ args, options: OPTIONS, strict: false }).positionals;
  const name = first === 'help' ? second : first;
  return Object.hasOwn(USAGE, name) ? (name as Command) : undefined;
}

export function parseArguments(args: string[]): GenerateRequest | ValidateRequest | 'help' | 'version' {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...inputs] = positionals;
  if (values.help || command === 'help') return 'help';
  if (values.version) return 'version';
  if (command === undefined) throw new UsageError('no command was given');
  const finding = { map: pairs('--map', 'URL=FILE', values.map), catalog: values.catalog, fetch: values.fetch };

  if (command === 'validate') {
    const { schema: schemas = [], json = false } = values;
    if (schemas.length === 0) throw new UsageError('validate needs --schema FILE');
    if (inputs.length === 0) throw new UsageError('validate needs a document');
    const piped = [...schemas, ...inputs].filter((input) => input === '-');
    if (piped.length > 1) throw new UsageError('standard input can be read only once');
    return { command, schemas, documents: inputs, options: finding, json };
  }
  if (command !== 'generate') throw new UsageError(`unknown command "${command}": use generate or validate`);
  if (inputs.length === 0) throw new UsageError('generate needs a schema, a WSDL or a sample document');
  const out = values.out === '-' ? undefined : values.out;
  if (values.check && out === undefined) throw new UsageError('--check needs --out, the file to compare with');
  const options = {
    ...finding,
    roots: values.root,
    operations: values.operation,
    types: typesOf(values.type),
    names: pairs('--name', 'OLD=NEW', values.name),
    unordered: values.unordered,
    decorators: !values['no-decorators'],
  };
  return { command, inputs, options, out, check: !!values.check };
}

function typesOf(given: string[] | undefined): GenerateOptions['types'] {
  const types = pairs('--type', 'NAME=TYPE', given);
  for (const [name, type] of Object.entries(types)) {
    if (MAPPED_TYPES.includes(type) || ownScalarOf(type)) continue;
    const error = new UsageError(`--type ${name}=${type}: TYPE is one of ${MAPPED_TYPES.join(', ')}`);
    error.advice = `For a scalar of your own, give its module and its export: --type ${name}=./money.js#money`;
    throw error;
  }
  return types as GenerateOptions['types'];
}

/** Node's own checks speak to programmers, and let a second --out replace the first in silence. */
function checkOptions(args: string[]): void {
  const command = commandOf(args);
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`unknown option ${rawName}${suggestion(name)}`);
    const option = OPTIONS[name as keyof typeof OPTIONS];
    if (command && 'command' in option && option.command !== command) {
      throw new UsageError(`${rawName} is an option of ${option.command}, not of ${command}`);
    }
    if (option.type === 'boolean') {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value`);
      continue;
    }
    if (!value || (!token.inlineValue && /^-./.test(value))) throw new UsageError(`${rawName} needs a value`);
    if (seen.has(name) && !('multiple' in option)) throw new UsageError(`--${name} can be given only once`);
    seen.add(name);
  }
}

function suggestion(name: string): string {
  const near = Object.keys(OPTIONS).find((known) => name.length > 1 && known.includes(name.slice(0, 3).toLowerCase()));
  return near ? `: did you mean --${near}?` : '';
}

/** Splits each at its last `=`, because a URL may hold others. */
function pairs(flag: string, form: string, given: string[] = []): Record<string, string> {
  const found = new Map<string, string>();
  for (const pair of given) {
    const [, key, value] = /^(.+)=([^=]+)$/s.exec(pair) ?? [];
    if (key === undefined) throw new UsageError(`${flag} takes ${form}, and was given "${pair}"`);
    if ((found.get(key) ?? value) !== value) throw new UsageError(`${flag} is given twice for ${key}`);
    found.set(key, value);
  }
  return Object.fromEntries(found);
}
