import { type ClassDeclaration, declarationOf, isCodedByHand } from '../model/declarations.js';
import { nameOf } from '../model/labels.js';
import { subtypesOf } from '../model/subtypes.js';
import type { Model } from '../model/types.js';
import type { Direction } from './exposure.js';
import type { PlainOptions } from './options.js';
import { propertiesOf, type Property } from './properties.js';

/** How one class is written or read, under the options of one call. */
export interface ClassForm extends Pick<ClassDeclaration, 'namespaces' | 'validators' | 'isDecorated'> {
  readonly model: Model;
  readonly label: string;
  readonly subtypes: ReadonlyMap<string, Model>;
  /** Undefined for a class that is coded by hand, whose JSON is its XML. */
  readonly properties: readonly Property[] | undefined;
}

/** The classes that one call has met. */
export class Classes {
  private readonly forms = new Map<Model, ClassForm>();

  constructor(
    private readonly direction: Direction,
    private readonly options: PlainOptions,
  ) {}

  formOf(model: Model): ClassForm {
    let form = this.forms.get(model);
    if (!form) this.forms.set(model, (form = this.compile(model)));
    return form;
  }

  private compile(model: Model): ClassForm {
    const { fields, namespaces, validators, isDecorated } = declarationOf(model);
    const label = nameOf(model);
    const subtypes = subtypesOf(model);
    // With only one of the two methods, the fields serve the other direction, so they say all that there is.
    const hasBoth = 'decodeXML' in model && 'encodeXML' in (model.prototype as object);
    const isXML = hasBoth || (isCodedByHand(model) && fields.length === 0);
    const properties = isXML ? undefined : propertiesOf(model, this.direction, this.options);
    return { model, label, namespaces, validators, isDecorated, subtypes, properties };
  }
}
