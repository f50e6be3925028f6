import type { Facet, Name, Restriction, SimpleType } from '../components.js';
import { BUILT_IN } from './definitions.js';
import type { Scope } from './scope.js';
import type { RestrictionTag, SimpleTypeTag, Tag } from './syntax.js';

/** How a type is known: by its name, or by the global declaration that holds it. */
export type TypeNaming = Pick<Restriction, 'name' | 'declaredBy' | 'isRedefined'>;

export const ANY_SIMPLE_TYPE = BUILT_IN.get('anySimpleType')!;

export function simpleType(scope: Scope, tag: SimpleTypeTag, naming: TypeNaming = {}): SimpleType {
  const { space, name: group } = scope.definition;
  const declaredIn = space === 'group' || space === 'attributeGroup' ? group : undefined;
  const about = { ...scope.about(tag), declaredIn, ...naming };
  const { kind, value } = tag.variety;
  const named = (name: Name): SimpleType => scope.simple(scope.type(name, value), value);
  const inner = (child: SimpleTypeTag | undefined, attribute: string, owner: Tag): SimpleType =>
    child ? simpleType(scope, child) : scope.fail(`the ${kind} names no type: add ${attribute}`, owner);
  switch (kind) {
    case 'restriction': {
      const base = value.base
        ? scope.simple(scope.base(value.base, value), value)
        : inner(value.simpleType, 'a base', value);
      return { kind, ...about, base, facets: facetsOf(value) };
    }
    case 'list': {
      const item = value.itemType ? named(value.itemType) : inner(value.simpleType, 'an itemType', value);
      return { kind, ...about, item };
    }
    case 'union': {
      const members = [...value.memberTypes.map(named), ...value.simpleTypes.map((child) => simpleType(scope, child))];
      if (members.length === 0) scope.fail('the union names no type: add memberTypes', value);
      return { kind, ...about, members };
    }
  }
}

export function facetsOf({ facets }: RestrictionTag): Facet[] {
  return facets.map(({ kind, value }) => ({ name: kind, value: value.value }));
}
