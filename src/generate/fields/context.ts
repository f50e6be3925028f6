// What the code that fills a class shares with all other classes, and what it can ask about bases and subtypes.

import { type ComplexType, keyOf, type Name } from '../components.js';
import { Flattener } from '../layout/flattener.js';
import { allLeaves, ANY, type Leaves, MANY_NAMES } from '../layout/items.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import { type ElementClasses, FieldMaker } from './field-maker.js';
import { allFields, type ClassModel, type FieldModel, isMixed, namesOf } from './module.js';
import { NilPolicy } from './nil.js';
import { Scalars } from './scalars.js';
import type { TypeMap } from './type-map.js';
import type { TypeUsage } from './type-usage.js';

export const MIXED = 'mixed';

export function attributeMark(name: Name): string {
  return `@${keyOf(name)}`;
}

export class FieldContext {
  readonly flattener: Flattener;
  readonly nils: NilPolicy;
  readonly scalars: Scalars;
  readonly fields: FieldMaker;
  /** The marks of the fields in a tree of classes. All its base classes share one set. */
  private readonly marks = new Map<ClassModel, Set<string>>();
  private readonly additions = new Map<ComplexType, Leaves>();

  constructor(
    classes: ElementClasses,
    readonly usage: TypeUsage,
    readonly typeMap: TypeMap,
    readonly report: Report,
  ) {
    this.flattener = new Flattener(report);
    this.nils = new NilPolicy(usage, this.flattener, report);
    this.scalars = new Scalars(typeMap, report);
    this.fields = new FieldMaker(classes, this.nils, this.scalars, typeMap, report);
  }

  /**
   * All the fields that the class inherits, or none if no inherited field can have one of these marks. A field's marks
   * are its role, the names that it reads (`ANY` if they are many), and `MIXED`. Most classes share no name with their
   * bases, and listing the inherited fields of each would take quadratic time in a long chain of extensions.
   */
  inheritedBy({ base }: ClassModel, marks: readonly string[]): FieldModel[] {
    return base && marks.some((mark) => this.marksOf(base).has(mark)) ? allFields(base) : [];
  }

  /** The elements that the extensions of a type add, at any remove. */
  addedBySubtypes(type: ComplexType): Leaves {
    return remember(this.additions, type, () => {
      const extensions = this.usage
        .familyOf(type)
        .filter((other) => other !== type && other.derivation === 'extension');
      const leaves = extensions.flatMap(({ content }) => [...this.flattener.leavesOf(content).values()]);
      // Two subtypes may well give one name different types.
      return allLeaves(leaves, { ...this.report, warn: () => {} });
    });
  }

  private marksOf(model: ClassModel): Set<string> {
    return remember(this.marks, model, () => {
      const marks = model.base ? this.marksOf(model.base) : new Set<string>();
      for (const field of model.fields) {
        marks.add(field.role);
        if (isMixed(field)) marks.add(MIXED);
        const names = field.role === 'attribute' ? [attributeMark(field.name!)] : namesOf(field);
        for (const mark of names.length > MANY_NAMES ? [ANY] : names) marks.add(mark);
      }
      return marks;
    });
  }
}
