// A plan says how the content of one element maps to one value. Decoder and encoder follow the same plan.

import type { Key, KeyTable, Matching } from '../keys/key.js';
import type { KeyStrategy } from '../keys/key-strategy.js';
import type { ModelScope } from '../keys/model-scope.js';
import type { Member } from '../model/members.js';
import type { FieldOptions, NodeStrategy, TypeOptions } from '../model/options.js';
import type { Model } from '../model/types.js';
import type { Validator } from '../model/validation.js';
import type { Codec } from '../scalars/codec.js';

export type Plan = ScalarPlan | RecordPlan | NullablePlan | SubtypesPlan | ManualPlan | NamedPlan | KeptPlan;

export interface ScalarPlan {
  readonly kind: 'scalar';
  readonly codec: Codec;
  /** The field's own options. Undefined leaves it to the coder. */
  readonly trim: boolean | undefined;
  readonly cdata: boolean | undefined;
}

interface NullablePlan {
  readonly kind: 'nullable';
  readonly scope: ModelScope;
  readonly plan: Plan;
}

/** Attributes, children and text, each claimed by a slot. */
export interface RecordPlan {
  readonly kind: 'record';
  readonly label: string;
  /**
   * The class that the slots fill. A wrapper, a list, a dictionary or the holder of a choice has none: it has one
   * slot, whose value is its own. A case without payload has no slot, and its value is null.
   */
  shape: Shape | undefined;
  readonly slots: Slot[];
  readonly attributes: KeyTable<Slot>;
  readonly elements: KeyTable<Route>;
  routeCount: number;
  /** Takes the children that no key claims. */
  otherElements: Route | undefined;
  otherAttributes: Slot | undefined;
  /** Takes each run of text, as a case of a choice. */
  textRuns: Route | undefined;
  /** Takes all of the text, or all of the markup. */
  content: Slot | undefined;
  isMixed: boolean;
  /** Whether a field gives `xsi:nil` a meaning. */
  readsNil: boolean;
  /** The attribute that selects among the subtypes of this class: this one, or with `readsType`, `xsi:type`. */
  discriminator: Key | undefined;
  readsType: boolean;
  readonly scope: ModelScope;
  declarations: ReadonlyMap<string, string> | undefined;
}

/** A class, and which slots fill it. */
export interface Shape {
  readonly model: Model;
  readonly members: readonly (Slot | Inline)[];
  readonly validators: readonly Validator<unknown>[];
}

/** A class whose slots lie in its host's record. */
export interface Inline extends Member {
  readonly kind: 'inline';
  readonly shape: Shape;
  readonly slots: readonly Slot[];
}

export interface Slot extends Member {
  readonly kind: 'children' | 'attribute' | 'both' | 'text' | 'innerXML' | 'otherAttributes';
  readonly index: number;
  /** The inline properties that lead to it. */
  readonly trail: readonly string[];
  /** How children add up. In `lists`, a dictionary, each name has a list. */
  readonly collects: 'one' | 'list' | 'dictionary' | 'lists';
  /** Whether absence is an empty list, as it is for a wrapper around one. */
  readonly isWrappedList: boolean;
  readonly attribute: Key | undefined;
  /** For an attribute, the text, or one child that holds a scalar. */
  readonly scalar: ScalarPlan | undefined;
  /** Whether it is optional, has a default, or belongs to an inline class that may be absent. */
  readonly mayBeAbsent: boolean;
  readonly isNullable: boolean;
  /** Set if the field is one scalar that no user code sees, which allows a short cut. */
  readonly pureCodec: Codec | undefined;
  /** For children. */
  target: Route | Choice | undefined;
}

/** One kind of child that a slot takes. */
export interface Route {
  readonly kind: 'route';
  readonly slot: Slot;
  readonly index: number;
  /** Undefined for text, and where the value carries its own name. */
  readonly key: Key | undefined;
  readonly takes: 'key' | 'others' | 'text';
  readonly plan: Plan;
  /** The cases that lead to it, from the outermost choice in. */
  readonly cases: readonly CaseStep[];
  readonly label: string;
  /** Whether an empty element counts as an absent one. An item of a list and a case never do. */
  readonly optional: boolean;
  readonly hasDefault: boolean;
}

export interface CaseStep {
  readonly name: string;
  readonly isTagged: boolean;
  readonly hasPayload: boolean;
  readonly validate: Validator<unknown> | undefined;
}

export interface Choice {
  readonly kind: 'choice';
  readonly isTagged: boolean;
  /** By name if tagged; else by the value's `typeof` or prototype. */
  readonly cases: ReadonlyMap<unknown, { readonly step: CaseStep; readonly target: Route | Choice }>;
  readonly routes: readonly Route[];
}

export interface SubtypesPlan {
  readonly kind: 'subtypes';
  readonly base: Subtype;
  /** Undefined for `xsi:type`. */
  readonly discriminator: Key | undefined;
  readonly subtypes: Subtype[];
}

export interface Subtype {
  readonly model: Model;
  /** The attribute's value. Undefined for a base class that the list does not name. */
  readonly name: string | undefined;
  /** That value as a qualified name, for `xsi:type`. */
  readonly key: Key | undefined;
  readonly plan: RecordPlan | ManualPlan;
}

/** A class with `decodeXML` or `encodeXML`. For a direction that it leaves out, its decorators apply. */
export interface ManualPlan {
  readonly kind: 'manual';
  readonly model: Model;
  readonly record: RecordPlan;
  readonly context: Context;
}

/** A field decorator used as a type: the element's own name counts, as if it were the one child of `record`. */
export interface NamedPlan {
  readonly kind: 'named';
  readonly record: RecordPlan;
}

/** The element itself, as a DOM element. */
interface KeptPlan {
  readonly kind: 'kept';
}

/** All that a plan depends on besides its type. Equal contexts are one object, which caches its plans. */
export interface Context {
  readonly scope: ModelScope;
  readonly keyStrategy: KeyStrategy;
  readonly matching: Matching;
  readonly nodeStrategy: NodeStrategy | undefined;
  plan(type: unknown, label: string): Plan;
  /** The plan of just this class, whatever its subtypes. */
  classPlan(model: Model): RecordPlan | ManualPlan;
  /** The scope at an element that holds `type`. A class's namespaces apply to its own element, as in a document. */
  scopeOf(type: unknown): ModelScope;
  elementKey(name: string, type: unknown, label: string): Key;
  attributeKey(name: string, label: string): Key;
  /** The key that `@XMLRoot` gives to `type`. */
  rootKey(type: unknown): Key | undefined;
  inClass(options: Pick<TypeOptions, 'namespaces' | 'keyStrategy'>): Context;
  inField(options: FieldOptions): Context;
}
