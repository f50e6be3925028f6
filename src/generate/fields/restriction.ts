// A restriction's content. Its class inherits the fields of its base, which read all that it allows, and narrows them.

import { type ComplexType, keyOf } from '../components.js';
import { allLeaves, ANY, isFlat, type Item, type Leaves, leavesOf, optional } from '../layout/items.js';
import { mergeAmbiguous } from '../layout/repeated-names.js';
import { remember } from '../remember.js';
import type { FieldContext } from './context.js';
import {
  allFields,
  type ChoiceModel,
  type ClassModel,
  type FieldModel,
  isMixed,
  namesOf,
  readersOf,
} from './module.js';
import { isSameType, overriding, removing } from './overrides.js';

export class ContentRestriction {
  private readonly inherited: FieldModel[];
  private readonly items: readonly Item[];
  private readonly leaves: Leaves;
  /** How many inherited fields read each name. */
  private readonly claims = new Map<string, number>();
  private readonly itemsByName = new Map<string, Item[]>();
  /** The names that only a wildcard of the base reads, and that have no field or case here yet. */
  private unplaced: string[];

  constructor(
    private readonly context: FieldContext,
    private readonly type: ComplexType,
    private readonly model: ClassModel,
    items: readonly Item[],
  ) {
    this.inherited = allFields(model.base).filter((field) => !field.isDisabled && namesOf(field).length > 0);
    this.items = mergeAmbiguous(items, [], context.report).items;
    this.leaves = allLeaves(
      this.items.map(({ term }) => term),
      context.report,
    );
    for (const key of this.inherited.flatMap(namesOf)) this.claims.set(key, (this.claims.get(key) ?? 0) + 1);
    for (const item of this.items) {
      for (const key of leavesOf(item.term).keys()) remember(this.itemsByName, key, () => []).push(item);
    }
    this.unplaced = [...this.leaves.keys()].filter((key) => key !== ANY && !this.claims.has(key));
  }

  fields(): FieldModel[] {
    const added = this.addedAtEnd();
    const fields = this.inherited.flatMap((field) => this.narrow(field, added.length > 0));
    this.checkOrder();
    if (this.unplaced.length > 0) {
      const problem = `the restriction adds elements that its base has no field for, so their order may change`;
      this.context.report.warn(problem, this.type.place);
      added.push(
        ...this.unplaced.map((key) => optional({ ...this.itemsByName.get(key)![0], term: this.leaves.get(key)! })),
      );
    }
    return [...fields, ...added.map((item) => this.context.fields.item(item, this.model))];
  }

  /** A sequence may restrict an `xs:all` in any order, but inherited fields keep their places. */
  private checkOrder(): void {
    if (this.type.content?.term.kind === 'all') return;
    const places = new Map(this.inherited.flatMap((field, place) => namesOf(field).map((key) => [key, place])));
    const firstNames = this.items.map(({ term }) => [...leavesOf(term).keys()][0]);
    const order = firstNames.flatMap((key) => (key !== ANY && this.claims.get(key) === 1 ? places.get(key)! : []));
    if (order.every((place, index) => index === 0 || place >= order[index - 1])) return;
    this.context.report.warn("the elements are written in the base's order, which is not this one", this.type.place);
  }

  /** Elements in place of a wildcard are plain fields, if they follow all that is inherited. */
  private addedAtEnd(): Item[] {
    const isNew = ({ term }: Item): boolean =>
      [...leavesOf(term).keys()].every((key) => key === ANY || !this.claims.has(key));
    const start = this.items.findLastIndex((item) => !isNew(item)) + 1;
    const [before, end] = [this.items.slice(0, start), this.items.slice(start)];
    const isPlaced = before.every(({ term }) =>
      [...leavesOf(term).keys()].every((key) => key !== ANY && this.claims.has(key)),
    );
    const isInChoice = this.inherited.some((field) => field.role !== 'anyElement' && namesOf(field).includes(ANY));
    if (this.unplaced.length === 0 || !isPlaced || isInChoice) return [];
    this.unplaced = [];
    this.model.isOrdered ||= this.leaves.has(ANY) || end.some(({ term }) => this.isAtTwoPlaces(term));
    return end;
  }

  private isAtTwoPlaces(term: Item['term']): boolean {
    return [...leavesOf(term).keys()].some((key) => this.itemsByName.get(key)!.length > 1);
  }

