// The type that an element has by `xsi:type`, or by a discriminator.

import type { ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { trimSpace } from '../keys/characters.js';
import { Name } from '../keys/name.js';
import { findSubtype, isOwnTypeName } from '../plan/subtypes.js';
import {
  definitionOf,
  type ElementDeclaration,
  type Globals,
  type TypeDefinition,
  XS_NAMESPACE,
} from './declarations.js';
import { listAlternatives, type Reporter, tagOf } from './violations.js';

export interface SubtypeReporter extends Reporter {
  /** The namespace of a prefix in a value. */
  uriOf(prefix: string, box: ElementBox): string | undefined;
}

/**
 * Undefined if the content can't be checked: the class is coded by hand, or a violation has been reported. What an
 * unknown type adds would otherwise be refused piece by piece.
 */
export function selectType(
  box: ElementBox,
  element: ElementDeclaration,
  globals: Globals | undefined,
  reporter: SubtypeReporter,
): TypeDefinition | undefined {
  const { subtypes } = element;
  const declared = element.type!;
  const { context } = declared;
  const key = subtypes?.discriminator;
  const attribute = box.attributes.find(({ name }) =>
    key ? key.matches(name, context.matching) : name.isSchemaInstance('type'),
  );
  let fault = `has an abstract type, and no ${key?.name.qualified ?? 'xsi:type'}`;
  if (attribute) {
    const text = trimSpace(attribute.value);
    const written = Name.written(text);
    const name = written.in(reporter.uriOf(written.prefix, box));
    const named = key ? undefined : globals?.subtype(name, element, declared);
    if (typeof named === 'object') return named;
    const coded = subtypes && !named ? findSubtype(subtypes, key ? text : name, context.matching) : undefined;
    if (coded && !coded.isAbstract) return definitionOf(context, coded.plan);
    if (!subtypes && !globals && isAccepted(declared, name, attribute.name)) return declared;
    fault = `names the type ${describe(text)}, which ${named ?? (coded ? 'is abstract' : 'is not known here')}`;
  } else if (!subtypes?.base.isAbstract) {
    return declared;
  }
  const found = attribute?.value ?? '';
  const names = subtypes?.subtypes.flatMap(({ name, isAbstract }) => (isAbstract || name === found ? [] : name!)) ?? [];
  const expected = names.length > 0 ? listAlternatives(names) : 'its declared type';
  const problem = `${tagOf(box)} ${fault}: expected ${expected}`;
  reporter.report({ code: 'subtype', node: { box, attribute }, found, expected, problem });
  return undefined;
}

/** With no schema to ask: whether the name is the declared type's own, or a field keeps it. */
function isAccepted({ model, text, anyAttribute, attributeTable }: TypeDefinition, type: Name, marker: Name): boolean {
  if (anyAttribute || attributeTable.find(marker) || (model && isOwnTypeName(model, type.local))) return true;
  if (!text || type.uri !== XS_NAMESPACE) return false;
  return text.codec.isSchemaType === true || PLAIN_TYPES[text.type.xmlType]?.test(type.local) === true;
}

const PLAIN_TYPES: Readonly<Record<string, RegExp | undefined>> = {
  string: /^string$/,
  boolean: /^boolean$/,
  number: /^(double|float|decimal)$/,
  int: /^(int|integer|long|short)$/,
  bigint: /^(integer|long)$/,
  date: /^date/,
};
