// For `loadModels`: the user's own scalars, which a printed module would import.

import { Int } from '../../index.js';
import { type LoadOptions, ownScalarOf, type TypeMapping } from '../options.js';
import { GenerateError } from '../report.js';
import { FileSystem, importModule } from './files.js';

export interface OwnScalars {
  /** The option `types` as `generate` takes it. */
  readonly types: Record<string, TypeMapping>;
  /** The exports of each module that `types` names. */
  readonly modules: Map<string, Record<string, unknown>>;
}

const BY_NAME = new Map<unknown, string>(Object.entries({ String, Number, Int, BigInt, Date }).map(([a, b]) => [b, a]));

export async function loadOwnScalars(given: LoadOptions['types'] = {}): Promise<OwnScalars> {
  const types: [string, string][] = [];
  const modules: OwnScalars['modules'] = new Map();
  for (const [name, value] of Object.entries(given)) {
    const mapping = BY_NAME.get(value) ?? value;
    if (typeof mapping === 'string') {
      const own = ownScalarOf(mapping);
      if (own) modules.set(own.from, await importScalar(own.from, own.name, `--type ${name}=${mapping}`));
      types.push([name, mapping]);
    } else if (isScalar(mapping)) {
      // A scalar that is given as it is counts as the export of a module of its own.
      const from = `(given ${modules.size})`;
      modules.set(from, { scalar: mapping });
      types.push([name, `${from}#scalar`]);
    } else {
      throw new GenerateError(`${name} can't be mapped to this value: make it with scalar({ decode, encode })`);
    }
  }
  return { types: Object.fromEntries(types) as OwnScalars['types'], modules };
}

async function importScalar(from: string, name: string, option: string): Promise<Record<string, unknown>> {
  const isPath = /^(\.{0,2}[/\\]|[a-z]:\\)/i.test(from);
  const exports = await importModule(isPath ? (await FileSystem.open()).urlOf(from).href : from).catch((cause) => {
    const problem = `${option}: can't import ${from}: ${(cause as Error).message}. Give the scalar itself in types`;
    throw new GenerateError(problem, undefined, { cause });
  });
  if (!isScalar(exports[name])) throw new GenerateError(`${option}: ${from} exports no scalar named ${name}`);
  return exports;
}

const isScalar = (value: unknown): boolean => typeof value === 'object' && value !== null && 'xmlType' in value;
