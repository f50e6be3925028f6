import { clip } from '../describe.js';
import { Builder } from '../model/build.js';
import { type ClassDeclaration, declarationOf, isCodedByHand } from '../model/declarations.js';
import { nameOf } from '../model/labels.js';
import type { ChoiceType } from '../model/resolve.js';
import { impliedTypeName, isAbstract, subtypesOf } from '../model/subtypes.js';
import type { Model } from '../model/types.js';
import { claimTags, findByTag, tagsOfType } from '../model/union-tags.js';
import type { PlainOptions } from './options.js';
import { propertiesOf, type Property } from './properties.js';
import type { Direction } from './transformer/exposure.js';

/** How one class is written or read, under the options of one call. */
export interface ClassPlan extends Pick<ClassDeclaration, 'namespaces' | 'validators' | 'isDecorated'> {
  readonly model: Model;
  readonly builder: Builder;
  readonly label: string;
  readonly isAbstract: boolean;
  readonly subtypes: ReadonlyMap<string, Model>;
  /** The same by prototype, each under its first name. */
  readonly subtypeNames: ReadonlyMap<unknown, { readonly name: string; readonly model: Model }>;
  /** A name that means just this class, though `subtypes` lacks it. */
  readonly typeName: string | undefined;
  /** Undefined for a class that is coded by hand, whose JSON is its XML. */
  readonly properties: readonly Property[] | undefined;
}

/** The classes that one call has met. */
export class Classes {
  private readonly forms = new Map<Model, ClassPlan>();

  constructor(
    private readonly direction: Direction,
    private readonly options: PlainOptions,
  ) {}

  formOf(model: Model): ClassPlan {
    let form = this.forms.get(model);
    if (!form) this.forms.set(model, (form = this.compile(model)));
    return form;
  }

  /** The `typeName` of a class, if a base class lists it under that name. */
  listedName(model: Model): string | undefined {
    const { typeName } = this.formOf(model);
    const isListedAbove = (inner: Model): boolean => {
      const base = Object.getPrototypeOf(inner) as Model;
      return (
        base.prototype !== undefined && (this.formOf(base).subtypes.get(typeName!) === model || isListedAbove(base))
      );
    };
    return typeName !== undefined && isListedAbove(model) ? typeName : undefined;
  }

  private compile(model: Model): ClassPlan {
    const { fields, namespaces, validators, isDecorated, hasSubtypes } = declarationOf(model);
    const label = nameOf(model);
    const subtypes = subtypesOf(model);
    const named = Array.from(subtypes, ([name, subtype]) => [subtype.prototype, { name, model: subtype }] as const);
    const typeName = hasSubtypes ? impliedTypeName(model) : undefined;
    // With only one of the two methods, the fields serve the other direction, so they say all that there is.
    const hasBoth = 'decodeXML' in model && 'encodeXML' in (model.prototype as object);
    const isXML = hasBoth || (isCodedByHand(model) && fields.length === 0);
    const properties = isXML ? undefined : propertiesOf(model, this.direction, this.options);
    const hierarchy = { subtypes, subtypeNames: new Map(named.reverse()), typeName, isAbstract: isAbstract(model) };
    return { model, label, namespaces, validators, isDecorated, builder: new Builder(model), properties, ...hierarchy };
  }
}

/** The names that `$type` may have, for a message. */
export function listSubtypes({ subtypes }: ClassPlan): string {
  return clip([...subtypes].flatMap(([name, model]) => (isAbstract(model) ? [] : name)).join(', '), 800);
}

const namesByTag = new WeakMap<ChoiceType, Map<unknown, string>>();

export function isCase({ cases }: ChoiceType, kind: unknown): kind is string {
  return typeof kind === 'string' && Object.hasOwn(cases, kind);
}

export function listCases({ cases }: ChoiceType): string {
  return `one of the cases ${Object.keys(cases).join(', ')}`;
}

/** The case of a union that `value` belongs to. */
export function unionCase(union: ChoiceType, value: unknown, label: string): string | undefined {
  let names = namesByTag.get(union);
  if (!names) {
    names = new Map();
    for (const [name, type] of Object.entries(union.cases)) claimTags(names, tagsOfType(type, label), name, label);
    namesByTag.set(union, names);
  }
  return findByTag(names, value);
}
