import { listFirst } from '../../describe.js';
import { ModelError } from '../../errors.js';
import type { Key } from '../../keys/key.js';
import { declarationOf, ownOptions } from '../../model/declarations.js';
import { nameOf } from '../../model/labels.js';
import { impliedTypeName, isAbstract, subtypesOf } from '../../model/subtypes.js';
import type { Model } from '../../model/types.js';
import type { Context, Subtype, SubtypesPlan } from '../plan.js';

const MAX_LISTED = 40;

export function compileSubtypes(outer: Context, model: Model): SubtypesPlan {
  const label = nameOf(model);
  const declaration = declarationOf(model);
  if (!declaration.hasSubtypes) {
    throw new ModelError(`${label} is abstract, so it needs subtypes: add them to its @XMLType`);
  }
  const context = outer.inClass(declaration);
  const discriminator =
    declaration.discriminator === undefined ? undefined : context.attributeKey(declaration.discriminator, label);
  const subtypeOf = (type: Model, name: string | undefined, isImplied: boolean): Subtype => {
    const key = discriminator || name === undefined ? undefined : outer.elementKey(name, type, label);
    return new LateSubtype(outer, type, name, key, isImplied);
  };
  const implied = subtypeOf(model, impliedTypeName(model), true);
  const list = (): SubtypeTable =>
    tableOf(
      [...subtypesOf(model)].map(([name, type]) => subtypeOf(type, name, false)),
      implied,
    );
  // A generated class may have thousands of subtypes, and few elements name one. Any other list is checked at once.
  const table = ownOptions(model)?.dataOnly && !discriminator ? undefined : list();
  return new LateSubtypes(table?.base ?? implied, discriminator, table, list);
}

type SubtypeTable = Omit<SubtypesPlan, 'kind' | 'discriminator'>;

function tableOf(listed: readonly Subtype[], implied: Subtype): SubtypeTable {
  const base = listed.find((subtype) => subtype.model === implied.model) ?? implied;
  const subtypes = base.isImplied && base.name !== undefined ? [base, ...listed] : listed;
  const byName = new Map<string, Subtype[]>();
  const byPrototype = new Map<unknown, Subtype>();
  for (const subtype of subtypes) {
    const name = subtype.key?.name.local.toLowerCase() ?? subtype.name!;
    byName.set(name, [...(byName.get(name) ?? []), subtype]);
    if (!byPrototype.has(subtype.model.prototype)) byPrototype.set(subtype.model.prototype, subtype);
  }
  return { base, subtypes, byName, byPrototype };
}

class LateSubtypes implements SubtypesPlan {
  readonly kind = 'subtypes';

  constructor(
    readonly base: Subtype,
    readonly discriminator: Key | undefined,
    private table: SubtypeTable | undefined,
    private readonly list: () => SubtypeTable,
  ) {}

  get subtypes(): SubtypeTable['subtypes'] {
    return (this.table ??= this.list()).subtypes;
  }

  get byName(): SubtypeTable['byName'] {
    return (this.table ??= this.list()).byName;
  }

  get byPrototype(): SubtypeTable['byPrototype'] {
    return (this.table ??= this.list()).byPrototype;
  }
}

class LateSubtype implements Subtype {
  readonly isAbstract: boolean;
  private compiled: Subtype['plan'] | undefined = undefined;

  constructor(
    private readonly context: Context,
    readonly model: Model,
    readonly name: string | undefined,
    readonly key: Subtype['key'],
    readonly isImplied: boolean,
  ) {
    this.isAbstract = isAbstract(model);
  }

  get plan(): Subtype['plan'] {
    return (this.compiled ??= this.context.classPlan(this.model));
  }
}

export function isSubtype(value: unknown): value is Subtype {
  return value instanceof LateSubtype;
}

/** The names that an element may select, for a message. */
export function listSubtypes({ subtypes }: SubtypesPlan): string {
  const selectable = subtypes.filter(({ isAbstract }) => !isAbstract);
  return listFirst(selectable, MAX_LISTED, ({ name }) => name);
}
