import { keyOf } from '../components.js';
import { allFields, type Definition, type FieldModel, fieldsOf, originalField } from '../fields/module.js';
import { remember } from '../remember.js';
import { camelCase, NamePool, pascalCase } from './identifiers.js';
import type { Prefixes } from './prefixes.js';

// A field with one of these names would change how its object behaves.
export const RESERVED_FIELDS =
  `constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf
  encodeXML`.split(/\s+/);

/** In a clash, the earlier role keeps the plain name. */
const ROLES = ['text', 'element', 'attribute', 'choice', 'inline', 'anyElement', 'anyAttribute'];

/** The property of each field, and the `kind` of each case. What overrides another has that one's name. */
export function nameFields(definitions: readonly Definition[], prefixes: Prefixes): (field: FieldModel) => string {
  const names = new Map<FieldModel, string>();
  const nameOf = (field: FieldModel): string => names.get(originalField(field))!;
  const done = new Set<Definition>();
  const keepsSpelling = spellingClashes(definitions);
  /** The names given so far in each tree of classes. A name that is not there can't be inherited. */
  const families = new Map<Definition, Set<string>>();

  function name(definition: Definition): void {
    if (definition.kind === 'scalar' || done.has(definition)) return;
    done.add(definition);
    const own = fieldsOf(definition);
    const base = definition.kind === 'class' ? definition.base : undefined;
    const narrowed = definition.kind === 'choice' ? own.filter((one) => one.overrides) : [];
    // A choice can come before the one that it narrows, or narrow a wildcard that was no choice.
    for (const field of narrowed) {
      if (!nameOf(field)) names.set(originalField(field), camelCase(field.nameCandidates[0]));
    }
    const family = remember(families, definition, () => (base ? families.get(base)! : new Set<string>()));
    let inherited: Set<string> | undefined;
    const isInherited = (name: string): boolean =>
      family.has(name) && (inherited ??= new Set(allFields(base).map(nameOf))).has(name);
    const pool = new NamePool([...RESERVED_FIELDS, ...narrowed.map(nameOf)], isInherited);
    const fields = own
      .filter((field) => !field.overrides)
      .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));
    for (const field of fields) {
      const wish = camelCase(field.nameCandidates[0]);
      if (!pool.has(wish) && !keepsSpelling(field, definition)) names.set(field, pool.take([wish]));
    }
    for (const field of fields.filter((field) => !names.has(field))) {
      const siblings = [...allFields(base), ...own];
      const fallbacks = keepsSpelling(field, definition) ? [field.name!.local] : fallbacksFor(field, siblings);
      names.set(field, pool.take(fallbacks, camelCase(field.nameCandidates[0])));
    }
    for (const field of fields) family.add(nameOf(field));
  }

  function fallbacksFor({ name, role, nameCandidates }: FieldModel, siblings: readonly FieldModel[]): string[] {
    if (!name) return nameCandidates.map(camelCase);
    const wish = camelCase(name.local);
    const rival = siblings.find((other) => nameOf(other) === wish);
    const isSameKind = rival?.role === role;
    // The second `a` in `a, b, a` gets a number, and so does `a_b` beside `a-b`.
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

/** Tells whether a field stays as it is spelt: `Id` does where the class, a base or a subclass also has `id`. */
function spellingClashes(definitions: readonly Definition[]): (field: FieldModel, owner: Definition) => boolean {
  const twinOf = ({ name, role }: FieldModel): string | undefined => {
    if (!name || name.local !== pascalCase(name.local) || name.local === camelCase(name.local)) return undefined;
    return role + keyOf({ ...name, local: camelCase(name.local) });
  };
  const twins = new Set(definitions.flatMap(fieldsOf).map(twinOf));
  /** The twins in a definition and its bases, and those in its subclasses. */
  const [above, below] = [new Map<Definition | undefined, Set<string>>(), new Map<Definition, Set<string>>()];
  for (const definition of definitions) {
    const base = definition.kind === 'class' ? definition.base : undefined;
    const keys = fieldsOf(definition).flatMap(({ role, name }) => (name ? role + keyOf(name) : []));
    const own = keys.filter((key) => twins.has(key));
    above.set(definition, new Set([...(above.get(base) ?? []), ...own]));
    for (const key of own) {
      for (let at = base; at && !below.get(at)?.has(key); at = at.base) remember(below, at, () => new Set()).add(key);
    }
  }
  return (field, owner) => {
    const twin = twinOf(field);
    return twin !== undefined && (above.get(owner)!.has(twin) || !!below.get(owner)?.has(twin));
  };
}
