// The items of a class's `rules`: what a schema says of a type, and its fields can't.

import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { ownDeclaration } from '../../model/declarations.js';
import type { SchemaRule, TypeOptions } from '../../model/options/options.js';
import type { CodableType, Model } from '../../model/types.js';
import type { ScalarPlan } from '../../plan/plan.js';
import type { AttributeUse, Constraint, ElementDeclaration, Rule, TypeDefinition } from '../declarations.js';
import { type IdentityConstraint, Watcher } from './identity.js';
import { parsePaths } from './paths.js';

/** What a schema says of an element, where its field says less. */
export interface ElementOptions {
  /** Its type, if that is not the field's. */
  readonly type?: CodableType;
  /** The type of its text, if the element has a default or a fixed value that its class does not have. */
  readonly text?: CodableType;
  /** Whether it may have `xsi:nil`. */
  readonly nillable?: boolean;
  /** Whether only other elements may stand for it. */
  readonly abstract?: boolean;
  /** The derivations that its `xsi:type` may not name. */
  readonly block?: 'extension' | 'restriction' | '#all' | '';
  /** Its `xs.key`, `xs.unique` and `xs.keyref`. */
  readonly keys?: readonly SchemaRule[];
  /** Why it can't be validated. A document that has it is refused. */
  readonly unchecked?: string;
}

/** What a schema says of an attribute, where its field says less. */
export interface AttributeOptions {
  /** Its type, if it has no field. */
  readonly type?: CodableType;
  readonly required?: boolean;
  /** The text that a key takes when the attribute is absent. */
  readonly default?: string;
  /** Why it can't be validated. A document that has it is refused. */
  readonly unchecked?: string;
}

/** What a schema says of an element's text. */
export interface TextOptions {
  /** The type of the text. Without one, the element may hold no text, unless it is `mixed`. */
  readonly type?: CodableType;
  /** Whether any text may stand among the children. */
  readonly mixed?: boolean;
}

function rule(apply: Rule['apply']): SchemaRule {
  return { xmlRule: true, apply } satisfies Rule as SchemaRule;
}

/** A rule for the child elements of one name. In `content`, `a#2` is an `<a>` that has a rule of its own. */
export function element(name: string, options: ElementOptions): SchemaRule {
  return rule((owner) => owner.elements.set(name, (ofField) => declareElement(options, owner, ofField)));
}

/** A rule for one attribute. */
export function attribute(name: string, options: AttributeOptions): SchemaRule {
  return rule((owner) => {
    const ofField = owner.attributes.get(name) ?? { key: owner.keyOf(name, true) };
    owner.attributes.set(name, declareAttribute(options, owner, ofField));
  });
}

/** A rule that takes inherited attributes away. */
export function prohibited(...names: string[]): SchemaRule {
  return rule(({ attributes }) => names.forEach((name) => attributes.delete(name)));
}

/** A rule for the attributes that have no field, as in `'##other, lax'`. With `false` there may be none. */
export function anyAttribute(wildcard: string | false): SchemaRule {
  return rule((owner) => (owner.anyAttribute = wildcard === false ? undefined : owner.wildcardOf(wildcard)));
}

/** A rule for an element's text, in place of what its fields say. */
export function text({ type, mixed = false }: TextOptions): SchemaRule {
  return rule((owner) => Object.assign(owner, { text: scalarOf(type, owner), isTextBound: false, isMixed: mixed }));
}

/** A rule that refuses every element of this class, because its schema is incomplete or too large to check. */
export function unchecked(reason: string): SchemaRule {
  return rule((owner) => (owner.refusal = refusalFor(reason)));
}

/** A rule: no two elements that `selector` finds may have the same values in `fields`. Each is an XPath. */
export function unique(name: string, selector: string, ...fields: string[]): SchemaRule {
  return identityRule('unique', name, undefined, selector, fields);
}

/** A rule like `unique`, by which each element must also have all of the fields: `key('isbn', 'book', '@isbn')`. */
export function key(name: string, selector: string, ...fields: string[]): SchemaRule {
  return identityRule('key', name, undefined, selector, fields);
}

/** A rule: the values in `fields` must be among those of the `key` or `unique` that is named `refer`. */
export function keyref(name: string, refer: string, selector: string, ...fields: string[]): SchemaRule {
  return identityRule('keyref', name, refer, selector, fields);
}

interface IdentityRule extends Rule {
  compile(owner: TypeDefinition): Constraint;
}

function identityRule(
  kind: IdentityConstraint['kind'],
  name: string,
  refer: string | undefined,
  selector: string,
  fields: readonly string[],
): IdentityRule {
  if (fields.length === 0) {
    throw new ModelError(`the ${kind} ${describe(name)} needs a selector and at least one field`);
  }
  const compile = (owner: TypeDefinition): IdentityConstraint => ({
    kind,
    name,
    refer,
    selector: parsePaths(selector, owner, true),
    fields: fields.map((source) => ({ source, paths: parsePaths(source, owner, false) })),
    watch: (reporter) => new Watcher(reporter),
  });
  return {
    xmlRule: true,
    compile,
    apply: (owner) => void (owner.constraints = [...owner.constraints, compile(owner)]),
  };
}

/** A type that only validation knows, such as that of an element which a wildcard keeps. It adds no fields to its `base`. */
export function complexType({
  base = Object,
  ...options
}: { base?: Model } & Pick<TypeOptions, 'namespaces' | 'abstract' | 'content' | 'rules'>): Model {
  const model = class extends (base as new () => object) {};
  ownDeclaration(model).options = options.abstract ? { ...options, subtypes: () => [] } : options;
  return model;
}

export function declareElement(
  options: ElementOptions,
  user: TypeDefinition,
  ofField: ElementDeclaration | undefined,
): ElementDeclaration {
  const base = options.type
    ? user.elementOf(options.type)
    : (ofField ?? user.globals?.anyElement(user) ?? user.elementOf(String));
  const keys = (options.keys ?? []).map((key) => (key as IdentityRule).compile(user));
  return {
    ...base,
    isNillable: options.nillable ?? (base === ofField && base.isNillable),
    text: scalarOf(options.text, user),
    block: options.block,
    constraints: [...base.constraints, ...keys],
    refusal: options.abstract
      ? 'is abstract, so another element must stand in its place'
      : refusalFor(options.unchecked),
  };
}

export function declareAttribute(options: AttributeOptions, user: TypeDefinition, ofField: AttributeUse): AttributeUse {
  const { key, scalar, isRequired, isBound } = ofField;
  return {
    key,
    scalar: scalarOf(options.type, user) ?? scalar,
    isRequired: options.required ?? isRequired,
    isBound: isBound && !options.type,
    default: options.default,
    refusal: refusalFor(options.unchecked),
  };
}

function scalarOf(type: CodableType | undefined, { context }: TypeDefinition): ScalarPlan | undefined {
  const plan = type && context.plan(type, 'a rule');
  if (plan && plan.kind !== 'scalar') throw new ModelError('a rule: a text or an attribute needs a simple type');
  return plan;
}

function refusalFor(reason: string | undefined): string | undefined {
  return reason && `can't be validated: ${reason}`;
}
