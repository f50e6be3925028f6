// What everything in a module is called, and the order in which it is declared.

import { type ChoiceModel, type Definition, definitionsIn, type FieldModel, type Module } from '../fields/module.js';
import { ownScalarOf } from '../options.js';
import { remember } from '../remember.js';
import { nameDefinitions, RESERVED_NAMES } from './definition-names.js';
import { nameFields, RESERVED_FIELDS } from './field-names.js';
import { NamePool } from './identifiers.js';
import { Prefixes } from './prefixes.js';
import { LOWER_CASE_NAMES, type Renames } from './renames.js';

export interface Names {
  /** In the order of declaration. */
  readonly definitions: readonly Definition[];
  readonly prefixes: Prefixes;
  /** The name of the choice among all roots. */
  readonly anyRoot: string;
  of(definition: Definition): string;
  ofField(field: FieldModel): string;
  /** The identifier under which a user's scalar, such as `./money.js#money`, is imported. */
  ofOwnScalar(mapping: string): string;
  /** Takes an identifier that nothing else in the module has. */
  takeLocal(wish: string): string;
}

export function chooseNames(
  module: Module,
  wishedPrefixes: ReadonlyMap<string, string>,
  reserved: readonly string[],
  renames: Renames,
): Names {
  const definitions = declarationOrder(module);
  const prefixes = new Prefixes(definitions, module.roots[0]?.name, wishedPrefixes);
  const anyRoot: ChoiceModel = { kind: 'choice', origin: { rank: 'root', words: 'AnyRoot' }, cases: module.roots };
  const generated = nameDefinitions(definitions, prefixes, reserved);
  if (module.roots.length > 0) generated.set(anyRoot, 'AnyRoot');
  const generatedField = nameFields([...definitions, anyRoot], prefixes);

  const taken = [...RESERVED_NAMES, ...LOWER_CASE_NAMES, ...reserved];
  const final = renames.apply([...generated.values()], taken);
  const names = new Map([...generated.keys()].map((definition, index) => [definition, final[index]]));
  const locals = new NamePool([...taken, ...final]);
  const imported = new Map<string, string>();
  return {
    definitions,
    prefixes,
    anyRoot: names.get(anyRoot) ?? 'AnyRoot',
    of: (definition) => names.get(definition)!,
    ofField: renames.isEmpty ? generatedField : renames.applyToFields(generated, generatedField, RESERVED_FIELDS),
    ofOwnScalar(mapping) {
      const { name } = ownScalarOf(mapping)!;
      return remember(imported, mapping, () => locals.take([name, `${name}Scalar`]));
    },
    takeLocal: (wish) => locals.take([wish]),
  };
}

/**
 * Every definition of the module: the simple types, and then the rest, each after what it uses. Only a class may be
 * used before it is declared, where a cycle leaves no other way.
 */
function declarationOrder(module: Module): Definition[] {
  const ordered = new Set<Definition>();
  const declare = (definition: Definition): void => {
    if (ordered.has(definition)) return;
    const base = definition.kind === 'class' ? definition.base : undefined;
    for (const other of referencesOf(definition)) if (other.kind !== 'class' || other === base) declare(other);
    ordered.add(definition);
  };
  // A loop and not recursion, for a schema may chain thousands of types.
  const seen = new Set<Definition>();
  const pending = module.definitions.map((definition) => ({ definition, isReady: false })).reverse();
  for (let next; (next = pending.pop());) {
    const { definition, isReady } = next;
    if (isReady) declare(definition);
    if (seen.has(definition)) continue;
    seen.add(definition);
    pending.push({ definition, isReady: true });
    for (const other of referencesOf(definition).reverse()) pending.push({ definition: other, isReady: false });
  }
  const all = [...ordered];
  return [...all.filter(({ kind }) => kind === 'scalar'), ...all.filter(({ kind }) => kind !== 'scalar')];
}

function referencesOf(definition: Definition): Definition[] {
  if (definition.kind === 'scalar') return definitionsIn(definition.type);
  if (definition.kind === 'choice') return definition.cases.flatMap(({ type }) => definitionsIn(type));
  const { base, fields } = definition;
  return [...(base ? [base] : []), ...fields.flatMap(({ type }) => definitionsIn(type))];
}
