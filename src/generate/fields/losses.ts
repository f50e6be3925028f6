// `xsi:type` selects among classes. On an element that is a plain value it is skipped, which loses nothing unless it
// says more than the declared type does. These are the schemas that invite that.

import type { ComplexType, Type } from '../components.js';
import type { Report } from '../report.js';
import type { Survey } from './survey.js';

export function warnOfSkippedTypes(survey: Survey, types: readonly Type[], report: Report): void {
  const declared = new Set<Type>();
  for (const { type, name, place, isAbstract } of survey.elements) {
    if (isAbstract) continue;
    declared.add(type);
    if (type.kind === 'builtIn' && type.local === 'anySimpleType') {
      report.warn(`"${name.local}" has no particular type, so it is a string, and its xsi:type is not kept`, place);
    }
  }
  const standsForValue = ({ base }: ComplexType): boolean => {
    let simple = base;
    while (simple?.kind === 'restriction' && !declared.has(simple)) simple = simple.base;
    return !!simple && simple.kind !== 'complex' && simple.kind !== 'anyType' && declared.has(simple);
  };
  for (const type of types) {
    if (type.kind !== 'complex' || !standsForValue(type)) continue;
    // A type that no element has can only be meant for `xsi:type`.
    if (survey.familyOf(type).some((member) => declared.has(member))) continue;
    const problem = `an element of a simple type that names "${type.name!.local}" in xsi:type loses its attributes`;
    report.warn(problem, type.place);
  }
}
