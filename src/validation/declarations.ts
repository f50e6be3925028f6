// What a plan says about an element and its type, in XML Schema's terms. Each is compiled when a document first
// reaches it. The `rules` of a class, which come from `xml-codable/xs`, then add what fields can't say.

import type { ElementBox } from '../boxes/elements.js';
import { ModelError } from '../errors.js';
import { Key, KeyTable } from '../keys/key.js';
import { Name } from '../keys/name.js';
import { optionsChain } from '../model/declarations.js';
import type { SchemaRule } from '../model/options/options.js';
import type { Model } from '../model/types.js';
import type { Context, Plan, RecordPlan, Route, ScalarPlan, SubtypesPlan } from '../plan/plan.js';
import { withoutNull } from '../plan/slots.js';
import { isRequired } from '../plan/sparse.js';
import { contentOf } from './content.js';
import { ContentModel, type Leaf } from './content-model.js';
import { ANYTHING, parseWildcard, type Term, type Wildcard } from './notation.js';
import type { Reporter } from './violations.js';

export interface ElementDeclaration {
  /** Undefined if the element may hold anything. */
  readonly type: TypeDefinition | undefined;
  readonly subtypes: SubtypesPlan | undefined;
  /** Undefined for an element that has no declaration, on which `xsi:nil` means nothing. */
  readonly isNillable: boolean | undefined;
  /** Whether the coder judges its texts, so that validation need not parse them again. */
  readonly isBound: boolean;
  /** Whether an empty element stands for its field's default. */
  readonly hasDefault: boolean;
  /** The type of its text, where the element narrows that of its class. */
  readonly text: ScalarPlan | undefined;
  /** The kinds of derivation that `xsi:type` may not name. */
  readonly block: string | undefined;
  readonly constraints: readonly Constraint[];
  /** Why no such element is valid. It completes "<a> …". */
  readonly refusal: string | undefined;
}

export interface AttributeUse {
  readonly key: Key;
  /** Undefined if any text will do. */
  readonly scalar?: ScalarPlan | undefined;
  readonly isRequired?: boolean;
  readonly isBound?: boolean;
  /** The text that a key takes when the attribute is absent. */
  readonly default?: string | undefined;
  readonly refusal?: string | undefined;
}

// A generated module brings the code behind the next four along, so a bundle with a hand-written model does not carry
// it. The two sides may be different builds, and share no class.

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

export const XS_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

/** Where `xs.schema` leaves its table on a class. Subclasses inherit it. */
export const GLOBALS = Symbol.for('xml-codable.globals');

/** A simple or a complex type. Its properties are written only by rules, while it is being compiled. */
export class TypeDefinition {
  readonly record: RecordPlan | undefined;
  readonly model: Model | undefined;
  readonly globals: Globals | undefined;
  /** By name, as the model spells it. */
  readonly attributes = new Map<string, AttributeUse>();
  /** The declarations that differ from those of the fields, by their name in the content model. */
  readonly elements = new Map<string, (ofField: ElementDeclaration | undefined) => ElementDeclaration>();
  anyAttribute: Wildcard | undefined = undefined;
  text: ScalarPlan | undefined;
  isTextBound = true;
  /** Whether any text may stand among the children. */
  isMixed: boolean;
  constraints: readonly Constraint[] = [];
  refusal: string | undefined = undefined;
  readonly attributeTable: KeyTable<AttributeUse>;
  readonly requiredAttributes: readonly AttributeUse[];
  readonly defaultedAttributes: readonly AttributeUse[];
  /** Undefined if the children are not checked. */
  readonly content: ContentModel<ElementDeclaration> | undefined;
  /** Whether it has a content model that takes no child. */
  readonly isChildless: boolean;
  /** Whether an element with only a text needs no check but that of `text`. */
  readonly isPlain: boolean;