  private narrow(field: FieldModel, isWildcardReplaced: boolean): FieldModel[] {
    const names = namesOf(field);
    if (field.role === 'anyElement' && isWildcardReplaced) return [{ ...field, min: 0, max: 0, overrides: field }];
    if (names.includes(ANY) && field.role !== 'inline' && this.unplaced.length > 0) return this.withUnplaced(field);
    if (!names.some((key) => this.isAllowed(key)) && !isMixed(field)) return this.remove(field);
    if (field.role === 'inline') this.checkGroup(field);
    const narrowed = field.role === 'choice' ? { ...field, type: this.choice(field) } : this.element(field);
    return overriding(field, { ...narrowed, ...this.countOf(field, names) });
  }

  /** In an ordered class, the wildcard may be there for the second element of a name that has a field. */
  private isAllowed(key: string): boolean {
    return this.leaves.has(key) || (key === ANY && !!this.model.isOrdered);
  }

  private remove(field: FieldModel): FieldModel[] {
    return namesOf(field).some((key) => this.context.addedBySubtypes(this.type).has(key)) ? [] : removing(field);
  }

  /** The restriction's own counts, if exactly one of its items matches this field. Otherwise the inherited counts. */
  private countOf(field: FieldModel, names: readonly string[]): Pick<FieldModel, 'min' | 'max'> {
    const [item, ...others] = new Set(names.flatMap((key) => this.itemsByName.get(key) ?? []));
    const isAlone = item && others.length === 0 && isFlat(item.term) && !isMixed(field) && !names.includes(ANY);
    const keys = isAlone ? [...leavesOf(item.term).keys()] : [];
    const cases = field.type?.kind === 'choice' ? field.type.cases : [field];
    const isExact = cases.every(({ role }) => role === 'element');
    if (!isAlone || !isExact || !keys.every((key) => names.includes(key) && this.claims.get(key) === 1)) return field;
    return { min: item.min, max: item.max };
  }

  /** The field or the case, with the restriction's type if it is an element. */
  private element(field: FieldModel): FieldModel {
    const leaf = field.name && this.leaves.get(keyOf(field.name));
    if (leaf?.kind !== 'element') return field;
    const { type, isNullable, array } = this.context.fields.element(leaf, this.model);
    return { ...field, element: leaf, type, isNullable, array };
  }

  private cases(field: FieldModel): FieldModel[] {
    const cases = field.type?.kind === 'choice' ? field.type.cases : [{ ...field, nameCandidates: ['other'] }];
    return cases.flatMap((one): FieldModel[] => {
      const isKept =
        one.role === 'text' ? this.type.isMixed || this.type.text : namesOf(one).some((key) => this.isAllowed(key));
      if (isKept && one.role === 'inline') this.checkGroup(one);
      return isKept ? [{ ...this.element(one), overrides: one }] : [];
    });
  }

  private choice(field: FieldModel): ChoiceModel {
    const whole = field.type as ChoiceModel;
    const cases = this.cases(field);
    const isSame =
      cases.length === whole.cases.length && cases.every((one) => isSameType(one.type, one.overrides!.type));
    return isSame || cases.length === 0 ? whole : this.choiceOf(cases, field);
  }

  private choiceOf(cases: FieldModel[], field: FieldModel): ChoiceModel {
    const words = isMixed(field) ? 'content' : field.isList ? 'item' : 'choice';
    return { kind: 'choice', origin: { rank: 'local', words, owner: this.model, needsOwner: true }, cases };
  }

  private withUnplaced(field: FieldModel): FieldModel[] {
    const added = this.unplaced.map((key) => this.context.fields.case(this.leaves.get(key)!, this.model));
    const kept = this.cases(field).map((one) => ({ ...one, leading: undefined }));
    this.unplaced = [];
    return overriding(field, {
      ...field,
      role: 'choice',
      type: this.choiceOf([...kept, ...added], field),
    });
  }

  /** An inherited group can't be narrowed, so this warns if the restriction changes a type in it. */
  private checkGroup(group: FieldModel): void {
    for (const field of readersOf(group)) {
      const { name, type } = this.element(field);
      if (isSameType(type, field.type)) continue;
      this.context.report.warn(`"${name!.local}" keeps the type that it has in the base`, this.type.place);
    }
  }
}
