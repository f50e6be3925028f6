// All that the main entry knows of the validation in `xml-codable/xs`. A generated module brings that code along, so a
// bundle with a hand-written model does not carry it. The two sides may be different builds, and share no class.

import type { ElementBox } from '../boxes/elements.js';
import type { Name } from '../keys/name.js';
import type { SchemaRule } from '../model/options/options.js';
import type { ScalarPlan } from '../plan/plan.js';
import type { AttributeUse, ElementDeclaration, TypeDefinition } from './declarations.js';
import type { Reporter } from './violations.js';

export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

/** Where `xs.schema` leaves its table on a class. Subclasses inherit it. */
export const GLOBALS = Symbol.for('xml-codable.globals');

/** An item of the `rules` option. Those of a base class are applied first. */
export interface Rule extends SchemaRule {
  apply(type: TypeDefinition): void;
}

/** A schema's global declarations and named types. `user` is the type that asks, in whose context they are compiled. */
export interface Globals {
  /** Whether it leaves out names that the schema declares, so that an unknown one proves nothing. */
  readonly isPartial: boolean;
  element(name: Name, user: TypeDefinition): ElementDeclaration | undefined;
  attribute(name: Name, user: TypeDefinition): AttributeUse | undefined;
  /** The declaration of an element that has none: its attributes and children are validated if they are known. */
  anyElement(user: TypeDefinition): ElementDeclaration;
  /** The type that `xsi:type` names, or else why it can't stand for the declared one. Undefined for an unknown name. */
  subtype(name: Name, element: ElementDeclaration, user: TypeDefinition): TypeDefinition | string | undefined;
}

/** A `unique`, a `key` or a `keyref`. */
export interface Constraint {
  /** Makes the one watcher that serves all constraints in a document. */
  watch(reporter: Reporter): ConstraintWatcher;
}

/** Sees every element from the first that has a constraint, until that one ends. */
export interface ConstraintWatcher {
  /** Whether an element of this name may be selected, or be a field. If not, it need not be shown a leaf. */
  minds(name: Name): boolean;
  start(box: ElementBox, element: ElementDeclaration, type: TypeDefinition, globals: Globals | undefined): void;
  /** `scalar` is undefined unless the element has a simple value. Tells whether any constraint is still open. */
  end(scalar: ScalarPlan | undefined, text: string, isNil: boolean): boolean;
  /** Says that the element at hand has a violation, so that a field which it lacks is no second one. */
  excuse(): void;
}
