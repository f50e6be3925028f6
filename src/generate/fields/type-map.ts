// The option `types`: which components it names.

import { keyOf, type Name, type Schema } from '../components.js';
import type { MappedType } from '../options.js';
import { GenerateError } from '../report.js';
import { BUILT_IN } from '../resolve/definitions.js';

const TARGETS: readonly string[] = ['String', 'Number', 'Int', 'BigInt', 'Date'] satisfies MappedType[];

export class TypeMap {
  private readonly entries: ReadonlyMap<string, MappedType>;
  private readonly unused: Set<string>;

  constructor(
    types: Readonly<Record<string, MappedType>>,
    private readonly prefixes: Schema['prefixes'],
  ) {
    this.entries = new Map(Object.entries(types));
    for (const [name, target] of this.entries) {
      if (TARGETS.includes(target)) continue;
      throw new GenerateError(`${name} can't be mapped to ${String(target)}: choose one of ${TARGETS.join(', ')}`);
    }
    this.unused = new Set([...this.entries.keys()].filter((name) => !BUILT_IN.has(/^xsd?:(.*)/.exec(name)?.[1] ?? '')));
  }

  ofBuiltIn(local: string): MappedType | undefined {
    return this.entries.get(`xs:${local}`) ?? this.entries.get(`xsd:${local}`);
  }

  /** For a type or an element. An attribute's name may also follow an `@`. */
  of(name: Name | undefined, marks: readonly string[] = ['']): MappedType | undefined {
    if (!name || this.entries.size === 0) return undefined;
    const keys = spellingsOf(name, this.prefixes).flatMap((spelling) => marks.map((mark) => mark + spelling));
    for (const key of keys) this.unused.delete(key);
    return keys.map((key) => this.entries.get(key)).find(Boolean);
  }

  /** A misspelt name would else do nothing. */
  checkAllUsed(): void {
    const [name] = this.unused;
    if (name === undefined) return;
    const remedy = 'check its spelling, and write a built-in type as in xs:decimal';
    throw new GenerateError(`--type ${name}: no type, element or attribute with text has this name: ${remedy}`);
  }
}

/** The ways in which an option may name a component, the most exact first. */
export function spellingsOf(name: Name, prefixes: Schema['prefixes']): string[] {
  const prefix = prefixes.get(name.namespace);
  return [keyOf(name), ...(prefix ? [`${prefix}:${name.local}`] : []), name.local];
}
