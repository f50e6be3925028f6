// What a class inherits. Listing that for every class would take quadratic time in a long chain of extensions, and most
// classes have no name in common with their bases.

import { keyOf, type Name } from '../components.js';
import { ANY, MANY_NAMES } from '../layout/items.js';
import { remember } from '../remember.js';
import { allFields, type ClassModel, type Field } from './module.js';
import { isMixed, namesOf } from './readers.js';

export const MIXED = 'mixed';

export function attributeMark(name: Name): string {
  return `@${keyOf(name)}`;
}

export class Heritage {
  /** All base classes of one family share a set. */
  private readonly marks = new Map<ClassModel, Set<string>>();

  /**
   * All that the class inherits, or nothing if it can't inherit a field with one of these marks. A field's marks are its
   * role, the names that it reads (`ANY` if they are many), and `MIXED`.
   */
  of({ base }: ClassModel, marks: readonly string[]): Field[] {
    return base && marks.some((mark) => this.marksOf(base).has(mark)) ? allFields(base) : [];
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
