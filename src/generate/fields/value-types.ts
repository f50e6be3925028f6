// The TypeScript types of values, which decide what a subclass may declare again.

import type { TypeMapping } from '../options.js';
import type { Scalar, Value } from './module.js';

/** A member of a union type. */
export type Atom =
  | { readonly kind: 'plain'; readonly name: string }
  | { readonly kind: 'literal'; readonly name: string; readonly value: Value }
  | { readonly kind: 'array'; readonly of: readonly Atom[] };

const VALUES: readonly [RegExp, string][] = [
  [/^(long|unsignedLong)$/, 'bigint'],
  [/^(float|double|int|short|byte|integer|unsigned.*|.*Integer)$/, 'number'],
  [/^boolean$/, 'boolean'],
  [/Binary$/, 'Uint8Array'],
  [/^(QName|NOTATION)$/, 'QName'],
];
const MAPPED: Partial<Record<TypeMapping, string>> = {
  String: 'string',
  Number: 'number',
  Int: 'number',
  BigInt: 'bigint',
  Date: 'Date',
};

// Unions may name one member many times over, so what is found for a type is kept.
const literalUnions = new WeakMap<Scalar, boolean>();
const known = new WeakMap<Scalar, readonly Atom[]>();

export function atomsOf(type: Scalar): readonly Atom[] {
  if (!known.has(type)) known.set(type, findAtoms(type));
  return known.get(type)!;
}

function findAtoms(type: Scalar): readonly Atom[] {
  switch (type.kind) {
    case 'builtIn': {
      const name = VALUES.find(([pattern]) => pattern.test(type.local))?.[1] ?? 'string';
      const atom = { kind: 'plain', name } as const;
      return /^(NMTOKENS|IDREFS|ENTITIES)$/.test(type.local) ? [{ kind: 'array', of: [atom] }] : [atom];
    }
    case 'readAs':
      // The values of a user's scalar have the name of its mapping, such as `./money.js#money`.
      return [{ kind: 'plain', name: MAPPED[type.as] ?? type.as }];
    case 'tokens':
      return [{ kind: 'array', of: atomsOf(type.type) }];
    case 'union':
      return [...new Set(type.members.flatMap(atomsOf))];
    case 'restrict': {
      const members = type.facets.enumeration as readonly Value[] | undefined;
      const base = atomsOf(type.type);
      const isOfBase = (value: Value): boolean => base[0].kind !== 'array' && typeof value === base[0].name;
      if (!members?.every(isOfBase) || !hasLiterals(type.type)) return base;
      return members.map((value) => ({ kind: 'literal', name: typeof value, value }));
    }
    default:
      return atomsOf(type.type);
  }
}

/** Whether an enumeration of the type is a union of literals. It is not where one value has several spellings. */
export function hasLiterals(type: Scalar, isInUnion = false): boolean {
  switch (type.kind) {
    case 'builtIn': {
      if (/^(decimal|date|time|duration|g[A-Z])/.test(type.local)) return false;
      const [atom] = atomsOf(type);
      return atom.kind === 'plain' && (isInUnion ? /^string$/ : /^(string|number|bigint|boolean)$/).test(atom.name);
    }
    case 'readAs':
    case 'tokens':
      return false;
    case 'union':
      if (!literalUnions.has(type)) {
        literalUnions.set(
          type,
          type.members.every((member) => hasLiterals(member, true)),
        );
      }
      return literalUnions.get(type)!;
    default:
      return hasLiterals(type.type, isInUnion);
  }
}
