// The fields that one complex type adds to its base class, or declares again.

import { type ComplexType, type ElementDeclaration, keyOf, XSI } from '../components.js';
import { ANY, couldMatch, type Item, leavesOf, MANY_NAMES, optional } from '../layout/items.js';
import { flattenBeforeSubtypes, mergeAmbiguous } from '../layout/repeated-names.js';
import { attributeMark, type FieldContext, MIXED } from './context.js';
import {
  allFields,
  type ChoiceModel,
  type ClassModel,
  type FieldModel,
  isMixed,
  namesOf,
  readersOf,
  type Scalar,
} from './module.js';
import { disabling, overriding, removing } from './overrides.js';
import { ContentRestriction } from './restriction.js';
import { instanceAttribute, mixedContent, otherAttributes, STRING, textField } from './standard-fields.js';
import { ancestryOf } from './type-usage.js';

export class ClassFields {
  constructor(
    private readonly context: FieldContext,
    private readonly type: ComplexType,
    private readonly model: ClassModel,
  ) {}

  attributes(): FieldModel[] {
    const { context, type, model } = this;
    const nil = { namespace: XSI, local: 'nil' };
    const holdsNil = context.nils.holdsNil(type) && !type.text;
    const names = [...type.attributes.map(({ name }) => name), ...(type.prohibited ?? []), ...(holdsNil ? [nil] : [])];
    const attributes = this.inherited(names.map(attributeMark)).filter(({ role }) => role === 'attribute');
    const byName = new Map(attributes.map((field) => [keyOf(field.name!), field]));
    const fields = type.attributes.flatMap((use) => {
      const field = context.fields.attribute(use, model);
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

  /** `element` is given if the class is for that element alone, and then its default or fixed value applies to the text. */
  content(element?: ElementDeclaration): FieldModel[] {
    const { context, type, model } = this;
    const mixed = this.inherited([MIXED]).find(isMixed);
    if (type.text && !mixed) return this.text(this.simpleContent(element));
    if (type.derivation === 'restriction' && model.base) {
      // A missing group may allow any of the base's elements.
      if (type.hole && [...context.flattener.leavesOf(type.content).values()].some(({ hole }) => hole)) return [];
      return new ContentRestriction(context, type, model, this.items()).fields();
    }
    if (mixed) return this.extendMixed(mixed);
    if (type.isMixed) return this.mixed();
    return this.children();
  }

  /** The fields for element content that follows the base's, if there is a base. */
  private children(): FieldModel[] {
    const { context, type, model } = this;
    const own = this.items();
    const rivals = this.rivalsOf(own);
    const dropped = this.droppedAmong(rivals);
    const inherited = rivals.flatMap((field) => {
      const item = context.fields.itemOf(field);
      return item ? { ...item, isDisabled: dropped.includes(field) } : [];
    });
    const { items, isOrdered } = mergeAmbiguous(own, inherited, context.report);
    model.isOrdered ||= isOrdered;
    const placed = flattenBeforeSubtypes(items, () => context.addedBySubtypes(type), context.report);
    return [...dropped.map(disabling), ...placed.map((item) => context.fields.item(item, model))];
  }

  private inherited(marks: readonly string[]): FieldModel[] {
    return this.context.inheritedBy(this.model, marks);
  }

  /** The inherited fields, if one could read what one of these items does. */
  private rivalsOf(items: readonly Item[]): FieldModel[] {
    const { base } = this.model;
    const all = base ? items.map(({ term }) => leavesOf(term)) : [];
    if (all.some((leaves) => leaves.has(ANY) || leaves.size > MANY_NAMES)) return allFields(base);
    return this.inherited([ANY, ...all.flatMap((leaves) => [...leaves.keys()])]);
  }

  /** The fields that a restriction among the bases has dropped, and that would misread an element which this type adds. */
  private droppedAmong(inherited: readonly FieldModel[]): FieldModel[] {
    const { flattener } = this.context;
    const bases = inherited.length > 0 ? ancestryOf(this.type).slice(1) : [];
    const restriction = bases.findIndex(({ derivation }) => derivation === 'restriction');
    if (restriction < 0) return [];
    const allowed = new Set(
      bases.slice(0, restriction + 1).flatMap(({ content }) => [...flattener.leavesOf(content).keys()]),
    );
    const added = flattener.leavesOf(this.type.content);
    const misreads = ({ element }: FieldModel): boolean => {
      if (!element) return false;
      const leaf = added.get(keyOf(element.name));
      return leaf?.kind === 'element' ? !readsAlike(element, leaf) : couldMatch(added, leavesOf(element));
    };
    return inherited.filter(
      (field) =>
        field.min === 0 &&
        field.max > 0 &&
        !namesOf(field).some((key) => allowed.has(key)) &&
        readersOf(field).some(misreads),
    );
  }

  private isDeclaredBySubtype(attribute: string): boolean {
    const family = this.context.usage.familyOf(this.type);
    return family.some(({ attributes }) => attributes.some(({ name }) => keyOf(name) === attribute));
  }

  private items(): Item[] {
    const items = this.context.flattener.itemsOf(this.type.content);
    return this.context.nils.mayLackContent(this.type) ? items.map(optional) : items;
  }

  private simpleContent(element: ElementDeclaration | undefined): Scalar {
    const { scalars, typeMap, fields } = this.context;
    const declared = scalars.of(this.type.text!, {
      rank: 'local',
      words: 'value',
      owner: this.model,
      needsOwner: true,
    });
    const mapping = ancestryOf(this.type).map(({ name }) => typeMap.of(name));
    const type = scalars.mapped(declared, mapping.find(Boolean));
    return element ? fields.text(type, element) : type;
  }

  private text(type: Scalar): FieldModel[] {
    const field = textField(type, this.context.nils.holdsNil(this.type));
    const inherited = this.inherited(['text']).find(({ role }) => role === 'text');
    return inherited ? overriding(inherited, field) : [field];
  }

  /** Mixed content with no elements is a plain text, unless a subtype adds some. */
  private mixed(): FieldModel[] {
    const { context, type, model } = this;
    const cases = this.newCases();
    if (allFields(model.base).some((field) => namesOf(field).length > 0)) {
      context.report.warn('the type is mixed but its base is not, so text may move among the elements', type.place);
    }
    const hasElements = ({ content }: ComplexType): boolean => context.flattener.leavesOf(content).size > 0;
    return context.usage.familyOf(type).some(hasElements) ? [mixedContent(model, cases)] : this.text(STRING);
  }

  private extendMixed(inherited: FieldModel): FieldModel[] {
    const added = this.newCases();
    if (added.length === 0) return [];
    const kept = (inherited.type as ChoiceModel).cases.map((one) => ({ ...one, overrides: one }));
    return overriding(inherited, mixedContent(this.model, [...kept, ...added]));
  }

  private newCases(): FieldModel[] {
    const { flattener, fields } = this.context;
    const known = new Set(allFields(this.model.base).flatMap(namesOf));
    return [...flattener.leavesOf(this.type.content)].flatMap(([key, leaf]) =>
      known.has(key) ? [] : fields.case(leaf, this.model),
    );
  }
}

function readsAlike(a: ElementDeclaration, b: ElementDeclaration): boolean {
  const isSameValue = a.fixed?.text === b.fixed?.text && a.default?.text === b.default?.text;
  return a.type === b.type && !a.isNillable === !b.isNillable && isSameValue;
}
