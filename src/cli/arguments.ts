import { parseArgs } from 'node:util';
import type { GenerateOptions } from '../generate/index.js';

/** The command was called wrongly, whatever its inputs hold. */
export class UsageError extends Error {}

export interface GenerateRequest {
  readonly inputs: string[];
  readonly options: GenerateOptions;
  /** Undefined for standard output. */
  readonly out: string | undefined;
  readonly check: boolean;
}

const OPTIONS = {
  out: { type: 'string', short: 'o' },
  root: { type: 'string', multiple: true },
  type: { type: 'string', multiple: true },
  map: { type: 'string', multiple: true },
  catalog: { type: 'string' },
  fetch: { type: 'boolean' },
  'no-decorators': { type: 'boolean' },
  check: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

const TYPES = ['String', 'Number', 'Int', 'BigInt', 'Date'];

export function parseArguments(args: string[]): GenerateRequest | 'help' | 'version' {
  checkOptions(args);
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const [command, ...inputs] = positionals;
  if (values.help || command === 'help') return 'help';
  if (values.version) return 'version';
  if (command === undefined) throw new UsageError('no command was given');
  if (command !== 'generate') throw new UsageError(`unknown command "${command}": the only one is generate`);
  if (inputs.length === 0) throw new UsageError('generate needs a schema, a WSDL or a sample document');

  const out = values.out === '-' ? undefined : values.out;
  if (values.check && out === undefined) throw new UsageError('--check needs --out, the file to compare with');
  const types = pairs('--type', 'NAME=TYPE', values.type);
  for (const [name, type] of Object.entries(types)) {
    if (!TYPES.includes(type)) throw new UsageError(`--type ${name}=${type}: TYPE is one of ${TYPES.join(', ')}`);
  }
  const options = {
    roots: values.root,
    types: types as GenerateOptions['types'],
    map: pairs('--map', 'URL=FILE', values.map),
    catalog: values.catalog,
    fetch: values.fetch,
    decorators: !values['no-decorators'],
  };
  return { inputs, options, out, check: !!values.check };
}

/** Node's own checks speak to programmers, and let a second --out replace the first in silence. */
function checkOptions(args: string[]): void {
  const seen = new Set<string>();
  for (const token of parseArgs({ args, options: OPTIONS, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(OPTIONS, name)) throw new UsageError(`unknown option ${rawName}${suggestion(name)}`);
    const option = OPTIONS[name as keyof typeof OPTIONS];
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
