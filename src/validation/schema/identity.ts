// Follows the identity constraints of one document: `unique`, `key` and `keyref` (XML Schema Part 1, 3.11).

import type { ElementBox } from '../../boxes/elements.js';
import { describe } from '../../describe.js';
import { isBeyondValue } from '../../errors.js';
import { trimSpace } from '../../keys/characters.js';
import { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { ScalarPlan } from '../../plan/plan.js';
import { NOWHERE } from '../../scalars/codec.js';
import type {
  AttributeUse,
  Constraint,
  ConstraintWatcher,
  ElementDeclaration,
  Globals,
  TypeDefinition,
} from '../declarations.js';
import { siteAt } from '../values.js';
import { type NodeRef, type Reporter, tagOf } from '../violations.js';
import { leadsTo, type Path } from './paths.js';

export interface IdentityConstraint extends Constraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  readonly name: string;
  readonly refer: string | undefined;
  readonly selector: readonly Path[];
  readonly fields: readonly { readonly source: string; readonly paths: readonly Path[] }[];
}

/** The values of one key or unique. One that two elements further in both gave is `false`: it refers to neither. */
class KeyValues extends Map<string, boolean> {
  /** Whether a value was lost to another violation, so that a reference to it would be blamed in vain. */
  isIncomplete = false;
}

/** An open element that has constraints. */
interface Scope {
  readonly box: ElementBox;
  readonly depth: number;
  readonly index: SelectorIndex;
  /** By the name of the constraint. */
  readonly own: Map<string, KeyValues>;
  /** Those of the elements inside it, for its keyrefs. */
  readonly inner: Map<string, KeyValues>;
  /** The references that had no key yet. */
  readonly references: { constraint: IdentityConstraint; node: NodeRef; identity: string; found: string }[];
}

/** An open element that a selector has found. */
interface Target {
  readonly constraint: IdentityConstraint;
  readonly scope: Scope;
  readonly box: ElementBox;
  readonly depth: number;
  /** By field. Null for a nil element. */
  readonly identities: (string | null | undefined)[];
  readonly texts: string[];
  isExcused: boolean;
  isInvalid: boolean;
}

/** A schema may have a thousand constraints on its root, so they are found by the last name in their selectors. */
interface SelectorIndex {
  readonly byLocal: Map<string, IdentityConstraint[]>;
  readonly others: IdentityConstraint[];
  /** The local names at which a selector or a field ends. Undefined if one ends at any name. */
  readonly locals: ReadonlySet<string> | undefined;
  /** The names of the keys that its keyrefs refer to. */
  readonly referred: Set<string>;
}

const lastLocalOf = ({ steps }: Path): string => steps.at(-1)?.name.local ?? '*';

const indexes = new WeakMap<object, SelectorIndex>();

function indexOf(constraints: readonly IdentityConstraint[]): SelectorIndex {
  let index = indexes.get(constraints);
  if (index) return index;
  const fields = constraints.flatMap(({ fields }) => fields.flatMap(({ paths }) => paths));
  const paths = [
    ...constraints.flatMap(({ selector }) => selector),
    ...fields.filter((path) => path.isDescendant || path.steps.length > 0),
  ];
  const all = new Set(paths.map(lastLocalOf));
  index = {
    byLocal: new Map(),
    others: [],
    locals: all.has('*') ? undefined : all,
    referred: new Set(constraints.flatMap(({ refer }) => refer ?? [])),
  };
  for (const constraint of constraints) {
    const locals = new Set(constraint.selector.map(lastLocalOf));
    if (locals.has('*')) index.others.push(constraint);
    else for (const local of locals) index.byLocal.set(local, [...(index.byLocal.get(local) ?? []), constraint]);
  }
  indexes.set(constraints, index);
  return index;
}

export class Watcher implements ConstraintWatcher {
  private readonly open: Name[] = [];
  private readonly scopes: Scope[] = [];
  private readonly targets: Target[] = [];
  /** The open elements that are fields. */
  private readonly captures: { target: Target; field: number; box: ElementBox; depth: number }[] = [];

