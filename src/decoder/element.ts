import { type ElementBox, isElement, isNil, KeyedBox, textOf } from '../boxes/elements.js';
import { standaloneElement } from '../dom/standalone.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Plan, RecordPlan } from '../plan/plan.js';
import { decodeByHand } from './manual/by-hand.js';
import { decodeRecord } from './record.js';
import { decodeScalarElement } from './scalar.js';
import { type Demand, FAILED, Session } from './session.js';
import { selectSubtype } from './subtypes.js';

/** Sends each element to the code for its kind of plan. */
export class Decoding extends Session {
  decode(plan: Plan, box: ElementBox, path: CodingPath, demand: Demand): unknown {
    if (box.kind === 'keyed' && box.attributes.length > 0 && isNil(box) && !passesNil(plan)) {
      return this.decodeNil(plan, box, path, demand);
    }
    switch (plan.kind) {
      case 'scalar':
        return decodeScalarElement(this, plan, box, path, demand);
      case 'record':
        return decodeRecord(this, plan, box, path);
      case 'nullable':
        return this.decode(plan.plan, box, path, demand);
      case 'subtypes': {
        const subtype = selectSubtype(this, plan, box, path);
        return subtype === FAILED ? FAILED : this.decode(subtype.plan, box, path, demand);
      }
      case 'manual':
        return decodeByHand(this, plan, box, path);
      case 'named':
        return this.decodeNamed(plan.record, box, path);
      case 'kept':
        return standaloneElement(box, this.input?.source);
    }
  }

  private decodeNil(plan: Plan, box: KeyedBox, path: CodingPath, { label, optional }: Demand): unknown {
    if (box.load().some((child) => isElement(child) || !isBlank(textOf(child) ?? ''))) {
      return this.fail('dataCorrupted', `${label} is marked xsi:nil, but is not empty`, { box, path });
    }
    if (plan.kind === 'nullable') return null;
    if (optional) return undefined;
    const problem = `expected a value for ${label}, found xsi:nil: use nullable(type)`;
    return this.fail('valueNotFound', problem, { box, path });
  }

  private decodeNamed(record: RecordPlan, box: ElementBox, path: CodingPath): unknown {
    const holder = KeyedBox.around(box);
    holder.append(box);
    return decodeRecord(this, record, holder, path);
  }
}

/** Whether `xsi:nil` is for something inside the plan to read. */
function passesNil(plan: Plan): boolean {
  if (plan.kind === 'record') return plan.readsNil;
  return plan.kind === 'subtypes' || plan.kind === 'named' || plan.kind === 'kept';
}
