// One class for each complex type. A class is made empty and filled later, so that types may refer to each other.

import { type ComplexType, type ElementDeclaration, keyOf } from '../components.js';
import { allLeaves, type ElementLeaf, type Leaves } from '../layout/items.js';
import { Layout } from '../layout/layout.js';
import { remember } from '../remember.js';
import type { Report } from '../report.js';
import { ClassFields } from './class-fields.js';
import { FieldMaker } from './field-maker.js';
import { Heritage } from './heritage.js';
import type { ClassModel, Origin } from './module.js';
import { Nils } from './nil.js';
import { globalOrigin, Scalars } from './scalars.js';
import { anyTypeClass } from './standard-fields.js';
import type { Survey } from './survey.js';
import type { TypeMap } from './type-map.js';

export class Classes {
  readonly layout: Layout;
  readonly nils: Nils;
  readonly scalars: Scalars;
  readonly heritage = new Heritage();
  readonly fields = new FieldMaker(this);
  readonly byType = new Map<ComplexType, ClassModel>();
  private readonly byElement = new Map<ComplexType, Map<string, ClassModel>>();
  private readonly additions = new Map<ComplexType, Leaves>();
  /** In order: a base class comes before its subclasses. */
  private readonly tasks: (() => void)[] = [];
  anyTypeModel: ClassModel | undefined;

  constructor(
    readonly survey: Survey,
    readonly typeMap: TypeMap,
    readonly report: Report,
  ) {
    this.layout = new Layout(report);
    this.nils = new Nils(survey, this.layout, report);
    this.scalars = new Scalars(typeMap, report);
  }

  /** An anonymous type is named for `use`. */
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
        typeName: this.survey.isNamedByXsiType(type) ? type.name : undefined,
        subtypes: [],
        isAbstract,
        fields: [],
      };
      this.tasks.push(() => {
        model.isOrdered = model.base?.isOrdered;
        model.subtypes.push(...this.survey.subtypesOf(type).map((subtype) => this.of(subtype)));
        const fields = new ClassFields(this, type, model);
        model.fields.unshift(...fields.attributes(), ...fields.content(element));
      });
      return model;
    });
  }

  /** The class of the element's type, or a subclass if the element has a say in its text. */
  ofElement(element: ElementDeclaration, type: ComplexType, use: Origin): ClassModel {
    if (!type.name) return this.of(type, use, element);
    const hasSay = type.text && (element.default ?? element.fixed ?? this.fields.mappingOf(element));
    return hasSay ? this.subclassFor(element, type, use) : this.of(type);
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
        if (type.text) model.fields.unshift(...new ClassFields(this, type, model).content(element));
      });
      return model;
    });
  }

  anyType(): ClassModel {
    const isNillable = ({ type, isNillable }: ElementDeclaration): boolean => !!isNillable && type.kind === 'anyType';
    return (this.anyTypeModel ??= anyTypeClass([...this.survey.elements].some(isNillable)));
  }

  /** The elements that the extensions of a type add, at any remove. */
  addedBySubtypes(type: ComplexType): Leaves {
    return remember(this.additions, type, () => {
      const extensions = this.survey
        .familyOf(type)
        .filter((other) => other !== type && other.derivation === 'extension');
      const leaves = extensions.flatMap(({ content }) => [...this.layout.leavesOf(content).values()]);
      // Two subtypes may well give one name different types.
      return allLeaves(leaves, { ...this.report, warn: () => {} });
    });
  }

  /** Fills every class that has been asked for, and those that they ask for. */
  finish(): ClassModel[] {
    for (const task of this.tasks) task();
    this.tasks.length = 0;
    return [...this.byType.values()];
  }
}
