// What a schema says of its elements, and their fields can't.

import type { ComplexType, Restriction, Type } from '../components.js';
import type { Report } from '../report.js';
import type { Survey } from './survey.js';

/** Only a text can have a default or be fixed, and content that may hold elements is none. */
export function warnOfSkippedDefaults(survey: Survey, report: Report): void {
  for (const { type, name, place, isAbstract, hole, default: fallback, fixed } of survey.elements) {
    const hasText = type.kind === 'complex' ? type.text : type.kind !== 'anyType';
    if (hasText || isAbstract || hole || !(fixed ?? fallback)?.text) continue;
    const what = fixed ? 'fixed value' : 'default';
    report.warn(`"${name.local}" has no simple type, so its ${what} is only in its doc comment`, place);
  }
}

/**
 * `xsi:type` selects among classes. On an element that is a plain value it is skipped, which loses nothing unless it
 * says more than the declared type does. These are the schemas that invite that.
 */
export function warnOfSkippedTypes(survey: Survey, types: readonly Type[], report: Report): void {
  const declared = new Set<Type>();
  for (const { type, name, place, isAbstract } of survey.elements) {
    if (isAbstract) continue;
    declared.add(type);
    if (type.kind === 'builtIn' && type.local === 'anySimpleType') {
      report.warn(`"${name.local}" has no particular type, so it is a string, and its xsi:type is not kept`, place);
    }
  }
  const standsForValue = ({ base }: ComplexType | Restriction, isBuiltInToo: boolean): boolean => {
    let simple = base;
    while (simple?.kind === 'restriction' && !declared.has(simple)) simple = simple.base;
    if (!simple || simple.kind === 'complex' || simple.kind === 'anyType') return false;
    return declared.has(simple) && (isBuiltInToo || simple.kind !== 'builtIn');
  };
  const used = typesInUse(survey);
  // A type that nothing has can only be meant for `xsi:type`. But a spare restriction of a built-in seldom is.
  for (const type of types) {
    if (type.kind === 'restriction' && !used.has(type) && standsForValue(type, false)) {
      report.warn(`an element that names "${type.name!.local}" in xsi:type keeps its value, but not that`, type.place);
    }
    if (type.kind !== 'complex' || !standsForValue(type, true)) continue;
    if (survey.familyOf(type).some((member) => declared.has(member))) continue;
    const problem = `an element of a simple type that names "${type.name!.local}" in xsi:type can't have attributes`;
    report.warn(problem, type.place);
  }
}

/** The types of elements, attributes and texts, with those that they are made from. */
function typesInUse({ elements, types }: Survey): Set<Type | undefined> {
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
