import { type Content, type ElementBox, isElement, isNil, SingleKeyedBox } from '../boxes/elements.js';
import { NullBox } from '../boxes/leaves.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import type { Plan, RecordPlan } from '../plan/plan.js';
import { encodeChild } from './children.js';
import { fail } from './failures.js';
import { keptElement } from './kept.js';
import { encodeByHand } from './manual/by-hand.js';
import type { EncoderSettings } from './options.js';
import { encodeRecord } from './record.js';
import { encodeScalar, textContent } from './scalar.js';
import type { Session } from './session.js';
import { encodeSubtype } from './subtypes.js';
import { addDeclarations, markNil, newBox } from './tags.js';

/** Sends each value to the code for its kind of plan. */
export class Encoding implements Session {
  constructor(readonly settings: EncoderSettings) {}

  encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox {
    switch (plan.kind) {
      case 'scalar': {
        const text = encodeScalar(this, plan, value, path, label);
        return new SingleKeyedBox(
          name,
          text === '' ? NullBox.instance : textContent(this, plan, text),
          undefined,
          path,
        );
      }
      case 'record':
        if (plan.slots.length === 0 && plan.shape === undefined) {
          return new SingleKeyedBox(name, NullBox.instance, undefined, path);
        }
        return encodeRecord(this, plan, value, name, path, label);
      case 'nullable': {
        if (value !== null) {
          const box = this.encode(plan.plan, value, name, path, label);
          return isNil(box) ? fail(`${label} has xsi:nil of its own, so it would read back as null`, path) : box;
        }
        const box = markNil(newBox(name, path), plan.scope, path);
        if (plan.plan.kind === 'record') addDeclarations(box, plan.plan.declarations);
        return box;
      }
      case 'subtypes':
        return encodeSubtype(this, plan, value, name, path, label);
      case 'manual':
        return encodeByHand(this, plan, value, name, path, label);
      case 'named':
        return this.encodeNamed(plan.record, value, path, label);
      case 'kept':
        return keptElement(value, path, label, this.settings.strips);
    }
  }

  /** The element of the selected case, which has a name of its own. */
  private encodeNamed(record: RecordPlan, value: unknown, path: CodingPath, label: string): ElementBox {
    let content: Content = encodeChild(this, record, record.slots[0].target!, value, path);
    while (typeof content !== 'string' && content.kind === 'choice') content = content.payload;
    return isElement(content) ? content : fail(`${label} is text, but here it must be an element`, path);
  }
}
