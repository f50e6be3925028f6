// What a WSDL adds to the stages that a schema goes through.

import type { Model } from '../index.js';
import type { ElementDeclaration, Globals, Schema } from './components.js';
import type { Renames } from './names/renames.js';
import type { SchemaSource } from './sources.js';

export interface Services {
  /** They count as inputs. An import with no location finds the others by their namespace. */
  readonly schemas: readonly SchemaSource[];
  /** Called once the schemas are resolved. */
  bind(schema: Schema, globals: Globals, renames: Renames): Clients;
}

export interface Clients {
  /** Each gets a class with `@XMLRoot`, whatever `roots` says. They may be made up, as rpc wrappers are. */
  readonly elements: readonly ElementDeclaration[];
  /** The identifiers that `write` declares or imports, which no model may take. */
  readonly reservedNames: readonly string[];
  /** The names of the client classes that have a method. */
  readonly callable: readonly string[];
  /** The declarations that end the module. */
  write(module: ModuleWriter): readonly string[];
  /** The classes that those declarations would give, by name. */
  load(module: MessageClasses<Model>): Record<string, unknown>;
}

/** The classes of `Clients.elements`: their names, or the classes themselves. */
export interface MessageClasses<Class> {
  /** If the element's type is simple, its text is the field `value`. */
  classOf(element: ElementDeclaration): Class;
  /** Whether the element may be nil, and its class has no way to say so. */
  isNullable(element: ElementDeclaration): boolean;
}

export interface ModuleWriter extends MessageClasses<string> {
  /** Imports a value, or with `'type Init'` a type, and returns its identifier. */
  use(name: string, from: string): string;
}
