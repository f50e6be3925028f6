// One class for each complex type. A class is made empty and filled later, so that types may refer to each other.

import { type ComplexType, type ElementDeclaration, keyOf } from '../components.js';
import type { ElementLeaf } from '../layout/items.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import { ClassFields } from './class-fields.js';
import { FieldContext } from './context.js';
import type { ElementClasses } from './field-maker.js';
import type { ClassModel, Origin } from './module.js';
import { globalOrigin } from './scalars.js';
import { anyTypeClass } from './standard-fields.js';
import type { TypeMap } from './type-map.js';
import type { TypeUsage } from './type-usage.js';

export class Classes implements ElementClasses {
  readonly context: FieldContext;
  readonly byType = new Map<ComplexType, ClassModel>();
  private readonly byElement = new Map<ComplexType, Map<string, ClassModel>>();
  /** In order: a base class comes before its subclasses. */
  private readonly tasks: (() => void)[] = [];
  anyTypeModel: ClassModel | undefined;

  constructor(
    private readonly usage: TypeUsage,
    typeMap: TypeMap,
    report: Report,
  ) {
    this.context = new FieldContext(this, usage, typeMap, report);
  }

  /** An anonymous type is named after `use`, the place that uses it. */
  of(type: ComplexType, use?: Origin, element?: ElementDeclaration): ClassModel {
    return remember(this.byType, type, () => {
      const { base, documentation = element?.documentation, isAbstract } = type;
      const model: ClassModel = {
        kind: 'class',
        origin: globalOrigin(type) ?? use ?? { rank: 'local', words: 'base' },
        documentation,
        base:
          base?.kind === 'complex'
            ? this.of(base)
            : base?.kind === 'anyType' && !type.text
              ? this.anyType()
              : undefined,
        typeName: this.usage.isNamedByXsiType(type) ? type.name : undefined,
        subtypes: [],
        isAbstract,
        fields: [],
      };
      this.tasks.push(() => {
        model.isOrdered = model.base?.isOrdered;
        model.subtypes.push(...this.usage.subtypesOf(type).map((subtype) => this.of(subtype)));
        const fields = new ClassFields(this.context, type, model);
        model.fields.unshift(...fields.attributes(), ...fields.content(element));
      });
      return model;
    });
  }

  /** The class of the element's type, or a subclass if the element has a default, a fixed value or a `--type` of its own. */
  ofElement(element: ElementDeclaration, type: ComplexType, use: Origin): ClassModel {
    if (!type.name) return this.of(type, use, element);
    const changesText = type.text && (element.default ?? element.fixed ?? this.context.fields.mappingOf(element));
    return changesText ? this.subclassFor(element, type, use) : this.of(type);
  }

  /** A class for one element. To `xsi:type` it is the same as its type's class. */
  subclassFor(element: ElementLeaf, type: ComplexType, origin: Origin): ClassModel {
    const key = JSON.stringify([keyOf(element.name), element.default, element.fixed, element.defaults]);
    const known = remember(this.byElement, type, () => new Map<string, ClassModel>());
    return remember(known, key, () => {
      const base = this.of(type);
      const { typeName, subtypes, isAbstract } = base;
      const documentation = element.documentation ?? type.documentation;
      const model: ClassModel = {
        kind: 'class',
        origin,
        documentation,
        base,
        typeName,
        subtypes,
        isAbstract,
        fields: [],
      };
      this.tasks.push(() => {
        model.isOrdered = base.isOrdered;
        if (type.text) model.fields.unshift(...new ClassFields(this.context, type, model).content(element));
      });
      return model;
    });
  }

  anyType(): ClassModel {
    const isNillable = ({ type, isNillable }: ElementDeclaration): boolean => !!isNillable && type.kind === 'anyType';
    return (this.anyTypeModel ??= anyTypeClass([...this.usage.elements].some(isNillable)));
  }

  /** Fills every class that has been asked for, and those that they ask for. */
  finish(): ClassModel[] {
    for (const task of this.tasks) task();
    this.tasks.length = 0;
    return [...this.byType.values()];
  }
}
