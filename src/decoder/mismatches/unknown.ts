// What no field claims. It is skipped in silence, unless `unknownKeys` is `'throw'`.

import { type Attribute, type ElementBox, isElement, textInside } from '../../boxes/elements.js';
import { clip, describe } from '../../describe.js';
import type { DecodingErrorKind } from '../../errors.js';
import { trimSpace } from '../../keys/characters.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { KeyTable } from '../../keys/key.js';
import { Name } from '../../keys/name.js';
import { nearMiss } from '../../keys/near-miss.js';
import type { Plan, RecordPlan, Route } from '../../plan/plan.js';
import { withoutNull } from '../../plan/slots.js';
import { isOwnTypeName } from '../../plan/subtypes.js';
import type { ErrorLocation, Session } from '../session.js';
import { missHint } from './hints.js';
import type { MismatchReport } from './recovery.js';

const NO_SUGGESTION = " (unknownKeys is 'throw')";

/** An element that is being decoded, and the values of its slots so far. */
interface Parent {
  readonly session: Session;
  readonly plan: RecordPlan;
  readonly box: ElementBox;
  readonly path: CodingPath;
  readonly values: readonly unknown[];
}

export function skipElement(parent: Parent, child: ElementBox): void {
  const { session, plan, box, path } = parent;
  if (!session.settings.refusesUnknown) return;
  const found = child.name.qualified;
  const message = `unknown element <${clip(found)}> in ${plan.label}${likelyCause(parent, child)}`;
  const meant = nearName(found, plan.elements);
  const problem = `<${clip(found)}> is not allowed in ${session.subjectOf({ box })}`;
  session.report(
    { code: 'unknown', message, found, expected: meant ? `<${meant}>` : '', problem },
    { box: child, path },
  );
}

function likelyCause({ plan, box, path, values }: Parent, child: ElementBox): string {
  const { name } = child;
  const shown = clip(name.qualified);
  const namesake = plan.elements.namesakes(name).at(0);
  if (namesake) return missHint(namesake.key, false, [name], []);
  const grandchild = child.load().find(isElement);
  const inner = grandchild && plan.elements.find(grandchild.name);
  if (inner) {
    return `: it holds <${clip(grandchild.name.qualified)}>, so ${inner.slot.label} may need wrapper: '${shown}'`;
  }
  const suggestion = suggest(name.qualified, plan.elements);
  // A list that takes its wrapper for its one item meets the real items inside that.
  const isBareItem =
    typeof path.key === 'number' && plan.role === 'element' && values.every((value) => value === undefined);
  if (!isBareItem || suggestion !== NO_SUGGESTION) return suggestion;
  const outer = clip(box.name.qualified);
  return `${suggestion}: if <${outer}> is around the items, give the list { wrapper: '${outer}', key: '${shown}' }`;
}

/** Whether an attribute says something of its own, and not how to read the element. */
export function isData(name: Name): boolean {
  return name.declares === undefined && !name.isSchemaInstance(name.local) && name.qualified !== 'xml:space';
}

type AttributeLocation = ErrorLocation & { readonly attribute: Attribute };

/** `holder` is the record of the attribute's element, or the route of a scalar. */
export function refuseAttribute(session: Session, holder: RecordPlan | Route, at: AttributeLocation): void {
  const { name, value } = at.attribute;
  const plan = holder.kind === 'record' ? holder : undefined;
  if (isData(name)) {
    const message = `unknown attribute ${clip(name.qualified)} in ${holder.label}`;
    reportUnknownAttribute(session, message + suggest(name.qualified, plan?.attributes), at);
  } else if (plan && name.isSchemaInstance('type') && foreignType(plan, at.box)) {
    const remedy = 'give it subtypes, or if that is its own name, a typeName';
    const message = `${plan.label} has no subtypes, so xsi:type=${describe(value)} would be lost: ${remedy}`;
    const problem = `${session.subjectOf({ box: at.box })} has the unknown ${clip(name.qualified)} ${describe(value)}`;
    session.report(
      { code: 'subtype', kind: 'dataCorrupted', message: message + NO_SUGGESTION, found: value, expected: '', problem },
      at,
    );
  }
}

export function reportUnknownAttribute(
  session: Session,
  message: string,
  at: AttributeLocation,
  kind?: DecodingErrorKind,
): void {
  const problem = `${session.subjectOf(at)} is not allowed`;
  session.report({ code: 'unknown', kind, message, found: at.attribute.name.qualified, expected: '', problem }, at);
}

/** The element's `xsi:type`, if it names another type than the declared class. */
export function foreignType(plan: Plan, box: ElementBox): Attribute | undefined {
  const attribute = box.attributes.find(({ name }) => name.isSchemaInstance('type'));
  const declared = plan.kind === 'subtypes' ? plan.base : plan.kind === 'record' ? plan.shape : undefined;
  if (!attribute || !declared) return undefined;
  return isOwnTypeName(declared.model, Name.written(trimSpace(attribute.value)).local) ? undefined : attribute;
}

/** A scalar has no fields, so nothing claims the attributes of its element. */
export function refuseScalarAttributes(session: Session, route: Route, box: ElementBox, path: CodingPath): void {
  const { plan } = route;
  if (withoutNull(plan).kind !== 'scalar') return;
  for (const attribute of box.attributes) refuseAttribute(session, route, { box, path, attribute });
}

export function unknownText(session: Session, message: string, found: string, box: ElementBox): MismatchReport {
  const problem = `the text ${describe(found)} is not allowed in ${session.subjectOf({ box })}`;
  return { code: 'unknown', message, found, expected: '', problem };
}

export function nilWithContent(session: Session, message: string, box: ElementBox): MismatchReport {
  const problem = `${session.subjectOf({ box })} is marked xsi:nil, but is not empty`;
  return { code: 'nil', kind: 'dataCorrupted', message, found: textInside(box), expected: 'no content', problem };
}

function nearName(name: string, known: KeyTable<unknown> | undefined): string | undefined {
  return nearMiss(name, known?.keys.map((key) => key.name.qualified) ?? []);
}

function suggest(name: string, known: KeyTable<unknown> | undefined): string {
  const meant = nearName(name, known);
  return meant === undefined ? NO_SUGGESTION : `: the model has ${meant}`;
}
