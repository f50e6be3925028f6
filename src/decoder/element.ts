import { type ElementBox, GROUP, isElement, KeyedBox, nullOf, textOf } from '../boxes/elements.js';
import type { NullBox } from '../boxes/leaves.js';
import { clip } from '../describe.js';
import { standaloneElement } from '../dom/standalone.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { holdsOwnNil } from '../plan/own-nil.js';
import type { Plan, RecordPlan } from '../plan/plan.js';
import { decodeByHand } from './manual/by-hand.js';
import { decodeRecord } from './record.js';
import { decodeScalarElement } from './scalar.js';
import { type Demand, FAILED, Session } from './session.js';
import { selectSubtype } from './subtypes.js';
import { isData } from './unknown.js';

/** Sends each element to the code for its kind of plan. */
export class Decoding extends Session {
  decode(plan: Plan, box: ElementBox, path: CodingPath, demand: Demand): unknown {
    const nothing = box.kind === 'keyed' ? nullOf(box) : undefined;
    if (nothing !== undefined && !passesNil(plan, box)) return this.decodeNull(plan, nothing, box, path, demand);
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
        return standaloneElement(box, plan.loadXmldom, this.input?.source);
    }
  }

  private decodeNull(plan: Plan, { marker }: NullBox, box: ElementBox, path: CodingPath, demand: Demand): unknown {
    const { label, optional } = demand;
    if (box.load().some((child) => isElement(child) || !isBlank(textOf(child) ?? ''))) {
      return this.fail('dataCorrupted', `${label} is marked xsi:nil, but is not empty`, { box, path });
    }
    const inner = plan.kind === 'nullable' ? plan.plan : plan;
    const others = inner.kind === 'scalar' ? [] : box.attributes.filter(({ name }) => name !== marker && isData(name));
    const hasChildren = inner.kind === 'record' && inner.routeCount > 0;
    const keeper = `give the class ${hasChildren ? 'a field for the attribute xsi:nil' : '@XMLText(nullable(…))'}`;
    if (plan.kind !== 'nullable' && !optional) {
      const advice = others.length > 0 ? `${keeper}, which keeps its attributes` : 'use nullable(type)';
      return this.fail('valueNotFound', `expected a value for ${label}, found xsi:nil: ${advice}`, { box, path });
    }
    if (others.length > 0 && this.settings.refusesUnknown) {
      const [attribute] = others;
      const loss = `${label} is marked xsi:nil, so its attribute ${clip(attribute.name.qualified)} would be lost`;
      return this.fail('dataCorrupted', `${loss}: ${keeper} (unknownKeys is 'throw')`, { box, path, attribute });
    }
    return plan.kind === 'nullable' ? null : undefined;
  }

  /** `box` is one element, or a group that holds those of a sequence. */
  private decodeNamed(record: RecordPlan, box: ElementBox, path: CodingPath): unknown {
    if (box.name === GROUP) return decodeRecord(this, record, box, path);
    const holder = KeyedBox.around(box);
    holder.append(box);
    return decodeRecord(this, record, holder, path);
  }
}

/** Whether `xsi:nil` is for something inside the plan to read. */
function passesNil(plan: Plan, box: ElementBox): boolean {
  if (plan.kind === 'nullable') return holdsOwnNil(plan.plan, box.attributes);
  if (plan.kind === 'record') return plan.readsNil;
  return plan.kind === 'subtypes' || plan.kind === 'named' || plan.kind === 'kept';
}
