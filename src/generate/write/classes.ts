// A class, with decorators or with a call of `defineModel`.

import { allFields, type ClassModel, type Field, firstOf } from '../fields/module.js';
import type { Names } from '../names/names.js';
import { remember } from '../remember.js';
import { call, docComment, literal, object, prefixed, property, WIDTH } from './code.js';
import type { Decorators } from './decorators.js';
import type { Imports } from './imports.js';
import { oneLine, print } from './print.js';
import type { Types } from './types.js';

export class ClassWriter {
  /** For each class, the fields of its subclasses whose values its properties must hold too. */
  private readonly wider = new Map<ClassModel | undefined, Field[]>();

  constructor(
    private readonly names: Names,
    private readonly imports: Imports,
    private readonly types: Types,
    private readonly decorators: Decorators,
  ) {
    for (const model of names.definitions.filter((definition) => definition.kind === 'class')) {
      for (const field of model.fields.filter(({ isWider }) => isWider)) {
        for (let { base } = model; base; base = base.base) remember(this.wider, base, () => []).push(field);
      }
    }
  }

  write(model: ClassModel): string {
    const { names, types } = this;
    const name = names.of(model);
    const members = [...this.narrowings(model), ...model.fields.map((field) => this.member(model, field))];
    const isSpaced = model.fields.some(({ documentation }) => documentation);
    const body = members.length > 0 ? `{\n${members.join(isSpaced ? '\n\n' : '\n')}\n}` : '{}';
    const heading = `export ${model.isAbstract ? 'abstract ' : ''}class ${name}${model.base ? ` extends ${names.of(model.base)}` : ''}`;
    const decorators = this.decorators.class(model);
    types.declared.add(model);

    const comment = docComment(model.documentation);
    if (types.hasDecorators) {
      const lines = decorators.map((decorator) => `${print(prefixed('@', decorator), '', 0)}\n`);
      return `${comment}${lines.join('')}${heading} ${body}`;
    }
    const coded = model.fields.filter(({ isRemoved }) => !isRemoved);
    const entries = coded.map((field) => property(names.ofField(field), this.decorators.field(field)));
    // Even with no fields: a class that nothing declares is no model.
    const definition = call(this.imports.use('defineModel'), name, object(entries, true), ...decorators);
    const isIdle = entries.length + decorators.length === 0 && model.base;
    return `${comment}${heading} ${body}${isIdle ? '' : `\n${print(definition)};`}`;
  }

  private member(model: ClassModel, field: Field): string {
    const comment = docComment(field.documentation, '  ');
    if (field.isRemoved || (field.overrides && !this.types.hasDecorators && field.default === undefined)) {
      return comment + this.declaration(model, field);
    }
    const name = this.names.ofField(field);
    const type = this.annotation(model, field);
    const initial = initialValueOf(field);
    const mark = isOptional(field) ? '?' : initial ? '' : '!';
    // Linters ask for `as const` where the type would only repeat the value.
    const rest = initial === type ? ` = ${initial} as const` : `: ${type}${initial ? ` = ${initial}` : ''}`;
    const text = `${field.overrides ? 'override ' : ''}${name}${mark}${rest};`;
    if (!this.types.hasDecorators) return `${comment}  ${text}`;
    const decorator = print(prefixed('@', this.decorators.field(field)), '  ', 2);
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

  private declaration(model: ClassModel, field: Field): string {
    const type = field.isRemoved ? `never${field.isList ? '[]' : ''}` : this.annotation(model, field);
    return `  declare ${this.names.ofField(field)}${isOptional(field) ? '?' : ''}: ${type};`;
  }

  private annotation(model: ClassModel, field: Field): string {
    const wider = this.wider.get(model)?.filter((other) => firstOf(other) === firstOf(field)) ?? [];
    return this.types.annotation([field, ...wider]);
  }
}

function initialValueOf(field: Field): string | undefined {
  if (field.default !== undefined) return oneLine(literal(field.default));
  // A field that is declared again needs an initialiser, or TypeScript refuses it (TS2612).
  if (field.overrides) return field.isList ? '[]' : isOptional(field) ? 'undefined' : 'undefined!';
  return undefined;
}

/** A field with a default is declared with `?`, so that `create` does not ask for it. */
function isOptional(field: Field): boolean {
  if (field.isList || (field.overrides && !isOptional(field.overrides))) return false;
  return field.min === 0 || field.default !== undefined;
}