  constructor(
    readonly context: Context,
    plan: RecordPlan | ScalarPlan,
  ) {
    const record = (this.record = plan.kind === 'record' ? plan : undefined);
    const model = (this.model = record?.shape?.model);
    this.globals = model && (Reflect.get(model, GLOBALS) as Globals | undefined);
    this.text = plan.kind === 'scalar' ? plan : record!.content?.scalar;
    this.isMixed = record?.textRuns !== undefined;
    const use = (attribute: AttributeUse) => this.attributes.set(attribute.key.name.qualified, attribute);
    if (record?.discriminator) use({ key: record.discriminator });
    for (const slot of record?.slots ?? []) {
      if (slot.attribute) {
        use({ key: slot.attribute, scalar: slot.scalar, isRequired: isRequired(slot), isBound: true });
      }
    }
    if (record?.otherAttributes) this.anyAttribute = ANYTHING;
    for (const { rules = [] } of model ? optionsChain(model) : []) for (const rule of rules) (rule as Rule).apply(this);

    this.attributeTable = new KeyTable(context.matching);
    for (const attribute of this.attributes.values()) this.attributeTable.add(attribute.key, attribute);
    this.requiredAttributes = [...this.attributes.values()].filter(({ isRequired }) => isRequired);
    this.defaultedAttributes = [...this.attributes.values()].filter((use) => use.default !== undefined);
    const keys = record?.elements.all ?? [];
    const keysOf = ({ name, route }: Term): Key[] => {
      const key = route?.key ?? this.keyOf(name!.replace(/#\d+$/, ''));
      return [key, ...keys.flatMap((other) => (other.isAlias && other.key.name.qualified === name ? other.key : []))];
    };
    const particle = record ? contentOf(record) : { sequence: [] };
    this.content =
      record?.content?.kind === 'innerXML'
        ? undefined
        : new ContentModel(particle, record?.label ?? '', context.matching, keysOf, record?.claims !== undefined);
    this.isChildless = this.content?.leaves.length === 0;
    this.isPlain =
      this.isChildless && !!this.text && this.isTextBound && !this.refusal && this.requiredAttributes.length === 0;
  }

  /** The key of a name as the class spells it, or of `{uri}local`. */
  keyOf(name: string, isAttribute = false): Key {
    const [, uri, local] = /^\{(.*)\}(.*)/.exec(name) ?? [];
    if (local) return new Key(Name.written(local), [uri]);
    const key = this.context.scope.key(name, isAttribute);
    if (isAttribute || this.record!.elements.find(key.name)) return key;
    // A field's class may bind a prefix of its own.
    return this.record!.elements.keys.find((own) => own.name.qualified === name) ?? key;
  }

  wildcardOf(source: string): Wildcard {
    return parseWildcard(source, this.context.scope, this.record!.label);
  }

  /** The declaration of an element that has this type. */
  elementOf(type: unknown): ElementDeclaration {
    return declare(this.context, this.context.plan(type, 'a rule'), undefined, false);
  }

  /** Just this class or simple type, whatever its subtypes. */
  typeOf(type: unknown): TypeDefinition | undefined {
    const { context } = this;
    const plan = context.plan(type, 'a rule');
    return definitionOf(context, plan.kind === 'subtypes' ? plan.base.plan : plan);
  }

  /** The declaration of a child that has a name in the content model. */
  childOf({ name, route, child }: Leaf): ElementDeclaration {
    const record = this.record!;
    const own = route ?? routeIn(record, child!.key.name);
    // Where places decide, a coder may keep an element that the content model has a name for.
    const isBound = own?.takes === 'key' && !(record.isPositional && record.otherElements);
    const ofField = own?.takes === 'key' ? declare(this.context, own.plan, own, isBound) : undefined;
    const usual = this.globals ? ofField : ofField && asGlobal(ofField, child!.key.name);
    const declared = this.elements.get(name!)?.(usual) ?? usual;
    const element =
      declared ?? this.globals?.element(child!.key.name, this) ?? (own && declare(this.context, own.plan, own));
    if (!element) throw new ModelError(`${record.label}: no field reads the ${name} in its content`);
    return element;
  }
}

const definitions = new WeakMap<Plan, TypeDefinition>();

/** Undefined for an element that is kept, or coded by hand. */
export function definitionOf(context: Context, plan: Plan): TypeDefinition | undefined {
  if (plan.kind !== 'record' && plan.kind !== 'scalar') return undefined;
  let type = definitions.get(plan);
  if (!type) definitions.set(plan, (type = new TypeDefinition(plan.kind === 'record' ? plan.context : context, plan)));
  return type;
}

export function declare(context: Context, outer?: Plan, route?: Route, isBound = true): ElementDeclaration {
  const plan = outer && withoutNull(outer);
  const subtypes = plan?.kind === 'subtypes' ? plan : undefined;
  const type = plan && definitionOf(context, subtypes?.base.plan ?? plan);
  return {
    type,
    subtypes,
    // In a schema it is the element that is nillable, and not all that have its type.
    isNillable: plan !== outer || (!type?.globals && type?.record?.readsNil === true),
    isBound,
    hasDefault: route?.hasDefault === true || type?.record?.content?.mayBeAbsent === true,
    text: undefined,
    block: undefined,
    constraints: type?.constraints ?? [],
    refusal: undefined,
  };
}

/** The declaration of an element that `plan` reads. A choice of elements selects it by name, and may have none. */
export function declareAs(context: Context, plan: Plan, name: Name): ElementDeclaration | undefined {
  if (plan.kind !== 'named') return declare(context, plan);
  const route = routeIn(plan.record, name);
  return route && declare(context, route.plan, route);
}

/** Adds what a schema says of a global element, if this is one: a root, or a generated class inside a class of the user's. */
export function asGlobal(element: ElementDeclaration, name: Name): ElementDeclaration {
  const { type, subtypes, isBound } = element;
  const global = type?.globals?.element(name, type);
  return global && areRelated(global.type?.model, type!.model) ? { ...global, type, subtypes, isBound } : element;
}

function routeIn(record: RecordPlan, name: Name): Route | undefined {
  const route = record.elements.find(name) ?? record.otherElements;
  return route?.takes === 'group' ? routeIn(route.plan as RecordPlan, name) : route;
}

/** Whether one class is the other, or a subclass of it. */
function areRelated(one: Model | undefined, other: Model | undefined): boolean {
  return !!one && !!other && (one === other || one.prototype instanceof other || other.prototype instanceof one);
}
