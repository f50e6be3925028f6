// How a nil element is read. `<a xsi:nil="true"/>` is `null`. If its type has attributes, `null` would lose them, so it
// is an instance: with a `value` of `null` for simple content, and otherwise with a field `nil`.

import type { ComplexType, ElementDeclaration } from '../components.js';
import type { Flattener } from '../layout/flattener.js';
import { isEmptiable } from '../layout/items.js';
import type { Report } from '../report.js';
import { ancestryOf, type TypeUsage } from './type-usage.js';

/** Attributes that say why an element is nil, as GML's `nilReason` and HL7's `nullFlavor` do. */
const REASON = /^(nil|null|missing|absent)(?![a-z])/;

export class NilPolicy {
  /** The types of nillable elements whose instances can be nil, and their subtypes. */
  private readonly holders: Set<ComplexType>;
  /** The bases of those types, whose content may be absent too. */
  private readonly basesOfHolders: Set<ComplexType>;
  private readonly withRequiredAttribute: Set<ComplexType>;

  constructor(usage: TypeUsage, flattener: Flattener, report: Report) {
    this.withRequiredAttribute = usage.withSubtypes(({ attributes }) => attributes.some((use) => use.isRequired));
    const hasAttributes = (type: ComplexType): boolean => type.attributes.length > 0 || !!type.hasAnyAttribute;
    const withAttributes = new Set([...usage.withSubtypes(hasAttributes), ...usage.withBases(hasAttributes)]);
    const withReason = usage.withSubtypes(({ attributes }) => attributes.some(({ name }) => REASON.test(name.local)));
    const seen = new Set<ComplexType>();
    const holders = new Set<ComplexType>();
    for (const { type, isNillable, name, place } of usage.elements) {
      if (!isNillable || type.kind !== 'complex' || seen.has(type)) continue;
      seen.add(type);
      if (!withAttributes.has(type) && !type.isAbstract && !type.hasTypedNil) continue;
      // A nil instance makes required children optional. That is worth it only if `null` could never be valid, or would
      // lose an attribute such as `nilReason`.
      const isNeeded = this.needsAttributes(type) || withReason.has(type);
      if (isNeeded || type.text || ancestryOf(type).every(({ content }) => isEmptiable(flattener.itemsOf(content)))) {
        holders.add(type);
      } else {
        report.warn(`a nil "${name.local}" is read as null, which keeps none of its attributes`, place);
      }
    }
    this.holders = usage.withSubtypes((type) => holders.has(type));
    this.basesOfHolders = usage.withBases((type) => holders.has(type));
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

  /** Whether even a nil element must have an attribute. An abstract type needs `xsi:type`. */
  private needsAttributes(type: ComplexType): boolean {
    return !!type.isAbstract || this.withRequiredAttribute.has(type);
  }
}
