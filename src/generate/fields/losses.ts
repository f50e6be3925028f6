// Warnings about what a schema says of its elements, but their fields can't express.

import type { ComplexType, Restriction, Type } from '../components.js';
import type { Report } from '../report.js';
import type { TypeUsage } from './type-usage.js';

/** A field has a default or a fixed value only for simple content. On mixed content and `xs:anyType` it is skipped. */
export function warnOfSkippedDefaults(usage: TypeUsage, report: Report): void {
  for (const { type, name, place, isAbstract, hole, default: fallback, fixed } of usage.elements) {
    const hasText = type.kind === 'complex' ? type.text : type.kind !== 'anyType';
    if (hasText || isAbstract || hole || !(fixed ?? fallback)?.text) continue;
    const what = fixed ? 'fixed value' : 'default';
    report.warn(`"${name.local}" has no simple type, so its ${what} is only in its doc comment`, place);
  }
}

/**
 * `xsi:type` selects among classes, so on an element of a simple type it is skipped. That is a loss only if it names a
 * more specific type, as `<code xsi:type="Zip">` does. This warns of the types that seem to be meant for such a use.
 */
export function warnOfSkippedTypes(usage: TypeUsage, types: readonly Type[], report: Report): void {
  const declared = new Set<Type>();
  for (const { type, name, place, isAbstract } of usage.elements) {
    if (isAbstract) continue;
    declared.add(type);
    if (type.kind === 'builtIn' && type.local === 'anySimpleType') {
      report.warn(`"${name.local}" has no particular type, so it is a string, and its xsi:type is not kept`, place);
    }
  }
  // Whether the type derives from a simple type that some element has, so that `xsi:type` could name it there.
  const canReplaceSimpleType = ({ base }: ComplexType | Restriction, countsBuiltIns: boolean): boolean => {
    let simple = base;
    while (simple?.kind === 'restriction' && !declared.has(simple)) simple = simple.base;
    if (!simple || simple.kind === 'complex' || simple.kind === 'anyType') return false;
    return declared.has(simple) && (countsBuiltIns || simple.kind !== 'builtIn');
  };
  const used = typesInUse(usage);
  // An unused restriction of the schema's own type is probably meant for `xsi:type`. An unused restriction of a
  // built-in type is usually just left over, and gets no warning.
  for (const type of types) {
    if (type.kind === 'restriction' && !used.has(type) && canReplaceSimpleType(type, false)) {
      report.warn(`an element that names "${type.name!.local}" in xsi:type keeps its value, but not that`, type.place);
    }
    if (type.kind !== 'complex' || !canReplaceSimpleType(type, true)) continue;
    if (usage.familyOf(type).some((member) => declared.has(member))) continue;
    const problem = `an element of a simple type that names "${type.name!.local}" in xsi:type can't have attributes`;
    report.warn(problem, type.place);
  }
}

/** The types of elements, attributes and texts, with those that they are made from. */
function typesInUse({ elements, types }: TypeUsage): Set<Type | undefined> {
  const used = new Set<Type | undefined>([...elements].map(({ type }) => type));
  for (const { text, attributes } of types) {
    for (const type of [text, ...attributes.map((use) => use.type)]) used.add(type);
  }
  for (const type of used) {
    if (type?.kind === 'restriction') used.add(type.base);
    if (type?.kind === 'list') used.add(type.item);
    if (type?.kind === 'union') for (const member of type.members) used.add(member);
  }
  return used;
}
