// Identity constraints: `unique`, `key` and `keyref` (XML Schema Part 1, 3.11).

import type { ElementBox } from '../../boxes/elements.js';
import { describe } from '../../describe.js';
import { isBeyondValue, ModelError } from '../../errors.js';
import { trimSpace } from '../../keys/characters.js';
import { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { SchemaRule } from '../../model/options/options.js';
import type { ScalarPlan } from '../../plan/plan.js';
import { NOWHERE } from '../../scalars/codec.js';
import type { ElementDeclaration, TypeDefinition } from '../declarations.js';
import type { Constraint, ConstraintWatcher, Globals, Rule } from '../extensions.js';
import { siteAt } from '../values.js';
import { type NodeRef, type Reporter, tagOf } from '../violations.js';
import { leadsTo, parsePaths, passes, type Path } from './paths.js';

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

export interface IdentityRule extends Rule {
  compile(owner: TypeDefinition): Constraint;
}

interface IdentityConstraint extends Constraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  readonly name: string;
  readonly refer: string | undefined;
  readonly selector: readonly Path[];
  readonly fields: readonly { readonly source: string; readonly paths: readonly Path[] }[];
}

function identityRule(
  kind: IdentityConstraint['kind'],
  name: string,
  refer: string | undefined,
  selector: string,
  fields: readonly string[],
): IdentityRule {
  if (fields.length === 0)
    throw new ModelError(`the ${kind} ${describe(name)} needs a selector and at least one field`);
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
  /** The names of the keys that its keyrefs refer to. */
  readonly referred: Set<string | undefined>;
}

const indexes = new WeakMap<object, SelectorIndex>();

function indexOf(constraints: readonly IdentityConstraint[]): SelectorIndex {
  let index = indexes.get(constraints);
  if (index) return index;
  index = { byLocal: new Map(), others: [], referred: new Set(constraints.map(({ refer }) => refer)) };
  for (const constraint of constraints) {
    const locals = new Set(constraint.selector.map(({ steps }) => steps.at(-1)?.name.local ?? '*'));
    if (locals.has('*')) index.others.push(constraint);
    else for (const local of locals) index.byLocal.set(local, [...(index.byLocal.get(local) ?? []), constraint]);
  }
  indexes.set(constraints, index);
  return index;
}

class Watcher implements ConstraintWatcher {
  private readonly open: Name[] = [];
  private readonly scopes: Scope[] = [];
  private readonly targets: Target[] = [];
  /** The open elements that are fields. */
  private readonly captures: { target: Target; field: number; box: ElementBox; depth: number }[] = [];

  constructor(private readonly reporter: Reporter) {}

