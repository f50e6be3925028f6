// The exported names. They are users' API, so they depend on nothing but the inputs and the options.

import type { Definition, Origin } from '../fields/module.js';
import { remember } from '../remember.js';
import { NamePool, pascalCase } from './identifiers.js';
import type { Prefixes } from './prefixes.js';

// What the module, or the code that compilers make of decorators, takes from outside.
export const RESERVED_NAMES =
  `AnyRoot Infer Int InstanceType XMLAnyAttribute XMLAnyElement XMLAttribute XMLChoice XMLElement XMLInline
  XMLRoot XMLText XMLType Array BigInt Boolean Date Function Infinity NaN Number Object Reflect String Symbol TypeError
  Uint8Array WeakMap`.split(/\s+/);

const SUFFIXES: Record<Origin['rank'], string> = { root: 'Element', global: 'Type', local: 'Type' };

export function nameDefinitions(
  definitions: readonly Definition[],
  prefixes: Prefixes,
  reserved: readonly string[],
): Map<Definition, string> {
  const pool = new NamePool([...RESERVED_NAMES, ...reserved]);
  const names = new Map<Definition, string>();
  const rivals = new Map<string, Origin[]>();
  const wishOf = ({ rank, words }: Origin): string => `${rank} ${pascalCase(words)}`;
  for (const { origin } of definitions) {
    const namesakes = remember(rivals, wishOf(origin), () => []);
    if (!origin.needsOwner) namesakes.push(origin);
  }
  const isContested = (origin: Origin): boolean =>
    rivals
      .get(wishOf(origin))!
      .some((other) => other !== origin && (origin.owner || other.namespace !== origin.namespace));

  function candidatesFor({ origin }: Definition): string[] {
    const { rank, namespace, owner, needsOwner } = origin;
    const plain = pascalCase(origin.words);
    const suffix = SUFFIXES[rank];
    if (owner) {
      // A `part` in `CartItem` tries `ItemPart` before `CartItemPart`.
      const short = owner.origin.needsOwner ? [] : [pascalCase(owner.origin.words) + plain];
      const full = (nameOf(owner) + plain).replace(/ChoiceChoice$/, 'ChoiceCase');
      const qualified = owner.origin.owner ? [...short, full] : [full];
      return [...(needsOwner || isContested(origin) ? [] : [plain]), ...qualified, qualified[0] + suffix];
    }
    const prefixed = (): string => (namespace ? pascalCase(prefixes.of(namespace)) : '') + plain;
    if (isContested(origin)) return [prefixed(), prefixed() + suffix];
    return pool.has(plain) ? [plain + suffix, prefixed()] : [plain];
  }

  function nameOf(definition: Definition): string {
    return remember(names, definition, () => pool.take(candidatesFor(definition)));
  }

  for (const rank of ['root', 'global', 'local']) {
    const ranked = definitions.filter(({ origin }) => origin.rank === rank);
    // Plain names are given out first, so that no other definition's fallback takes one.
    for (const definition of ranked) {
      const { origin } = definition;
      if (!origin.owner && !isContested(origin) && !pool.has(pascalCase(origin.words))) nameOf(definition);
    }
    for (const definition of ranked.toReversed()) nameOf(definition);
  }
  return names;
}
