// `xs.schema`, and how simple types derive from each other (Part 1, 3.14.6), which `xsi:type` depends on.

import {
  expanded,
  type NamespaceEntry,
  type SchemaOptions,
  SchemaTable,
  type SimpleTypes,
  type TypeEntry,
} from '../validation/schema/globals.js';
import * as builtIn from './built-in/all.js';
import { typeNames } from './simple-type.js';

/**
 * Tells `strict` what wildcards and `xsi:type` may name inside these classes. The keys are namespace URIs.
 * A generated module ends with this call.
 */
export function schema(namespaces: Readonly<Record<string, NamespaceEntry>>, options: SchemaOptions = {}): void {
  new SchemaTable(namespaces, options, SIMPLE_TYPES).attach();
  for (const [namespace, { types = {} }] of Object.entries(namespaces)) {
    for (const [local, entry] of Object.entries(types)) {
      typeNames().set(expanded<TypeEntry>(entry).type, { namespace, local });
    }
  }
}

/** Each type is the base of the next. */
const LINES = [
  'string normalizedString token Name NCName ID',
  'token language',
  'token NMTOKEN',
  'NCName IDREF',
  'NCName ENTITY',
  'decimal integer long int short byte',
  'integer nonPositiveInteger negativeInteger',
  'integer nonNegativeInteger unsignedLong unsignedInt unsignedShort unsignedByte',
  'nonNegativeInteger positiveInteger',
];

/** What the functions of `xs` leave on the types that they make. */
interface Derived {
  readonly base?: Derived;
  readonly facets?: { readonly enumeration?: unknown };
  readonly members?: readonly Derived[];
  readonly fallback?: unknown;
  readonly valueTypes?: readonly unknown[];
}

const BY_NAME = new Map<string, unknown>(Object.entries(builtIn));
const BASES = new Map(
  LINES.flatMap((line) =>
    line
      .split(' ')
      .flatMap((name, index, names) => (index > 0 ? [[BY_NAME.get(name), BY_NAME.get(names[index - 1])]] : [])),
  ) as [Derived, Derived][],
);

const SIMPLE_TYPES: SimpleTypes = {
  builtIn: (local) => BY_NAME.get(local),
  relation(type, declared) {
    const [own, bases] = [inSchema(type as Derived), declaredAs(declared as Derived)];
    if (bases.includes(own)) return 'same';
    // A set goes through each member once, however many unions share it.
    const all = new Set(bases);
    for (const { members = [] } of all) for (const member of members) all.add(inSchema(member));
    let step: Derived | undefined = own;
    while (step && !all.has(step)) step = step.base ? inSchema(step.base) : BASES.get(step);
    return step || all.has(builtIn.anySimpleType as Derived) ? 'derived' : undefined;
  },
};

/** `readAs` changes only the values in JavaScript. */
function inSchema(type: Derived): Derived {
  return type.base && !type.facets ? inSchema(type.base) : type;
}

/** The type without its element's default. A fixed value is an enumeration of one, which may be the type's own. */
function declaredAs(type: Derived): Derived[] {
  if (type.fallback === undefined) return [inSchema(type)];
  const inner = inSchema(type.valueTypes![0] as Derived);
  const values = inner.facets?.enumeration;
  const isFixed = Array.isArray(values) && values.length === 1 && Object.keys(inner.facets!).length === 1;
  return isFixed ? [inner, inSchema(inner.base!)] : [inner];
}