  constructor(private readonly reporter: Reporter) {}

  minds({ local }: Name): boolean {
    for (const { index } of this.scopes) if (index.locals?.has(local) !== false) return true;
    return false;
  }

  start(box: ElementBox, { constraints }: ElementDeclaration, type: TypeDefinition, globals?: Globals): void {
    const { open, scopes, targets } = this;
    const depth = open.push(box.name) - 1;
    if (constraints.length > 0) {
      const index = indexOf(constraints as IdentityConstraint[]);
      scopes.push({ box, depth, index, own: new Map(), inner: new Map(), references: [] });
    }
    if (!this.minds(box.name)) return;
    for (const scope of scopes) {
      const named = scope.index.byLocal.get(box.name.local);
      if (named !== undefined) this.select(named, scope, box);
      if (scope.index.others.length > 0) this.select(scope.index.others, scope, box);
    }
    for (const target of targets) {
      const { fields } = target.constraint;
      for (let field = 0; field < fields.length; field++) {
        const { paths } = fields[field];
        if (leadsTo(paths, open, target.depth, undefined)) this.captures.push({ target, field, box, depth });
        for (const { name, value } of box.attributes) {
          if (name.declares !== undefined || !leadsTo(paths, open, target.depth, name)) continue;
          const own = type.attributeTable.find(name);
          // An attribute that a wildcard skips has no type, and so no value.
          if (!own && globals && type.anyAttribute?.process === 'skip') continue;
          this.take(target, field, value, (own ?? globals?.attribute(name, type))?.scalar, box);
        }
        for (const use of type.defaultedAttributes) {
          if (!leadsTo(paths, open, target.depth, use.key.name) || hasAttribute(box, type, use)) continue;
          this.take(target, field, use.default!, use.scalar, box);
        }
      }
    }
  }

  end(scalar: ScalarPlan | undefined, text: string, isNil: boolean): boolean {
    const { open, captures, targets, scopes } = this;
    const depth = open.length - 1;
    open.pop();
    while (captures.at(-1)?.depth === depth) {
      const { target, field, box } = captures.pop()!;
      if (scalar || isNil) this.take(target, field, isNil ? null : text, scalar, box);
      else this.refuseField(target, field, 'no simple value in');
    }
    while (targets.at(-1)?.depth === depth) this.record(targets.pop()!);
    if (scopes.at(-1)?.depth === depth) this.close(scopes.pop()!);
    return scopes.length > 0;
  }

  excuse(): void {
    for (const target of this.targets) target.isExcused = true;
  }

  private select(constraints: readonly IdentityConstraint[], scope: Scope, box: ElementBox): void {
    const { open } = this;
    for (const constraint of constraints) {
      if (!leadsTo(constraint.selector, open, scope.depth, undefined)) continue;
      const depth = open.length - 1;
      this.targets.push({
        constraint,
        scope,
        box,
        depth,
        identities: new Array<undefined>(constraint.fields.length),
        texts: new Array<string>(constraint.fields.length),
        isExcused: false,
        isInvalid: false,
      });
    }
  }

  private take(target: Target, field: number, text: string | null, scalar: ScalarPlan | undefined, box: ElementBox) {
    if (target.identities[field] !== undefined) return this.refuseField(target, field, 'more than one');
    const identity = text === null ? null : identityOf(text, scalar, box, target.constraint.kind === 'keyref');
    target.isInvalid ||= identity === undefined;
    target.identities[field] = identity;
    target.texts[field] = trimSpace(text ?? '');
  }

