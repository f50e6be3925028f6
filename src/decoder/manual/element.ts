import { type Attribute, type ElementBox, isElement, textOf } from '../../boxes/elements.js';
import { clip, describe } from '../../describe.js';
import type { CodingKey, DecodingErrorKind } from '../../errors.js';
import { isBlank, trimSpace } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import { resolveType } from '../../model/resolve.js';
import { scalarPlan } from '../../plan/compile/scalars.js';
import type { ManualPlan, Plan } from '../../plan/plan.js';
import { missHint, noteName } from '../hints.js';
import { keyOf } from '../names.js';
import { decodeAttribute } from '../scalar.js';
import { required, type Session } from '../session.js';

/**
 * An element that is decoded by hand: what its containers find and read with. They promise each value's type, which
 * only the plan knows: hence `never`.
 */
export class ManualElement {
  readonly label: string;

  constructor(
    private readonly session: Session,
    private readonly plan: ManualPlan,
    readonly box: ElementBox,
    readonly path: CodingPath,
  ) {
    this.label = plan.record.label;
  }

  get userInfo(): unknown {
    return this.session.settings.userInfo;
  }

  children(): ElementBox[] {
    const children = this.box.load().filter(isElement);
    const latest = new Map<string, ElementBox>();
    for (const child of children) {
      const earlier = latest.get(child.name.qualified);
      if (earlier) child.ordinal = (earlier.ordinal ||= 1) + 1;
      latest.set(child.name.qualified, child);
    }
    return children;
  }

  /** The children, for a container that has no way to read the text between them. */
  sequence(): ElementBox[] {
    if (this.session.settings.refusesUnknown) {
      const texts = this.box.load().map(textOf);
      const text = texts.find((text) => text && !isBlank(text));
      if (text) this.fail(`unknown text ${describe(trimSpace(text))} in ${this.label} (unknownKeys is 'throw')`);
    }
    return this.children();
  }

  nested(child: ElementBox, step: CodingKey): ManualElement {
    return new ManualElement(this.session, this.plan, child, this.path.to(step));
  }

  keyOf({ name }: ElementBox): string {
    return keyOf(this.plan.context, name);
  }

  /** A key from `keyOf` always finds its child, even one in a namespace that the model lacks. */
  hasKey({ name }: ElementBox, key: string, type: unknown): boolean {
    const { context } = this.plan;
    const scope = type === undefined ? context.scope : context.scopeOf(type);
    return scope.key(key).matches(name, context.matching) || context.scope.spell(name) === key;
  }

  /** The child, which must have `key` if one is given. */
  checked(child: ElementBox, key: string | undefined, step: CodingKey, type?: unknown): ElementBox {
    if (key === undefined || this.hasKey(child, key, type)) return child;
    const problem = `expected <${key}> for ${this.label}, found <${clip(child.name.qualified)}>`;
    return this.refuse('keyNotFound', problem, child, step);
  }

  /** Of the children that have `key`, the one that `duplicateKeys` picks. */
  one(matches: readonly ElementBox[], key: string): ElementBox {
    const { duplicateKeys } = this.session.settings;
    if (matches.length === 0) this.miss(key, false);
    if (matches.length === 1 || duplicateKeys !== 'throw') return matches.at(duplicateKeys === 'last' ? -1 : 0)!;
    const problem = `<${clip(key)}> appears more than once for ${this.label}: decode a list, or set duplicateKeys`;
    return this.refuse('dataCorrupted', problem, matches[1], key);
  }

  attribute(key: string): Attribute | undefined {
    const { scope, matching } = this.plan.context;
    return this.box.attributes.find(({ name }) => scope.key(key, true).matches(name, matching));
  }

  planOf(type: unknown): Plan {
    return this.plan.context.plan(type, this.label);
  }

  read(plan: Plan, box: ElementBox, path: CodingPath, optional = false): never {
    return this.session.decode(plan, box, path, { ...required(this.label), optional }) as never;
  }

  readOwn(type: unknown): never {
    return this.read(this.planOf(type), this.box, this.path);
  }

  readAttribute(type: unknown, key: string, optional: boolean): never {
    const plan = scalarPlan(this.plan.context, type, this.label, 'an attribute');
    const attribute = this.attribute(key);
    if (!attribute && optional) return undefined as never;
    if (!attribute) return resolveType(type, this.label).xmlType === 'flag' ? (false as never) : this.miss(key, true);
    const demand = { ...required(this.label), optional };
    return decodeAttribute(this.session, plan, attribute, this.box, this.path.to(key), demand) as never;
  }

  fail(problem: string): never {
    this.refuse('dataCorrupted', problem, this.box);
  }

  refuse(kind: DecodingErrorKind, problem: string, box: ElementBox, step?: CodingKey): never {
    throw this.session.error(kind, problem, { box, path: this.path.to(step) });
  }

  private miss(key: string, isAttribute: boolean): never {
    const elements: Name[] = [];
    for (const { name } of this.children()) noteName(elements, name);
    const attributes = this.box.attributes.map(({ name }) => name);
    const hint = missHint(this.plan.context.scope.key(key, isAttribute), isAttribute, elements, attributes);
    const what = isAttribute ? `attribute ${key}` : `element <${key}>`;
    this.refuse('keyNotFound', `missing ${what} for ${this.label}${hint}`, this.box, key);
  }
}
