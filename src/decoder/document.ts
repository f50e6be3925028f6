// Which element of a document a top-level type is read from.

import { type ElementBox, GROUP, isElement, type KeyedBox } from '../boxes/elements.js';
import type { UnkeyedBox } from '../boxes/groups.js';
import { clip } from '../describe.js';
import { DecodingError, LimitError, withinStack } from '../errors.js';
import { CodingPath } from '../keys/coding-path.js';
import { labelOf } from '../model/labels.js';
import { resolveType } from '../model/resolve.js';
import type { NamedPlan, Plan, RecordPlan } from '../plan/plan.js';
import type { DecodeOptions } from './options.js';
import { endsInAnyName, Selector, wrongRoot } from './selector.js';
import { type Demand, required, type Session } from './session.js';
import { SelectedGroups } from './views.js';

/** A top-level type, compiled. */
export interface Target {
  readonly plan: Plan;
  readonly demand: Demand;
  /** For a choice among elements that were selected whatever their names: its plan for one that is itself a case. */
  readonly asCase?: NamedPlan;
}

export function targetOf(session: Session, type: unknown, isAnyName = false): Target {
  const label = labelOf(type);
  const plan = session.settings.context.plan(type, label);
  const isChoice = isAnyName && plan.kind === 'record' && resolveType(type, label).xmlType === 'choice';
  return { plan, demand: required(label), asCase: isChoice ? { kind: 'named', record: plan } : undefined };
}

/** The boxes that the values of `target` are read from: the selected elements, with each sequence as one. */
export function recordsOf(target: Target, elements: UnkeyedBox<ElementBox>): Records {
  const choice = choiceWithGroups(target);
  return choice ? new SelectedGroups(elements, choice) : elements;
}

/** The choice that the selected elements are cases of, if a case may take several of them. */
export function choiceWithGroups({ plan, asCase }: Target): RecordPlan | undefined {
  const choice = plan.kind === 'named' ? plan.record : asCase?.record;
  return choice?.slots[0].hasGroups ? choice : undefined;
}

export type Records = UnkeyedBox<ElementBox> & { readonly held?: ElementBox | undefined };

export function decodeTarget(session: Session, target: Target, box: ElementBox, path: CodingPath): unknown {
  const { plan, demand, asCase } = target;
  const chosen = asCase && (box.name === GROUP || asCase.record.elements.find(box.name)) ? asCase : plan;
  return withinStack(() => session.decode(chosen, box, path, demand), 'the document or the model');
}

export function decodeDocument(session: Session, type: unknown, document: KeyedBox, options: DecodeOptions): unknown {
  const { path, fragment: isFragment = false } = options;
  const { context } = session.settings;
  if (path !== undefined) {
    const resolved = resolveType(type, 'the type');
    if (resolved.xmlType !== 'list') {
      const one = targetOf(session, type, endsInAnyName(path));
      return decodeOne(session, one, new Selector(session, document, path, { isFragment }), {
        isFlag: resolved.xmlType === 'flag',
      });
    }
    const item = targetOf(session, resolved.type, endsInAnyName(path));
    return decodeAll(session, item, new Selector(session, document, path, { isFragment, item: item.plan }));
  }

  const target = targetOf(session, type);
  const rootKey = context.rootKey(type);
  if (isFragment && !rootKey) {
    // The document stands in for the root, and its top-level elements for the root's children.
    const plan = target.plan.kind === 'named' ? target.plan.record : target.plan;
    return decodeTarget(session, { ...target, plan }, document, CodingPath.root);
  }
  const isRoot = (box: ElementBox): boolean => {
    if (!rootKey || rootKey.matches(box.name, context.matching)) return true;
    if (isFragment) return false;
    throw wrongRoot(session, rootKey, box, target.demand.label);
  };
  // The reader sees to it that a whole document has one root. A fragment or a DOM may have any number.
  const root = isFragment || !session.input ? undefined : firstElement(document);
  if (root && isRoot(root)) return decodeTarget(session, target, root, CodingPath.root);
  return decodeOne(session, target, new Selector(session, document, '*', { isFragment }), { admits: isRoot });
}

function firstElement(document: KeyedBox): ElementBox | undefined {
  for (let index = 0; ; index++) {
    const child = document.child(index, false);
    if (child === undefined || isElement(child)) return child;
  }
}

function decodeAll(session: Session, target: Target, selector: Selector): unknown[] {
  const items: unknown[] = [];
  const records = recordsOf(target, selector);
  for (let box; (box = records.item(items.length));) {
    try {
      items.push(decodeTarget(session, target, box, CodingPath.root.to(items.length)));
    } catch (thrown) {
      // A stream reads a record whole before it decodes it, so bad syntax in the same record comes first.
      const isAboutValue = thrown instanceof LimitError && thrown.limit === 'maxScalarLength';
      if (thrown instanceof DecodingError || isAboutValue) box.load();
      throw thrown;
    }
  }
  return items;
}

function decodeOne(
  session: Session,
  target: Target,
  selector: Selector,
  { admits, isFlag }: { admits?: (box: ElementBox) => boolean; isFlag?: boolean },
): unknown {
  const { duplicateKeys } = session.settings;
  let value: unknown;
  let count = 0;
  const records = recordsOf(target, selector);
  for (let index = 0, box; (box = records.item(index)); index++) {
    if (admits && !admits(box)) continue;
    if (count++ === 0 || duplicateKeys === 'last') {
      value = decodeTarget(session, target, box, CodingPath.root);
    } else if (duplicateKeys === 'throw') {
      const { name } = box.name === GROUP ? (box.child(0, false) as ElementBox) : box;
      const problem = `<${clip(name.qualified)}> appears more than once: decode a list, or set duplicateKeys`;
      session.fail('dataCorrupted', problem, { box, path: CodingPath.root });
    }
  }
  if (count > 0) return value;
  if (isFlag) return false;
  throw selector.miss();
}