  private record(target: Target): void {
    const { constraint, scope, box, identities, texts } = target;
    const { kind, name, refer, fields } = constraint;
    let absent = fields.length - 1;
    while (absent >= 0 && typeof identities[absent] === 'string') absent--;
    if (absent >= 0 && kind === 'key' && !target.isExcused) this.refuseField(target, absent, 'no value for');
    const values = valuesIn(scope.own, refer ?? name);
    if (target.isInvalid || absent >= 0) {
      if (kind === 'key' || (kind === 'unique' && target.isInvalid)) values.isIncomplete = true;
      return;
    }
    const identity = identities.length === 1 ? identities[0]! : identities.join('\0');
    if (kind === 'keyref') {
      if (!values.has(identity)) {
        scope.references.push({ constraint, node: this.reporter.hold({ box }), identity, found: texts.join(', ') });
      }
    } else if (values.size === values.set(identity, true).size) {
      const fault = `which an earlier element in ${tagOf(scope.box)} has too (the ${kind} "${name}")`;
      this.refuseValues(constraint, { box }, texts.join(', '), 'a value of its own', fault);
    }
  }

  private close(scope: Scope): void {
    const { own, inner } = scope;
    for (const { constraint, node, identity, found } of scope.references) {
      const tables = [own.get(constraint.refer!), inner.get(constraint.refer!)];
      if (tables.some((values) => values?.get(identity) || values?.isIncomplete)) continue;
      const expected = `a value of the key "${constraint.refer}"`;
      this.refuseValues(constraint, node, found, expected, `which is not ${expected} in ${tagOf(scope.box)}`);
    }
    if (!this.scopes.some(({ index }) => index.referred.size > 0)) return;
    // A keyref further out sees the keys of the elements inside its own.
    const outer = this.scopes.at(-1);
    for (const name of new Set([...own.keys(), ...inner.keys()])) {
      if (!this.scopes.some(({ index }) => index.referred.has(name))) continue;
      const into = valuesIn(outer!.inner, name);
      const [ours, theirs] = [own.get(name), inner.get(name)];
      into.isIncomplete ||= !!(ours?.isIncomplete || theirs?.isIncomplete);
      for (const [identity, isSingle] of new Map([...(theirs ?? []), ...(ours ?? [])])) {
        if (isSingle) into.set(identity, !into.has(identity));
      }
    }
  }

  private refuseField(target: Target, field: number, fault: string): void {
    const { constraint, box } = target;
    if (target.isInvalid) return;
    target.isInvalid = true;
    const { source } = constraint.fields[field];
    const problem = `${tagOf(box)} has ${fault} ${source}, a field of the ${constraint.kind} "${constraint.name}"`;
    this.reporter.report({ code: 'identity', node: { box }, found: '', expected: `one value for ${source}`, problem });
  }

  private refuseValues({ fields }: IdentityConstraint, node: NodeRef, found: string, expected: string, fault: string) {
    const sources = fields.map(({ source }) => (source === '.' ? 'its text' : source)).join(', ');
    const problem = `${tagOf(node.box)} has ${describe(found)} in ${sources}, ${fault}`;
    this.reporter.report({ code: 'identity', node, found, expected, problem });
  }
}

function hasAttribute({ attributes }: ElementBox, { attributeTable }: TypeDefinition, use: AttributeUse): boolean {
  return attributes.some(({ name }) => attributeTable.find(name) === use);
}

function valuesIn(tables: Map<string, KeyValues>, name: string): KeyValues {
  return tables.get(name) ?? tables.set(name, new KeyValues()).get(name)!;
}

/** Equal for equal values, as `1` and `1.0` are in a decimal. Undefined for a text that is not valid. */
function identityOf(
  raw: string,
  scalar: ScalarPlan | undefined,
  box: ElementBox,
  isReference: boolean,
): string | undefined {
  if (!scalar) return `string ${raw}`;
  const { codec } = scalar;
  const site = codec.isPure ? NOWHERE : siteAt(box);
  const text = codec.preservesSpace ? raw : trimSpace(raw);
  try {
    const identity = codec.identity?.(text, site);
    // A string that breaks a facet is still a key, and its pattern may be slow to match a second time.
    if (isReference || !identity?.startsWith('string')) codec.check?.(text, site);
    return identity ?? codec.encode(codec.decode(text, CodingPath.root, site), CodingPath.root, site);
  } catch (thrown) {
    if (isBeyondValue(thrown)) throw thrown;
    return undefined;
  }
}
