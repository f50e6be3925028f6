// The fields that one complex type adds to its base class, or declares again.

import { type ComplexType, type ElementDeclaration, keyOf, XSI } from '../components.js';
import { ANY, type Item, leavesOf, optional } from '../layout/items.js';
import { leaveRoom, settle } from '../layout/stretches.js';
import type { Classes } from './classes.js';
import { attributeMark, MIXED } from './heritage.js';
import { allFields, type ChoiceModel, type ClassModel, type Field, type Scalar } from './module.js';
import { overriding, removing } from './overrides.js';
import { isMixed, namesOf } from './readers.js';
import { ContentRestriction } from './restriction.js';
import { instanceAttribute, mixedContent, otherAttributes, STRING, textField } from './standard-fields.js';
import { lineOf } from './survey.js';

export class ClassFields {
  constructor(
    private readonly classes: Classes,
    private readonly type: ComplexType,
    private readonly model: ClassModel,
  ) {}

  attributes(): Field[] {
    const { classes, type, model } = this;
    const nil = { namespace: XSI, local: 'nil' };
    const holdsNil = classes.nils.holdsNil(type) && !type.text;
    const names = [...type.attributes.map(({ name }) => name), ...(type.prohibited ?? []), ...(holdsNil ? [nil] : [])];
    const attributes = this.inherited(names.map(attributeMark)).filter(({ role }) => role === 'attribute');
    const byName = new Map(attributes.map((field) => [keyOf(field.name!), field]));
    const fields = type.attributes.flatMap((use) => {
      const field = classes.fields.attribute(use, model);
      const inherited = byName.get(keyOf(use.name));
      return inherited ? overriding(inherited, field) : field;
    });
    for (const key of type.derivation === 'restriction' ? (type.prohibited ?? []).map(keyOf) : []) {
      if (byName.has(key) && !this.isDeclaredBySubtype(key)) fields.push(...removing(byName.get(key)!));
    }
    if (holdsNil && !byName.has(keyOf(nil))) fields.push(instanceAttribute('nil', 'boolean'));
    if (type.hasAnyAttribute && !this.inherited(['anyAttribute']).some(({ role }) => role === 'anyAttribute')) {
      fields.push(otherAttributes());
    }
    return fields;
  }

  /** `element` is given if the class is for that element alone, which may then have a say in its text. */
  content(element?: ElementDeclaration): Field[] {
    const { classes, type, model } = this;
    const mixed = this.inherited([MIXED]).find(isMixed);
    if (type.text && !mixed) return this.text(this.simpleContent(element));
    if (type.derivation === 'restriction' && model.base) {
      // A missing group may allow any of the base's elements.
      if (type.hole && [...classes.layout.leavesOf(type.content).values()].some(({ hole }) => hole)) return [];
      return new ContentRestriction(classes, type, model, this.items()).fields();
    }
    if (mixed) return this.extendMixed(mixed);
    if (type.isMixed) return this.mixed();
    const own = this.items();
    const { items, isOrdered } = settle(own, this.inheritedRow(own), classes.report);
    model.isOrdered ||= isOrdered;
    const roomy = leaveRoom(items, () => classes.addedBySubtypes(type), classes.report);
    return roomy.map((item) => classes.fields.item(item, model));
  }

  private inherited(marks: readonly string[]): Field[] {
    return this.classes.heritage.of(this.model, marks);
  }

  /** The items of the base, if one could read what one of these does. */
  private inheritedRow(items: readonly Item[]): Item[] {
    const { base } = this.model;
    const names = base ? items.flatMap(({ term }) => [...leavesOf(term).keys()]) : [];
    const fields = names.includes(ANY) ? allFields(base) : this.inherited([ANY, ...names]);
    return fields.flatMap((field) => this.classes.fields.itemOf(field) ?? []);
  }

  private isDeclaredBySubtype(attribute: string): boolean {
    const family = this.classes.survey.familyOf(this.type);
    return family.some(({ attributes }) => attributes.some(({ name }) => keyOf(name) === attribute));
  }

  private items(): Item[] {
    const items = this.classes.layout.itemsOf(this.type.content);
    return this.classes.nils.mayLackContent(this.type) ? items.map(optional) : items;
  }

  private simpleContent(element: ElementDeclaration | undefined): Scalar {
    const { scalars, typeMap, fields } = this.classes;
    const declared = scalars.of(this.type.text!, {
      rank: 'local',
      words: 'value',
      owner: this.model,
      needsOwner: true,
    });
    const mapping = lineOf(this.type).map(({ name }) => typeMap.of(name));
    const type = scalars.mapped(declared, mapping.find(Boolean));
    return element ? fields.text(type, element) : type;
  }

  private text(type: Scalar): Field[] {
    const field = textField(type, this.classes.nils.holdsNil(this.type));
    const inherited = this.inherited(['text']).find(({ role }) => role === 'text');
    return inherited ? overriding(inherited, field) : [field];
  }

  /** Mixed content with no elements is a plain text, unless a subtype adds some. */
  private mixed(): Field[] {
    const { classes, type, model } = this;
    const cases = this.newCases();
    if (allFields(model.base).some((field) => namesOf(field).length > 0)) {
      classes.report.warn('the type is mixed but its base is not, so text may move among the elements', type.place);
    }
    const hasElements = ({ content }: ComplexType): boolean => classes.layout.leavesOf(content).size > 0;
    return classes.survey.familyOf(type).some(hasElements) ? [mixedContent(model, cases)] : this.text(STRING);
  }

  private extendMixed(inherited: Field): Field[] {
    const added = this.newCases();
    if (added.length === 0) return [];
    const kept = (inherited.type as ChoiceModel).cases.map((one) => ({ ...one, overrides: one }));
    return overriding(inherited, mixedContent(this.model, [...kept, ...added]));
  }

  private newCases(): Field[] {
    const { layout, fields } = this.classes;
    const known = new Set(allFields(this.model.base).flatMap(namesOf));
    return [...layout.leavesOf(this.type.content)].flatMap(([key, leaf]) =>
      known.has(key) ? [] : fields.case(leaf, this.model),
    );
  }
}
