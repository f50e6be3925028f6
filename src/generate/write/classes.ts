// A class, with decorators or with a call of `defineModel`.

import { allFields, type ClassModel, type FieldModel, originalField } from '../fields/module.js';
import type { Names } from '../names/names.js';
import { remember } from '../remember.js';
import { call, docComment, literal, object, prefixed, property, WIDTH } from './code.js';
import type { ClassDeclaration, FieldDeclaration } from './description.js';
import { codeOf, type Imports } from './expressions.js';
import { oneLine, print } from './print.js';
import type { Types } from './types.js';

export class ClassWriter {
  /** For each class, the fields of its subclasses whose values its properties must hold too. */
  private readonly wider = new Map<ClassModel | undefined, FieldModel[]>();

  constructor(
    private readonly names: Names,
    private readonly imports: Imports,
    private readonly types: Types,
  ) {
    for (const model of names.definitions.filter((definition) => definition.kind === 'class')) {
      for (const field of model.fields.filter(({ isWider }) => isWider)) {
        for (let { base } = model; base; base = base.base) remember(this.wider, base, () => []).push(field);
      }
    }
  }

  write(declaration: ClassDeclaration): string {
    const { imports, types } = this;
    const { name, base, fields, model } = declaration;
    const coded = new Map(fields.map((one) => [one.field, one]));
    const own = model.fields.map((field) => this.member(model, field, coded.get(field)));
    const members = [...this.narrowings(model), ...own];
    const isSpaced = model.fields.some(({ documentation }) => documentation);
    const body = members.length > 0 ? `{\n${members.join(isSpaced ? '\n\n' : '\n')}\n}` : '{}';
    const heading = `export ${model.isAbstract ? 'abstract ' : ''}class ${name}${base ? ` extends ${base}` : ''}`;
    const decorators = declaration.decorators.map((decorator) => codeOf(decorator, imports));
    types.declared.add(model);

    const comment = docComment(model.documentation);
    if (declaration.isAlias) {
      // Compilers make several statements of each decorated class, which would slow the import by a third.
      return `${comment}${heading} ${body}\n${print(call(print(decorators[0]), name))};`;
    }
    if (types.hasDecorators) {
      const lines = decorators.map((decorator) => `${print(prefixed('@', decorator), '', 0)}\n`);
      return `${comment}${lines.join('')}${heading} ${body}`;
    }
    const entries = fields.map((field) => property(field.name, codeOf(field.decorator, imports)));
    const definition = call(imports.use('defineModel'), name, object(entries, true), ...decorators);
    return `${comment}${heading} ${body}\n${print(definition)};`;
  }

  /** A field that a restriction removed is not `coded`. */
  private member(model: ClassModel, field: FieldModel, coded: FieldDeclaration | undefined): string {
    const comment = docComment(field.documentation, '  ');
    if (!coded || (field.overrides && !this.types.hasDecorators && coded.initial === undefined)) {
      return comment + this.declaration(model, field);
    }
    const type = this.annotation(model, field);
    const initial = initialValueOf(coded);
    const mark = isOptional(field) ? '?' : initial ? '' : '!';
    // Linters ask for `as const` where the type would only repeat the value.
    const rest = initial === type ? ` = ${initial} as const` : `: ${type}${initial ? ` = ${initial}` : ''}`;
    const text = `${field.overrides ? 'override ' : ''}${coded.name}${mark}${rest};`;
    if (!this.types.hasDecorators) return `${comment}  ${text}`;
    const decorator = print(prefixed('@', codeOf(coded.decorator, this.imports)), '  ', 2);
    const line = `  ${decorator} ${text}`;
    return comment + (line.length <= WIDTH ? line : `  ${decorator}\n  ${text}`);
  }

  /** Where the base class holds a sibling's values too, this one says that it does not. */
  private narrowings(model: ClassModel): string[] {
    if (!this.wider.has(model.base)) return [];
    return allFields(model)
      .filter((field) => !model.fields.includes(field) && !field.isRemoved)
      .filter((field) => this.annotation(model, field) !== this.annotation(model.base!, field))
      .map((field) => this.declaration(model, field));
  }

  private declaration(model: ClassModel, field: FieldModel): string {
    const type = field.isRemoved ? `never${field.isList ? '[]' : ''}` : this.annotation(model, field);
    return `  declare ${this.names.ofField(field)}${isOptional(field) ? '?' : ''}: ${type};`;
  }

  private annotation(model: ClassModel, field: FieldModel): string {
    const wider = this.wider.get(model)?.filter((other) => originalField(other) === originalField(field)) ?? [];
    return this.types.annotation([field, ...wider]);
  }
}

function initialValueOf({ initial, field }: FieldDeclaration): string | undefined {
  if (initial !== undefined) return oneLine(literal(initial));
  // A field that is declared again needs an initialiser, or TypeScript refuses it (TS2612).
  if (field.overrides) return field.isList ? '[]' : isOptional(field) ? 'undefined' : 'undefined!';
  return undefined;
}

/** A field with a default is declared with `?`, so that `create` does not ask for it. */
function isOptional(field: FieldModel): boolean {
  if (field.isList || (field.overrides && !isOptional(field.overrides))) return false;
  return field.min === 0 || field.default !== undefined;
}
