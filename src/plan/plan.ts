// A plan says how the content of one element maps to one value. Decoder and encoder follow the same plan.

import type { Key, KeyTable, Matching } from '../keys/key.js';
import type { KeyStrategy } from '../keys/key-strategy.js';
import type { ModelScope } from '../keys/model-scope.js';
import type { Name } from '../keys/name.js';
import type loadXmldom from '../load-xmldom.cjs';
import type { Builder } from '../model/build.js';
import type { Member } from '../model/members.js';
import type { FieldOptions, NodeStrategy, TypeOptions } from '../model/options/options.js';
import type { Resolved } from '../model/resolve.js';
import type { Model } from '../model/types.js';
import type { Validator } from '../model/validation.js';
import type { Codec } from '../scalars/codec.js';

export type Plan = ScalarPlan | RecordPlan | NullablePlan | SubtypesPlan | ManualPlan | NamedPlan | KeptPlan;

export interface ScalarPlan {
  readonly kind: 'scalar';
  readonly type: Resolved;
  readonly codec: Codec;
  readonly scope: ModelScope;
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
  /** What it stands for: an element with a value, a wrapper for its host's fields, or a stretch of children. */
  readonly role: 'element' | 'wrapper' | 'group';
  readonly label: string;
  readonly context: Context;
  readonly scope: ModelScope;
  /** The class that the slots fill. */
  shape: Shape | undefined;
  /** Without a class, the slot whose value is the record's: a list, a dictionary or a choice. With neither, it is null. */
  valueSlot: Slot | undefined;
  /** For a wrapper, the slot that takes it. */
  opener: Slot | undefined;
  /** In the order of writing. */
  readonly slots: Slot[];
  readonly attributes: KeyTable<Slot>;
  readonly elements: KeyTable<Route>;
  routeCount: number;
  /** Takes the children that no key claims. */
  otherElements: Route | undefined;
  otherAttributes: Slot | undefined;
  /** In an `ordered` class: all the routes that claim each name, and all that take other children. */
  claims: { readonly named: KeyTable<Route[]>; readonly others: Route[] } | undefined;
  /** Whether a child's route depends on the children before it. */
  isPositional: boolean;
  /** Takes each run of text, as a case of a choice. */
  textRuns: Route | undefined;
  /** Takes all of the text, or all of the markup. */
  content: Slot | undefined;
  isMixed: boolean;
  /** Whether whitespace between children may count. */
  readsBlanks: boolean;
  /** Set for a class with many optional fields. */
  sparse: SparseFields | undefined;
  ownFields: OwnFields | undefined;
  /** Whether a field keeps other elements, so that the place of everything is remembered. */
  keepsLayout: boolean;
  /** Whether anything is kept without being read: elements, attributes or markup. */
  keepsContent: boolean;
  /** Whether a field gives `xsi:nil` a meaning. */
  readsNil: boolean;
  /** The attribute that selects among the subtypes of this class: this one, or with `readsType`, `xsi:type`. */
  discriminator: Key | undefined;
  readsType: boolean;
  declarations: ReadonlyMap<string, string> | undefined;
}

/** A class, and which slots fill it. */
export interface Shape {
  readonly model: Model;
  readonly members: readonly (Slot | Inline)[];
  readonly inlines: readonly Inline[];
  readonly validators: readonly Validator<unknown>[];
  readonly builder: Builder;
}

/** For a class with many optional fields: lets the decoder visit only the fields that a document has. */
export interface SparseFields {
  /** The members that must be visited even if nothing is there for them. */
  readonly needed: readonly (Slot | Inline)[];
  /** For reading: `needed`, and the optional fields that the constructor gives a value, which absence takes away. */
  alwaysSet: readonly (Slot | Inline)[] | undefined;
  readonly spareValues: unknown[][];
}

/** What lets an encoder find the slots that have something to write, by going through the keys of an instance. */
export interface OwnFields {
  /** The field that the last instance started with. */
  first: OwnField | undefined;
  readonly requiredCount: number;
  readonly prototype: object;
  readonly byProperty: ReadonlyMap<string, OwnField>;
}

export interface OwnField {
  readonly property: string;
  /** The field that followed it in the last instance, and most likely does again. */
  next: OwnField | undefined;
  // These three repeat what the slot says, so that a slot with nothing to write is not even loaded.
  readonly index: number;
  readonly isRequired: boolean;
  readonly mayBeEmptyList: boolean;
  readonly slot: Slot;
}

/** A class whose slots lie in its host's record. */
export interface Inline extends Member {
  readonly kind: 'inline';
  /** Its place among its class's members. */
  place: number;
  readonly shape: Shape;
}