  start(box: ElementBox, { constraints }: ElementDeclaration, type: TypeDefinition, globals?: Globals): void {
    const { open, scopes, targets } = this;
    const depth = open.push(box.name) - 1;
    if (constraints.length > 0) {
      const index = indexOf(constraints as IdentityConstraint[]);
      scopes.push({ box, depth, index, own: new Map(), inner: new Map(), references: [] });
    }
    for (const scope of scopes) {
      const named = scope.index.byLocal.get(box.name.local);
      if (named !== undefined) this.select(named, scope, box);
      if (scope.index.others.length > 0) this.select(scope.index.others, scope, box);
    }
    for (const target of targets) {
      const { fields } = target.constraint;
      for (let field = 0; field < fields.length; field++) {
        let found: Path[] | undefined;
        for (const path of fields[field].paths) if (leadsTo(path, open, target.depth)) (found ??= []).push(path);
        if (found === undefined) continue;
        if (found.some(({ attribute }) => !attribute)) this.captures.push({ target, field, box, depth });
        this.takeAttributes(target, field, found, box, type, globals);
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
    if (targets.at(-1)?.depth === depth) {
      const ended = targets.splice(targets.findLastIndex((target) => target.depth < depth) + 1);
      for (const target of ended) this.record(target);
    }
    if (scopes.at(-1)?.depth === depth) this.close(scopes.pop()!);
    return scopes.length > 0;
  }

  excuse(): void {
    for (const target of this.targets) target.isExcused = true;
  }

  private select(constraints: readonly IdentityConstraint[], scope: Scope, box: ElementBox): void {
    const { open } = this;
    for (const constraint of constraints) {
      if (!constraint.selector.some((path) => leadsTo(path, open, scope.depth))) continue;
      const depth = open.length - 1;
      this.targets.push({
        constraint,
        scope,
        box,
        depth,
        identities: [],
        texts: [],
        isExcused: false,
        isInvalid: false,
      });
    }
  }

  private takeAttributes(
    target: Target,
    field: number,
    paths: readonly Path[],
    box: ElementBox,
    type: TypeDefinition,
    globals: Globals | undefined,
  ): void {
    const isField = (name: Name): boolean => paths.some(({ attribute }) => attribute && passes(attribute.test, name));
    for (const { name, value } of box.attributes) {
      if (name.declares !== undefined || !isField(name)) continue;
      const use = type.attributeTable.find(name) ?? globals?.attribute(name, type);
      this.take(target, field, value, use?.scalar, box);
    }
    for (const use of type.defaultedAttributes) {
      const isAbsent = !box.attributes.some(({ name }) => type.attributeTable.find(name) === use);
      if (isAbsent && isField(use.key.name)) this.take(target, field, use.default!, use.scalar, box);
    }
  }

  private take(target: Target, field: number, text: string | null, scalar: ScalarPlan | undefined, box: ElementBox) {
    if (target.identities[field] !== undefined) return this.refuseField(target, field, 'more than one');
    const identity = text === null ? null : identityOf(text, scalar, box);
    target.isInvalid ||= identity === undefined;
    target.identities[field] = identity;
    target.texts[field] = trimSpace(text ?? '');
  }

  private record(target: Target): void {
    const { constraint, scope, box, identities, texts } = target;
    const { kind, name, refer, fields } = constraint;
    const absent = fields.findIndex((_, field) => typeof identities[field] !== 'string');
    if (absent >= 0 && kind === 'key' && !target.isExcused) this.refuseField(target, absent, 'no value for');
    const values = scope.own.get(refer ?? name);
    if (target.isInvalid || absent >= 0) {
      if (kind === 'key' || (kind === 'unique' && target.isInvalid)) valuesIn(scope.own, name).isIncomplete = true;
      return;
    }
    // Joining makes a string of its own, where a slice would keep its whole chunk alive.
    const identity = ['', ...identities].join('\0');
    const isKnown = values?.has(identity);
    if (kind === 'keyref') {
      if (!isKnown)
        scope.references.push({ constraint, node: this.reporter.hold({ box }), identity, found: texts.join(', ') });
    } else if (isKnown) {
      const fault = `which an earlier element in ${tagOf(scope.box)} has too (the ${kind} "${name}")`;
      this.refuseValues(constraint, { box }, texts.join(', '), 'a value of its own', fault);
    } else {
      (values ?? valuesIn(scope.own, name)).set(identity, true);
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
    // A keyref further out sees the keys of the elements inside its own.
    const outer = this.scopes.at(-1);
    for (const name of outer ? new Set([...own.keys(), ...inner.keys()]) : []) {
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

function valuesIn(tables: Map<string, KeyValues>, name: string): KeyValues {
  return tables.get(name) ?? tables.set(name, new KeyValues()).get(name)!;
}

/** Equal for equal values, as `1` and `1.0` are in a decimal. Undefined for a text that is not valid. */
function identityOf(raw: string, scalar: ScalarPlan | undefined, box: ElementBox): string | undefined {
  if (!scalar) return `string ${raw}`;
  const { codec } = scalar;
  const site = codec.isPure ? NOWHERE : siteAt(box);
  const text = codec.preservesSpace ? raw : trimSpace(raw);
  try {
    codec.check?.(text, site);
    return (
      codec.identity?.(text, site) ?? codec.encode(codec.decode(text, CodingPath.root, site), CodingPath.root, site)
    );
  } catch (thrown) {
    if (isBeyondValue(thrown)) throw thrown;
    return undefined;
  }
}
