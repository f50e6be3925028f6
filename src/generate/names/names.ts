import type { ChoiceModel, Definition, Field, Module } from '../fields/module.js';
import { nameDefinitions } from './definition-names.js';
import { nameFields } from './field-names.js';
import { declarationOrder } from './order.js';
import { Prefixes } from './prefixes.js';

/** A module's definitions in the order in which they are declared, and what everything in it is called. */
export interface Names {
  readonly definitions: readonly Definition[];
  readonly prefixes: Prefixes;
  of(definition: Definition): string;
  ofField(field: Field): string;
}

export function chooseNames(module: Module, wishes: ReadonlyMap<string, string>, reserved: readonly string[]): Names {
  const definitions = declarationOrder(module);
  const prefixes = new Prefixes(definitions, module.roots[0]?.name, wishes);
  const names = nameDefinitions(definitions, prefixes, reserved);
  const anyRoot: ChoiceModel = { kind: 'choice', origin: { rank: 'root', words: 'AnyRoot' }, cases: module.roots };
  const ofField = nameFields([...definitions, anyRoot], prefixes);
  return { definitions, prefixes, of: (definition) => names.get(definition)!, ofField };
}
