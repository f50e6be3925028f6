// Which element of a document a top-level type is read from.

import { type ElementBox, GROUP, isElement, type KeyedBox } from '../../boxes/elements.js';
import type { UnkeyedBox } from '../../boxes/groups.js';
import { clip } from '../../describe.js';
import { DecodingError, LimitError, withinStack } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import type { ModelScope } from '../../keys/model-scope.js';
import type { Name } from '../../keys/name.js';
import { labelOf } from '../../model/labels.js';
import { resolveType } from '../../model/resolve.js';
import type { NamedPlan, Plan, RecordPlan } from '../../plan/plan.js';
import { OMITTED } from '../mismatches/recovery.js';
import type { DecodeOptions } from '../options.js';
import { SelectedGroups } from '../record/views.js';
import { type FieldInfo, required, type Session } from '../session.js';
import { adoptRoot, endsInAnyName, Selector } from './selector.js';

/** A top-level type, compiled. */
export interface Target {
  readonly plan: Plan;
  readonly field: FieldInfo;
  /** For a choice among elements that were selected whatever their names: its plan for one that is itself a case. */
  readonly asCase?: NamedPlan;
  /** The prefixes that its class binds. */
  readonly scope: ModelScope;
}

export function targetOf(session: Session, type: unknown, isAnyName = false): Target {
  const label = labelOf(type);
  const { context } = session.settings;
  const plan = context.plan(type, label);
  const isChoice = isAnyName && plan.kind === 'record' && resolveType(type, label).xmlType === 'choice';
  const asCase = isChoice ? ({ kind: 'named', record: plan } as const) : undefined;
  return { plan, field: required(label), asCase, scope: context.scopeOf(type) };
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

/** The value of one selected element, or `OMITTED`. `isWhole` says that it is all of a document. */
export function decodeTarget(
  session: Session,
  target: Target,
  box: ElementBox,
  path: CodingPath,
  isWhole = session.input !== undefined && box.parent?.parent === undefined,
): unknown {
  const { plan, field, asCase } = target;
  const chosen = asCase && (box.name === GROUP || asCase.record.elements.find(box.name)) ? asCase : plan;
  const { strict } = session;
  const decode = (): unknown => session.decode(chosen, box, path, field);
  return withinStack(
    strict ? () => strict.run(chosen, box, path, isWhole, decode) : decode,
    'the document or the model',
  );
}

export function decodeDocument(session: Session, type: unknown, document: KeyedBox, options: DecodeOptions): unknown {
  const value =
    options.path === undefined
      ? decodeRoot(session, type, document, options)
      : decodeAtPath(session, type, document, options);
  return value === OMITTED ? undefined : value;
}

function decodeAtPath(session: Session, type: unknown, document: KeyedBox, options: DecodeOptions): unknown {
  const { path, fragment: isFragment = false } = options;
  const resolved = resolveType(type, 'the type');
  const isList = resolved.xmlType === 'list';
  const target = targetOf(session, isList ? resolved.type : type, endsInAnyName(path));
  const item = isList ? target.plan : undefined;
  const selector = new Selector(session, document, path!, { isFragment, item, scope: target.scope });
  if (isList) return decodeAll(session, target, selector);
  const found = decodeOne(session, target, selector);
  if (found) return found.value;
  if (resolved.xmlType === 'flag') return false;
  return session.recoverFrom(selector.miss());
}

function decodeRoot(session: Session, type: unknown, document: KeyedBox, options: DecodeOptions): unknown {
  const { fragment: isFragment = false } = options;
  const { context } = session.settings;
  const target = targetOf(session, type);
  const rootKey = context.rootKey(type);
  if (isFragment && !rootKey) {
    // The document stands in for the root, and its top-level elements for the root's children.
    const plan = target.plan.kind === 'named' ? target.plan.record : target.plan;
    return decodeTarget(session, { ...target, plan }, document, CodingPath.root, true);
  }
  const acceptRoot = (box: ElementBox): boolean => {
    if (rootKey && !rootKey.matches(box.name, context.matching)) {
      if (isFragment) return false;
      adoptRoot(session, rootKey, box, target.field.label);
    } else if (target.plan.kind === 'named' && !mayBeCase(target.plan.record, box.name)) {
      // There is nothing to go on with, so the mismatch is thrown.
      session.listener = undefined;
    }
    return true;
  };
  // The reader sees to it that a whole document has one root. A fragment or a DOM may have any number.
  const root = isFragment || !session.input ? undefined : firstElement(document);
  if (root && acceptRoot(root)) return decodeTarget(session, target, root, CodingPath.root);
  const selector = new Selector(session, document, '*', { isFragment });
  const found = decodeOne(session, target, selector, acceptRoot);
  if (!found) throw selector.miss();
  return found.value;
}

function mayBeCase({ elements, otherElements }: RecordPlan, name: Name): boolean {
  return otherElements !== undefined || elements.find(name) !== undefined || elements.namesakes(name).length > 0;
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
  for (let index = 0, box; (box = records.item(index)); index++) {
    try {
      const item = decodeTarget(session, target, box, CodingPath.root.toItem(items.length, index));
      if (item !== OMITTED) items.push(item);
    } catch (thrown) {
      // A stream reads a record whole before it decodes it, so bad syntax in the same record comes first.
      const isAboutValue = thrown instanceof LimitError && thrown.limit === 'maxScalarLength';
      if (thrown instanceof DecodingError || isAboutValue) box.load();
      throw thrown;
    }
  }
  return items;
}

/** Undefined if no element is selected. */
function decodeOne(
  session: Session,
  target: Target,
  selector: Selector,
  admits?: (box: ElementBox) => boolean,
): { value: unknown } | undefined {
  const { duplicateKeys } = session.settings;
  let found: { value: unknown } | undefined;
  const records = recordsOf(target, selector);
  for (let index = 0, box; (box = records.item(index)); index++) {
    if (admits && !admits(box)) continue;
    if (!found || duplicateKeys === 'last') {
      found = { value: decodeTarget(session, target, box, CodingPath.root, admits && true) };
    } else if (duplicateKeys === 'throw') {
      const { qualified } = (box.name === GROUP ? (box.child(0, false) as ElementBox) : box).name;
      const problem = `<${clip(qualified)}> appears more than once`;
      const message = `${problem}: decode a list, or set duplicateKeys`;
      const report = { code: 'repeated', message, found: qualified, expected: 'only one', problem } as const;
      found.value = session.recover(report, { box, path: CodingPath.root }, found.value);
    }
  }
  return found;
}
