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
  /** The types of nillable elements that hold their own nil, and their subtypes. */
  private readonly holders: Set<ComplexType>;
  /** The bases of those types, whose content may be absent too. */
  private readonly basesOfHolders: Set<ComplexType>;
  private readonly withRequiredAttribute: Set<ComplexType>;

  constructor(survey: Survey, layout: Layout, report: Report) {
    this.withRequiredAttribute = survey.withSubtypes(({ attributes }) => attributes.some((use) => use.isRequired));
    const hasAttributes = (type: ComplexType): boolean => type.attributes.length > 0 || !!type.hasAnyAttribute;
    const withAttributes = new Set([...survey.withSubtypes(hasAttributes), ...survey.withBases(hasAttributes)]);
    const withReason = survey.withSubtypes(({ attributes }) => attributes.some(({ name }) => REASON.test(name.local)));
    const seen = new Set<ComplexType>();
    const holders = new Set<ComplexType>();
    for (const { type, isNillable, name, place } of survey.elements) {
      if (!isNillable || type.kind !== 'complex' || seen.has(type)) continue;
      seen.add(type);
      if (!withAttributes.has(type) && !type.isAbstract) continue;
      // Making required children optional is worth it only if `null` could never be valid, or would lose its reason.
      const isNeeded = this.needsAttributes(type) || withReason.has(type);
      if (isNeeded || type.text || lineOf(type).every(({ content }) => isEmptiable(layout.itemsOf(content)))) {
        holders.add(type);
      } else {
        report.warn(`a nil "${name.local}" is read as null, which keeps none of its attributes`, place);
      }
    }
    this.holders = survey.withSubtypes((type) => holders.has(type));
    this.basesOfHolders = survey.withBases((type) => holders.has(type));
  }

  /** Whether the element's value may be `null`. */
  isNull({ type, isNillable }: ElementDeclaration): boolean {
    return !!isNillable && type.kind !== 'anyType' && !(type.kind === 'complex' && this.needsAttributes(type));
  }

  holdsNil(type: ComplexType): boolean {
    return this.holders.has(type);
  }

  mayLackContent(type: ComplexType): boolean {
    return this.holders.has(type) || this.basesOfHolders.has(type);
  }

  /** That of an abstract type is `xsi:type`. */
  private needsAttributes(type: ComplexType): boolean {
    return !!type.isAbstract || this.withRequiredAttribute.has(type);
  }
}
