import { type Definition, definitionsIn, type Module } from '../fields/module.js';

function referencesOf(definition: Definition): Definition[] {
  if (definition.kind === 'scalar') return definitionsIn(definition.type);
  if (definition.kind === 'choice') return definition.cases.flatMap(({ type }) => definitionsIn(type));
  const { base, fields } = definition;
  return [...(base ? [base] : []), ...fields.flatMap(({ type }) => definitionsIn(type))];
}

/**
 * Every definition of the module: the simple types, and then the rest, each after what it uses. Only a class may be
 * used before it is declared, where a cycle leaves no other way.
 */
export function declarationOrder(module: Module): Definition[] {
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
