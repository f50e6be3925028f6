import { type Attribute, type ElementBox, isElement, textOf } from '../../boxes/elements.js';
import { clip, describe } from '../../describe.js';
import type { CodingKey, DecodingErrorKind } from '../../errors.js';
import { trimSpace } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Key } from '../../keys/key.js';
import { Name } from '../../keys/name.js';
import { resolveType } from '../../model/resolve.js';
import { scalarPlan } from '../../plan/compile/scalars.js';
import type { ManualPlan, Plan } from '../../plan/plan.js';
import { missHint, noteName } from '../mismatches/hints.js';
import { namespaceReport } from '../mismatches/namespaces.js';
import { type MismatchReport, OMITTED } from '../mismatches/recovery.js';
import { unknownText } from '../mismatches/unknown.js';
import { decodeAttribute, decodeRepair } from '../scalar.js';
import { required, type Session } from '../session.js';

/**
 * An element that is decoded by hand: what its containers find and read with. They promise each value's type, which
 * only the plan knows: hence `never`.
 */
export class ManualElement {
  readonly label: string;

  constructor(
    readonly session: Session,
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
      const { session, box, path } = this;
      const text = box
        .load()
        .map((child) => trimSpace(textOf(child) ?? ''))
        .find(Boolean);
      const message = `unknown text ${describe(text)} in ${this.label} (unknownKeys is 'throw')`;
      if (text) session.report(unknownText(session, message, text, box), { box, path });
    }
    return this.children();
  }

  nested(child: ElementBox, step: CodingKey): ManualElement {
    return new ManualElement(this.session, this.plan, child, this.path.to(step));
  }

  keyOf({ name }: ElementBox): string {
    return this.plan.context.spell(name);
  }

  /** A key from `keyOf` always finds its child, even one in a namespace that the model lacks. */
  hasKey({ name }: ElementBox, key: string, type: unknown): boolean {
    const { context } = this.plan;
    const wanted = this.keyFor(key, type);
    if (wanted.matches(name, context.matching) || context.scope.spell(name) === key) return true;
    return name.local === wanted.name.local && this.session.namespaces.has(name, wanted);
  }

  private keyFor(key: string, type: unknown): Key {
    const { context } = this.plan;
    return (type === undefined ? context.scope : context.scopeOf(type)).key(key);
  }

  /** The child, which must have `key` if one is given. */
  checked(child: ElementBox, key: string | undefined, step: CodingKey, type?: unknown): ElementBox {
    if (key === undefined || this.hasKey(child, key, type)) return child;
    const found = child.name.qualified;
    const message = `expected <${key}> for ${this.label}, found <${clip(found)}>`;
    const problem = `<${clip(found)}> stands where <${key}> should`;
    return this.refuse({ code: 'missing', message, found, expected: `<${key}>`, problem }, child, step);
  }

  /** Of the children that have `key`, the one that `duplicateKeys` picks. Undefined if there is none. */
  one(matches: readonly ElementBox[], key: string, type?: unknown): ElementBox | undefined {
    const { session } = this;
    const { duplicateKeys } = session.settings;
    if (matches.length === 0) return this.adopt(key, type);
    for (const box of duplicateKeys === 'throw' ? matches.slice(1) : []) {
      const message = `<${clip(key)}> appears more than once for ${this.label}: decode a list, or set duplicateKeys`;
      const problem = `${session.subjectOf({ box: this.box })} has more than one <${clip(key)}>`;
      session.report(
        { code: 'repeated', message, found: key, expected: 'only one', problem },
        { box, path: this.path.to(key) },
      );
    }
    return matches.at(duplicateKeys === 'last' ? -1 : 0);
  }

  /** The child that is `key` in all but its namespace, once that is reported. */
  private adopt(key: string, type: unknown): ElementBox | undefined {
    const wanted = this.keyFor(key, type);
    const child = this.children().find(({ name }) => name.local === wanted.name.local);
    if (!child) return undefined;
    const report = namespaceReport(
      this.missing(key, false).message,
      `<${clip(child.name.qualified)}>`,
      child.name,
      wanted,
    );
    this.session.namespaces.adopt(child.name, wanted, () =>
      this.session.report(report, { box: this.box, path: this.path.to(key) }),
    );
    return child;
  }

  /** The value for a required child that is absent. */
  readMissing(plan: Plan, key: string): never {
    const at = { box: this.box, path: this.path.to(key) };
    const instead = (text: string): unknown =>
      this.session.decodeInstead(text, plan, at, required(this.label), Name.written(key));
    return orUndefined(this.session.recover(this.missing(key, false), at, OMITTED, instead));
  }

  attribute(key: string): Attribute | undefined {
    const { scope, matching } = this.plan.context;
    return this.box.attributes.find(({ name }) => scope.key(key, true).matches(name, matching));
  }

  planOf(type: unknown): Plan {
    return this.plan.context.plan(type, this.label);
  }

  read(plan: Plan, box: ElementBox, path: CodingPath, optional = false): never {
    return orUndefined(this.session.decodeApart(plan, box, path, { ...required(this.label), optional }));
  }

  readOwn(type: unknown): never {
    return this.read(this.planOf(type), this.box, this.path);
  }

  readAttribute(type: unknown, key: string, optional: boolean): never {
    const plan = scalarPlan(this.plan.context, type, this.label, 'an attribute');
    const attribute = this.attribute(key);
    if (!attribute && optional) return undefined as never;
    if (!attribute && resolveType(type, this.label).xmlType === 'flag') return false as never;
    const { session, box } = this;
    const field = { ...required(this.label), optional };
    const path = this.path.to(key);
    if (attribute) return orUndefined(decodeAttribute(session, plan, attribute, box, path, field));
    const instead = (text: string): unknown => decodeRepair(session, plan, text, { box, path }, field);
    return orUndefined(session.recover(this.missing(key, true), { box, path }, OMITTED, instead));
  }

  fail(problem: string): never {
    this.refuse({ code: 'custom', message: problem, found: '', expected: '', problem }, this.box);
  }

  /** For a mismatch after which `decodeXML` can't go on. */
  refuse(report: MismatchReport, box: ElementBox, step?: CodingKey): never {
    throw this.session.error(report, { box, path: this.path.to(step) });
  }

  /** For an element that has too few children. */
  refuseEnd(kind: DecodingErrorKind, message: string, step?: CodingKey): never {
    const problem = `${this.session.subjectOf({ box: this.box })} lacks a child element`;
    this.refuse({ code: 'missing', kind, message, found: '', expected: 'an element', problem }, this.box, step);
  }

  missing(key: string, isAttribute: boolean): MismatchReport {
    const elements: Name[] = [];
    for (const { name } of this.children()) noteName(elements, name);
    const attributes = this.box.attributes.map(({ name }) => name);
    const hint = missHint(this.plan.context.scope.key(key, isAttribute), isAttribute, elements, attributes);
    const message = `missing ${isAttribute ? `attribute ${key}` : `element <${key}>`} for ${this.label}${hint}`;
    const expected = isAttribute ? `the attribute ${key}` : `<${key}>`;
    const problem = `${this.session.subjectOf({ box: this.box })} lacks ${expected}`;
    return { code: 'missing', message, found: '', expected, problem };
  }
}

function orUndefined(value: unknown): never {
  return (value === OMITTED ? undefined : value) as never;
}
