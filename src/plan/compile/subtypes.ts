import { listFirst } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { declarationOf } from '../../model/declarations.js';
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
  const listed = [...subtypesOf(model)].map(([name, type]) => subtypeOf(type, name, false));
  const base = listed.find((subtype) => subtype.model === model) ?? subtypeOf(model, impliedTypeName(model), true);
  const subtypes = base.isImplied && base.name !== undefined ? [base, ...listed] : listed;

  const byName = new Map<string, Subtype[]>();
  const byPrototype = new Map<unknown, Subtype>();
  for (const subtype of subtypes) {
    const name = subtype.key?.name.local.toLowerCase() ?? subtype.name!;
    byName.set(name, [...(byName.get(name) ?? []), subtype]);
    if (!byPrototype.has(subtype.model.prototype)) byPrototype.set(subtype.model.prototype, subtype);
  }
  return { kind: 'subtypes', base, discriminator, subtypes, byName, byPrototype };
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

/** The names that an element may select, for a message. */
export function listSubtypes({ subtypes }: SubtypesPlan): string {
  const selectable = subtypes.filter(({ isAbstract }) => !isAbstract);
  return listFirst(selectable, MAX_LISTED, ({ name }) => name);
}
