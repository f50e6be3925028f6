import { type ElementBox, GROUP, isElement, KeyedBox, nullOf, textOf } from '../boxes/elements.js';
import type { NullBox } from '../boxes/leaves.js';
import { clip } from '../describe.js';
import { standaloneElement } from '../dom/standalone.js';
import { isBlank } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Plan } from '../plan/plan.js';
import { holdsOwnNil, withoutNull } from '../plan/slots.js';
import { decodeByHand } from './manual/by-hand.js';
import { OMITTED, UNREPAIRED } from './mismatches/recovery.js';
import { foreignType, isData, nilWithContent, reportUnknownAttribute } from './mismatches/unknown.js';
import { decodeRecord } from './record/record.js';
import { decodeScalarElement } from './scalar.js';
import { type FieldInfo, Session } from './session.js';
import { decodeSubtype } from './subtypes.js';

/** Sends each element to the code for its kind of plan. */
export class Decoding extends Session {
  decode(plan: Plan, box: ElementBox, path: CodingPath, field: FieldInfo): unknown {
    const nil = box.kind === 'keyed' ? nullOf(box) : undefined;
    if (nil !== undefined && !passesNil(plan, box)) return this.decodeNil(plan, nil, box, path, field);
    return this.decodeContent(plan, box, path, field);
  }

  private decodeContent(plan: Plan, box: ElementBox, path: CodingPath, field: FieldInfo): unknown {
    switch (plan.kind) {
      case 'scalar':
        return decodeScalarElement(this, plan, box, path, field);
      case 'record':
        return decodeRecord(this, plan, box, path);
      case 'nullable':
        return this.decode(plan.plan, box, path, field);
      case 'subtypes':
        return decodeSubtype(this, plan, box, path, field);
      case 'manual':
        return decodeByHand(this, plan, box, path);
      case 'named':
        return decodeRecord(this, plan.record, holderOf(box), path);
      case 'kept':
        return standaloneElement(box, plan.loadXmldom, this.input?.source);
    }
  }

  private decodeNil(plan: Plan, { marker }: NullBox, box: ElementBox, path: CodingPath, field: FieldInfo): unknown {
    const { label, optional } = field;
    const at = { box, path };
    const inner = withoutNull(plan);
    const instead = (text: string): unknown => this.decodeInstead(text, plan, at, field);
    if (box.load().some((child) => isElement(child) || !isBlank(textOf(child) ?? ''))) {
      // Going on, the content counts and the mark does not.
      const value = this.recover(
        nilWithContent(this, `${label} is marked xsi:nil, but is not empty`, box),
        at,
        UNREPAIRED,
        instead,
      );
      if (value !== UNREPAIRED) return value;
      (box as KeyedBox).attributes = box.attributes.filter(({ name }) => name !== marker);
      return this.decodeContent(inner, box, path, field);
    }
    const others = inner.kind === 'scalar' ? [] : box.attributes.filter(({ name }) => name !== marker && isData(name));
    const hasChildren = inner.kind === 'record' && inner.routeCount > 0;
    const keeper = `give the class ${hasChildren ? 'a field for the attribute xsi:nil' : '@XMLText(nullable(…))'}`;
    if (plan.kind !== 'nullable' && !optional) {
      const advice = others.length > 0 ? `${keeper}, which keeps its attributes` : 'use nullable(type)';
      const message = `expected a value for ${label}, found xsi:nil: ${advice}, or if the model is generated, make the element nillable in its schema`;
      const expected = inner.kind === 'scalar' ? inner.codec.description : 'a value';
      const problem = `${this.subjectOf(at)} is marked xsi:nil, but must have a value`;
      return this.recover({ code: 'nil', message, found: '', expected, problem }, at, OMITTED, instead);
    }
    if (this.settings.refusesUnknown) {
      const type = inner.kind === 'scalar' ? undefined : foreignType(inner, box);
      for (const attribute of type ? [...others, type] : others) {
        const loss = `${label} is marked xsi:nil, so its attribute ${clip(attribute.name.qualified)} would be lost`;
        reportUnknownAttribute(this, `${loss}: ${keeper} (unknownKeys is 'throw')`, { box, path, attribute });
      }
    }
    return plan.kind === 'nullable' ? null : undefined;
  }
}

/** A choice that is selected by an element's own name reads that element as the one child of a holder. */
function holderOf(box: ElementBox): ElementBox {
  if (box.name === GROUP) return box;
  const holder = KeyedBox.around(box);
  holder.append(box);
  return holder;
}

/** Whether `xsi:nil` is for something inside the plan to read. */
function passesNil(plan: Plan, box: ElementBox): boolean {
  if (plan.kind === 'nullable') return holdsOwnNil(plan.plan, box.attributes);
  if (plan.kind === 'record') return plan.readsNil;
  return plan.kind === 'subtypes' || plan.kind === 'named' || plan.kind === 'kept';
}
