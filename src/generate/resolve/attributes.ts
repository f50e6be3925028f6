import { type AttributeUse, keyOf, type Name, type SimpleType, XSI } from '../components.js';
import type { AttributeSet, Scope } from './scope.js';
import { ANY_SIMPLE_TYPE, simpleType } from './simple-types.js';
import type { AttributeCase, AttributeTag } from './syntax.js';
import { anyNamespace, intersection, wildcard } from './wildcards.js';

const NONE: AttributeSet = { attributes: [], prohibited: [] };

export function attributeSet(scope: Scope, cases: readonly AttributeCase[]): AttributeSet {
  const sets = cases.map(({ kind, value }): AttributeSet => {
    if (kind === 'anyAttribute') return { ...NONE, anyAttribute: wildcard(scope, value) };
    if (kind === 'attribute') return localAttribute(scope, value);
    const name = value.ref ?? scope.fail('the attributeGroup refers to none: add a ref', value);
    // A group's prohibitions don't reach the type that refers to it (Part 1, 3.2.2).
    return scope.orHole<AttributeSet>(
      () => ({ ...scope.find('attributeGroup', name, value), prohibited: [] }),
      (hole) => ({ ...NONE, anyAttribute: anyNamespace(hole.place), hole }),
    );
  });
  const uses = new Map(sets.flatMap(({ attributes }) => attributes).map((use) => [keyOf(use.name), use]));
  // The type's own wildcard decides `processContents`, or else the first group's (Part 1, 3.4.2).
  const own = sets.filter((_, index) => cases[index].kind === 'anyAttribute');
  const wildcards = [...own, ...sets].flatMap(({ anyAttribute }) => anyAttribute ?? []);
  return {
    attributes: [...uses.values()],
    prohibited: sets.flatMap(({ prohibited }) => prohibited).filter((name) => !uses.has(keyOf(name))),
    anyAttribute: wildcards.length > 0 ? wildcards.reduce(intersection) : undefined,
    hole: sets.find(({ hole }) => hole)?.hole,
  };
}

export function globalAttribute(scope: Scope, tag: AttributeTag): AttributeSet {
  const { name } = scope.definition;
  return { ...NONE, attributes: [declare(scope, tag, name, name)] };
}

function localAttribute(scope: Scope, tag: AttributeTag): AttributeSet {
  // Any element may have these, and the coders see to them (Part 1, 3.2.7).
  if (tag.ref?.namespace === XSI && /^(type|nil)$/.test(tag.ref.local)) return NONE;
  const form = tag.form ?? scope.definition.document.tag.attributeFormDefault;
  const declared = tag.ref ? referredAttribute(scope, tag.ref, tag) : declare(scope, tag, scope.localName(tag, form));
  if (tag.use === 'prohibited') return { ...NONE, prohibited: [declared.name] };
  const use = {
    ...declared,
    documentation: tag.documentation || declared.documentation,
    isRequired: tag.use === 'required',
    default: tag.default ?? declared.default,
    fixed: tag.fixed ?? declared.fixed,
    arrayType: tag.arrayType?.item && { item: scope.qualify(tag.arrayType.item), ranks: tag.arrayType.ranks },
  };
  return { ...NONE, attributes: [use] };
}

function referredAttribute(scope: Scope, name: Name, tag: AttributeTag): AttributeUse {
  const isHint = name.namespace === XSI && /^(s|noNamespaceS)chemaLocation$/.test(name.local);
  if (isHint) return declare(scope, tag, name);
  return scope.orHole(
    () => scope.find('attribute', name, tag).attributes[0],
    (hole) => ({ ...declare(scope, tag, scope.qualify(name)), hole }),
  );
}

function declare(scope: Scope, tag: AttributeTag, name: Name, declaredBy?: Name): AttributeUse {
  const typeOf = (): SimpleType => {
    if (tag.type) return scope.simple(scope.type(tag.type, tag), tag);
    return tag.simpleType ? simpleType(scope, tag.simpleType, { declaredBy }) : ANY_SIMPLE_TYPE;
  };
  const use = { ...scope.about(tag), name, isRequired: false, default: tag.default, fixed: tag.fixed };
  return scope.orHole<AttributeUse>(
    () => ({ ...use, type: typeOf() }),
    (hole) => ({ ...use, type: ANY_SIMPLE_TYPE, hole }),
  );
}
