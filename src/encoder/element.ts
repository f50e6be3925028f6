import { type ElementBox, flatten, isElement, isNil, SingleKeyedBox } from '../boxes/elements.js';
import { NullBox } from '../boxes/leaves.js';
import type { Fault } from '../boxes/output-checks.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Plan, RecordPlan, ScalarPlan } from '../plan/plan.js';
import { holdsOwnNil } from '../plan/slots.js';
import type { Site } from '../scalars/codec.js';
import { encodeChild } from './children.js';
import { nameInDocument, Reporter, type Subject } from './failures.js';
import { encodeKept } from './kept.js';
import { encodeByHand } from './manual/by-hand.js';
import type { EncoderSettings } from './options.js';
import { encodeRecord } from './record.js';
import { encodeScalar, encodeScalarElement } from './scalar.js';
import { OMITTED, repairElement, type Session } from './session.js';
import { encodeSubtype } from './subtypes.js';
import { addDeclarations, asKeyed, nullIn } from './tags.js';

/** Sends each value to the code for its kind of plan. */
export class Encoding implements Session {
  readonly reporter: Reporter;
  ignoresLayout = false;
  byHand: Session['byHand'] = undefined;

  constructor(readonly settings: EncoderSettings) {
    this.reporter = new Reporter(settings.onMismatch);
  }

  encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox {
    switch (plan.kind) {
      case 'scalar':
        return encodeScalarElement(this, plan, value, name, path, label);
      case 'record':
        if (plan.shape === undefined && plan.slots.length === 0) {
          return new SingleKeyedBox(name, NullBox.instance, undefined, path);
        }
        return encodeRecord(this, plan, value, name, path, label);
      case 'nullable':
        return this.encodeNullable(plan, value, name, path, label);
      case 'subtypes':
        return encodeSubtype(this, plan, value, name, path, label);
      case 'manual':
        return encodeByHand(this, plan, value, name, path, label);
      case 'named':
        return this.encodeNamed(plan.record, value, path, label);
      case 'kept':
        return encodeKept(this, value, path, label);
    }
  }

  scalar(plan: ScalarPlan, value: unknown, site: Site, path: CodingPath, label: string, subject?: Subject): string {
    return encodeScalar(this, plan, value, site, path, label, subject);
  }

  private encodeNullable(
    plan: Extract<Plan, { kind: 'nullable' }>,
    value: unknown,
    name: Name,
    path: CodingPath,
    label: string,
  ): ElementBox {
    if (value === null) {
      const box = new SingleKeyedBox(name, nullIn(plan.scope), undefined, path);
      const declarations = plan.plan.kind === 'record' ? plan.plan.declarations : undefined;
      return declarations ? addDeclarations(asKeyed(box), declarations) : box;
    }
    const box = this.encode(plan.plan, value, name, path, label);
    if (!isNil(box) || holdsOwnNil(plan.plan, box.attributes)) return box;
    const fault: Fault = {
      code: 'nil',
      expected: 'a value that is not nil',
      problem: `${nameInDocument(name)} has a value, but is marked xsi:nil`,
      message: `${label} has xsi:nil of its own, so it would read back as null`,
    };
    return repairElement(this, fault, plan, value, name, path, label) ?? box;
  }

  /** The element of the selected case, which has a name of its own. */
  private encodeNamed(record: RecordPlan, value: unknown, path: CodingPath, label: string): ElementBox {
    const contents = flatten(encodeChild(this, record, record.slots[0].target!, value, path));
    const [first] = contents;
    if (contents.length === 1 && isElement(first)) return first;
    if (contents.length === 1 && first === '') return OMITTED;
    const problem = `is ${contents.length === 1 ? 'text' : 'a sequence'}, but here it must be an element`;
    const fault = { expected: 'an element', problem: `the content ${problem}`, message: `${label} ${problem}` };
    this.reporter.report({ code: 'value', ...fault }, path);
    return OMITTED;
  }
}
