// A nil element is `null`, unless it has attributes. Then it is an instance, which says itself that it is nil: its text
// is `null`, or else it has a field for `xsi:nil`.

import type { ComplexType, ElementDeclaration } from '../components.js';
import { isEmptiable } from '../layout/items.js';
import type { Layout } from '../layout/layout.js';
import type { Report } from '../report.js';
import { lineOf, type Survey } from './survey.js';

/** Attributes that say why an element is nil, as GML's `nilReason` and HL7's `nullFlavor` do. */
const REASON = /^(nil|null|missing|absent)(?![a-z])/;

export class Nils {
  /** The types of nillable elements that hold their own nil. */
  private readonly holders = new Set<ComplexType>();
  /** Those, with their bases and subtypes: the content of each may be absent. */
  private readonly affected = new Set<ComplexType>();

  constructor(survey: Survey, layout: Layout, report: Report) {
    const seen = new Set<ComplexType>();
    for (const { type, isNillable, name, place } of survey.elements) {
      if (!isNillable || type.kind !== 'complex' || seen.has(type)) continue;
      seen.add(type);
      const line = lineOf(type);
      const related = [...line, ...survey.familyOf(type)];
      const hasAttributes = related.some(({ attributes, hasAnyAttribute }) => attributes.length > 0 || hasAnyAttribute);
      if (!hasAttributes && !type.isAbstract) continue;
      // Making required children optional is worth it only if `null` could never be valid, or would lose its reason.
      const hasReason = line.some(({ attributes }) => attributes.some(({ name }) => REASON.test(name.local)));
      const isNeeded = needsAttributes(type) || hasReason;
      if (isNeeded || type.text || line.every(({ content }) => isEmptiable(layout.itemsOf(content)))) {
        this.holders.add(type);
        for (const member of related) this.affected.add(member);
      } else {
        report.warn(`a nil "${name.local}" is read as null, which keeps none of its attributes`, place);
      }
    }
  }

  /** Whether the element's value may be `null`. */
  isNull({ type, isNillable }: ElementDeclaration): boolean {
    return !!isNillable && type.kind !== 'anyType' && !(type.kind === 'complex' && needsAttributes(type));
  }

  holdsNil(type: ComplexType): boolean {
    return this.affected.has(type) && lineOf(type).some((member) => this.holders.has(member));
  }

  mayLackContent(type: ComplexType): boolean {
    return this.affected.has(type);
  }
}

/** That of an abstract type is `xsi:type`. */
function needsAttributes(type: ComplexType): boolean {
  return !!type.isAbstract || lineOf(type).some(({ attributes }) => attributes.some((use) => use.isRequired));
}
