import { allFields, type Definition, type Field, firstOf } from '../fields/module.js';
import { NamePool } from './name-pool.js';
import type { Prefixes } from './prefixes.js';
import { camelCase } from './words.js';

// A field with one of these names would change how its object behaves.
const RESERVED = `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf
  encodeXML`.split(/\s+/);

/** In a clash, the earlier role keeps the plain name. */
const ROLES = ['text', 'element', 'attribute', 'choice', 'inline', 'anyElement', 'anyAttribute'];

/** The property of each field, and the `kind` of each case. What overrides another has that one's name. */
export function nameFields(definitions: readonly Definition[], prefixes: Prefixes): (field: Field) => string {
  const names = new Map<Field, string>();
  const nameOf = (field: Field): string => names.get(firstOf(field))!;
  const done = new Set<Definition>();

  function name(definition: Definition): void {
    if (definition.kind === 'scalar' || done.has(definition)) return;
    done.add(definition);
    const own = definition.kind === 'class' ? definition.fields : definition.cases;
    const inherited = definition.kind === 'class' ? allFields(definition.base) : own.filter((one) => one.overrides);
    // A choice can come before the one that it narrows, or narrow a wildcard that was no choice.
    for (const field of inherited) if (!nameOf(field)) names.set(firstOf(field), camelCase(field.wishes[0]));
    const pool = new NamePool([...RESERVED, ...inherited.map(nameOf)]);
    const fields = own
      .filter((field) => !field.overrides)
      .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
    for (const field of fields) {
      const wish = camelCase(field.wishes[0]);
      if (!pool.has(wish)) names.set(field, pool.take([wish]));
    }
    for (const field of fields) {
      if (!names.has(field)) {
        names.set(field, pool.take(fallbacksFor(field, [...inherited, ...own]), camelCase(field.wishes[0])));
      }
    }
  }

  function fallbacksFor({ name, role, wishes }: Field, siblings: readonly Field[]): string[] {
    if (!name) return wishes.map(camelCase);
    const wish = camelCase(name.local);
    const rival = siblings.find((other) => nameOf(other) === wish);
    const isSameKind = rival?.role === role;
    // A second place of one name, or one that differs only in its case, gets a number.
    if (isSameKind && rival.name!.namespace === name.namespace) return [];
    const prefixed =
      name.namespace && (isSameKind || role === 'attribute') ? [`${prefixes.of(name.namespace)} ${name.local}`] : [];
    return [...prefixed, `${name.local} ${role}`].map(camelCase);
  }

  // Choices that narrow none come first, and a class comes after its base.
  const narrows = (one: Definition): boolean => one.kind === 'choice' && one.cases.some(({ overrides }) => overrides);
  for (const definition of definitions) if (!narrows(definition)) name(definition);
  definitions.forEach(name);
  return nameOf;
}
