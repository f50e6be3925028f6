// What a WSDL adds to the stages that a schema goes through.

import type { ElementDeclaration, Globals } from './components.js';
import type { SchemaSource } from './sources.js';

export interface Services {
  /** They count as inputs. An import with no location finds the others by their namespace. */
  readonly schemas: readonly SchemaSource[];
  /** Called once the schemas are resolved. */
  bind(globals: Globals): Clients;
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
}

export interface ModuleWriter {
  /** The class of one of `Clients.elements`. If the element's type is simple, its text is the field `value`. */
  classOf(element: ElementDeclaration): string;
  /** Whether the element may be nil, and its class has no way to say so. */
  isNullable(element: ElementDeclaration): boolean;
  /** Imports a value, or with `'type Init'` a type, and returns its identifier. */
  use(name: string, from: string): string;
}
