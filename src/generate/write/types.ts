// The TypeScript type of a field.

import type { Definition, FieldModel, Scalar } from '../fields/module.js';
import { type Atom, atomsOf } from '../fields/value-types.js';
import type { Names } from '../names/names.js';
import { ownScalarOf } from '../options.js';
import { literal } from './code.js';
import type { Imports } from './expressions.js';
import { oneLine } from './print.js';

export class Types {
  /** The classes that the text so far has declared. */
  readonly declared = new Set<Definition>();
  private readonly domElement: string;

  constructor(
    private readonly names: Names,
    private readonly imports: Imports,
    readonly hasDecorators: boolean,
  ) {
    const isTaken = (name: string): boolean => names.definitions.some((definition) => names.of(definition) === name);
    // No name from a schema has a `$`.
    const alias = ['Element', 'DOMElement'].find((name) => !isTaken(name)) ?? '$Element';
    this.domElement = alias === 'Element' ? 'type Element' : `type Element as ${alias}`;
  }

  /** The type of a property that holds the values of any of these fields. */
  annotation(fields: readonly FieldModel[]): string {
    const members = [...new Set(fields.flatMap((field) => this.membersOf(field)))];
    const union = [...members.filter((member) => member !== 'null'), ...members.filter((member) => member === 'null')];
    return fields[0].isList ? listOf(union) : union.join(' | ');
  }

  private membersOf(field: FieldModel): string[] {
    const { role, type, isNullable, isList, array } = field;
    if (array) {
      const items = this.membersOf({ ...field, array: undefined, isList: true, isNullable: array.hasNullItems });
      return [listOf(items) + '[]'.repeat(array.depth - 1), ...(isNullable ? ['null'] : [])];
    }
    if (role === 'anyAttribute') return ['{ [name: string]: string }'];
    if (!type) return [this.imports.use(this.domElement)];
    const nil = isNullable ? ['null'] : [];
    if (type.kind !== 'class' && type.kind !== 'choice') return [...this.scalarMembers(type), ...nil];
    const name = this.names.of(type);
    // `emitDecoratorMetadata` would evaluate the name of a class before its declaration.
    const isEarly = this.hasDecorators && type.kind === 'class' && !isList && !this.declared.has(type);
    return [isEarly ? `InstanceType<typeof ${name}>` : name, ...nil];
  }

  private scalarMembers(type: Scalar): string[] {
    if (type.kind === 'scalar' && hasAlias(type)) return [this.names.of(type)];
    if (type.kind === 'withDefault') return this.scalarMembers(type.type);
    return atomsOf(type).map((atom) => this.atom(atom));
  }

  private atom(atom: Atom): string {
    if (atom.kind === 'array') return listOf([...new Set(atom.of.map((item) => this.atom(item)))]);
    if (atom.kind === 'literal') return oneLine(literal(atom.value))!;
    if (ownScalarOf(atom.name)) return `${this.imports.use('type Infer')}<typeof ${this.names.ofOwnScalar(atom.name)}>`;
    return atom.name === 'QName' ? this.imports.xs('QName') : atom.name;
  }
}

/** Whether a simple type has a TypeScript type of its own name. One that is just `string` or `number` has none. */
export function hasAlias(type: Scalar): boolean {
  const isPlain = (atom: Atom): boolean => atom.kind === 'plain' || (atom.kind === 'array' && atom.of.every(isPlain));
  return !atomsOf(type).every(isPlain);
}

function listOf(members: readonly string[]): string {
  return members.length > 1 ? `(${members.join(' | ')})[]` : `${members[0]}[]`;
}
