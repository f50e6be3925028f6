import { keyOf } from '../components.js';
import { allFields, type Definition, type Field, firstOf } from '../fields/module.js';
import { remember } from '../remember.js';
import { NamePool } from './name-pool.js';
import type { Prefixes } from './prefixes.js';
import { camelCase, pascalCase } from './words.js';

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
  const spellings = spellingsInFamilies(definitions);

  /** `Id` stays as it is spelt where the class, a base or a subclass also has `id`. */
  function givesWay({ name, role }: Field, owner: Definition): boolean {
    if (!name || name.local !== pascalCase(name.local) || name.local === camelCase(name.local)) return false;
    return spellings.get(owner)!.has(role + keyOf({ ...name, local: camelCase(name.local) }));
  }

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
      if (!pool.has(wish) && !givesWay(field, definition)) names.set(field, pool.take([wish]));
    }
    for (const field of fields.filter((field) => !names.has(field))) {
      const fallbacks = givesWay(field, definition) ? [field.name!.local] : fallbacksFor(field, [...inherited, ...own]);
      names.set(field, pool.take(fallbacks, camelCase(field.wishes[0])));
    }
  }

  function fallbacksFor({ name, role, wishes }: Field, siblings: readonly Field[]): string[] {
    if (!name) return wishes.map(camelCase);
    const wish = camelCase(name.local);
    const rival = siblings.find((other) => nameOf(other) === wish);
    const isSameKind = rival?.role === role;
    // A second place of one name, or one that differs only in its punctuation, gets a number.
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

/** The roles and names that each definition has: its own, its bases' and its subclasses'. */
function spellingsInFamilies(definitions: readonly Definition[]): Map<Definition, Set<string>> {
  const spellings = new Map<Definition, Set<string>>();
  const add = (owner: Definition, fields: readonly Field[]): void => {
    const known = remember(spellings, owner, () => new Set<string>());
    for (const { role, name } of fields) if (name) known.add(role + keyOf(name));
  };
  for (const definition of definitions) {
    if (definition.kind === 'choice') add(definition, definition.cases);
    if (definition.kind !== 'class') continue;
    add(definition, allFields(definition));
    for (let { base } = definition; base; base = base.base) add(base, definition.fields);
  }
  return spellings;
}