/** One field's claim on an element. */
export interface Slot extends Member {
  readonly kind: 'children' | 'wrapper' | 'attribute' | 'both' | 'text' | 'innerXML' | 'otherAttributes';
  readonly index: number;
  /** Its place among its class's members. */
  place: number;
  /** The inline fields that lead to it. */
  readonly inlines: readonly Member[];
  /** The wrappers that lead to the record that it is in, from the outermost in. */
  readonly wrappers: readonly Slot[];
  /** How children add up. In `lists`, a dictionary, each name has a list. */
  readonly collects: 'one' | 'list' | 'dictionary' | 'lists';
  /** Whether its one element holds a list, so that absence is an empty list. */
  readonly isWrappedList: boolean;
  /** Whether absence is `false`. */
  readonly isFlag: boolean;
  /** Whether it is a field that keeps other elements. */
  readonly isKept: boolean;
  readonly attribute: Key | undefined;
  /** For an attribute, the text, or one child that holds a scalar. */
  readonly scalar: ScalarPlan | undefined;
  /** Whether it is optional, has a default, or belongs to an inline class that may be absent. */
  readonly mayBeAbsent: boolean;
  readonly isNullable: boolean;
  /** For a slot whose value needs no further check once it is read: what it is if there is nothing. */
  readonly ifAbsent: 'undefined' | 'empty list' | 'other' | undefined;
  /** For children. */
  target: Route | Choice | undefined;
  /** Whether some route takes a group. */
  hasGroups: boolean;
}

/** One kind of child that a slot takes. */
export interface Route {
  readonly kind: 'route';
  readonly slot: Slot;
  readonly index: number;
  /** Undefined for text and for a group, and where the value carries its own name. */
  readonly key: Key | undefined;
  readonly takes: 'key' | 'others' | 'text' | 'group';
  /** That of a class is compiled when it is first asked for. */
  readonly plan: Plan;
  /** The cases that lead to it, from the outermost choice in. */
  readonly cases: readonly CaseStep[];
  readonly label: string;
  /** For a wildcard that is a case: how many of its list's first items it takes, whatever their names. */
  readonly leading: number;
  /** Whether an empty element counts as an absent one. An item of a list and a case never do. */
  readonly optional: boolean;
  readonly hasDefault: boolean;
}

export interface CaseStep {
  readonly name: string;
  readonly index: number;
  readonly isTagged: boolean;
  readonly hasPayload: boolean;
  readonly validate: Validator<unknown> | undefined;
}

export interface Case {
  readonly step: CaseStep;
  readonly target: Route | Choice;
  readonly label: string;
}

export interface Choice {
  readonly kind: 'choice';
  readonly isTagged: boolean;
  readonly cases: readonly Case[];
  /** By name if tagged; else by the value's `typeof` or prototype. */
  readonly byTag: ReadonlyMap<unknown, Case>;
  readonly routes: readonly Route[];
}

export interface SubtypesPlan {
  readonly kind: 'subtypes';
  readonly base: Subtype;
  /** Undefined for `xsi:type`. */
  readonly discriminator: Key | undefined;
  readonly subtypes: readonly Subtype[];
  /** By the attribute's value, or for `xsi:type`, by its local name in lower case. */
  readonly byName: ReadonlyMap<string, readonly Subtype[]>;
  readonly byPrototype: ReadonlyMap<unknown, Subtype>;
}

export interface Subtype {
  readonly model: Model;
  /** The attribute's value. Undefined for a base class that has no name. */
  readonly name: string | undefined;
  /** That value as a qualified name, for `xsi:type`. */
  readonly key: Key | undefined;
  /** Whether it is written without the attribute. */
  readonly isImplied: boolean;
  readonly isAbstract: boolean;
  /** Compiled when it is first asked for. */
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
  readonly loadXmldom: typeof loadXmldom;
}

/** All that a plan depends on besides its type. Equal contexts are one object, which caches its plans. */
export interface Context {
  readonly scope: ModelScope;
  readonly keyStrategy: KeyStrategy;
  readonly matching: Matching;
  readonly nodeStrategy: NodeStrategy | undefined;
  /** The name of the items of an inner list, if the field gives one. */
  readonly itemKey: string | undefined;
  plan(type: unknown, label: string): Plan;
  /** The plan of just this class, whatever its subtypes. */
  classPlan(model: Model): RecordPlan | ManualPlan;
  /** The plan of a class whose fields are a stretch of its host's children. */
  groupPlan(model: Model, label: string): RecordPlan;
  /** The context that writes these namespace URIs wherever a prefix has several. */
  preferring(uris: readonly string[]): Context;
  /** The scope at an element that holds `type`. A class's namespaces apply to its own element, as in a document. */
  scopeOf(type: unknown): ModelScope;
  elementKey(name: string, type: unknown, label: string): Key;
  attributeKey(name: string, label: string): Key;
  /** An element's name as a user is given it, as the key of a dictionary or of a container. */
  spell(name: Name): string;
  /** The key that `@XMLRoot` gives to `type`. */
  rootKey(type: unknown): Key | undefined;
  inClass(options: Pick<TypeOptions, 'namespaces' | 'keyStrategy'>): Context;
  inField(options: FieldOptions): Context;
}
