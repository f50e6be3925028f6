// The report for a required slot that nothing filled.

import { type ElementBox, GROUP, isNameless } from '../../boxes/elements.js';
import { clip, listFirst } from '../../describe.js';
import type { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import type { RecordPlan, Route, Slot } from '../../plan/plan.js';
import { htmlHint } from '../../xml/not-xml.js';
import type { Session } from '../session.js';
import { listNames, missHint } from './hints.js';
import { namespaceReport } from './namespaces.js';
import type { MismatchReport } from './recovery.js';
import { isData } from './unknown.js';

/** An element that is being decoded. */
export interface DecodedParent {
  readonly session: Session;
  readonly plan: RecordPlan;
  readonly box: ElementBox;
  readonly rare: { readonly unclaimed: readonly Name[] | undefined } | undefined;
}

/** `unclaimed` are the children that may be the missing one, misspelt or in another namespace. */
export function missingReport(
  parent: DecodedParent,
  slot: Slot,
  label: string,
  unclaimed: readonly Name[] = parent.rare?.unclaimed ?? [],
): MismatchReport {
  const { session, box, plan } = parent;
  const attributes = box.attributes.map(({ name }) => name).filter((name) => !plan.attributes.find(name));
  const routes = routesOf(slot);
  const isCase = slot.target !== undefined && (slot.target.kind === 'choice' || !slot.target.key);
  const message = isCase
    ? describeMissingCase(parent, slot, label, unclaimed)
    : describeMissing(box, slot, label, unclaimed, attributes);
  for (const key of slot.target ? routes.flatMap(keysOf) : [slot.attribute!]) {
    const namesake = (slot.target ? unclaimed : attributes.filter(isData)).find(
      ({ local }) => local === key.name.local,
    );
    if (!namesake) continue;
    const shown = slot.target ? `<${clip(namesake.qualified)}>` : `the attribute ${clip(namesake.qualified)}`;
    return namespaceReport(message, shown, namesake, key);
  }
  const expected = describeWanted(slot);
  const found = isCase ? (unclaimed[0]?.qualified ?? '') : '';
  const isOwnName = isNameless(box) && box.name !== GROUP && found !== '';
  const group = box.name === GROUP ? `${describeParent(box).slice(' in '.length)} in ` : '';
  const problem = isOwnName
    ? `<${clip(found)}> is not ${expected}`
    : `${group}${session.subjectOf({ box })} lacks ${expected}`;
  return { code: 'missing', message, found, expected, problem };
}

/** What a slot takes, in the document's names. */
export function describeWanted(slot: Slot): string {
  if (!slot.target) return `the attribute ${slot.attribute!.name.qualified}`;
  const names = [...new Set(routesOf(slot).flatMap(namesOf))];
  return names.length > 1 ? `one of ${listFirst(names, 40, String)}` : names[0];
}

function describeMissing(
  box: ElementBox,
  { target, attribute }: Slot,
  label: string,
  unclaimed: readonly Name[],
  attributes: readonly Name[],
): string {
  const key = (target as Route | undefined)?.key ?? attribute!;
  const name = key.name.qualified;
  const what = target ? `element <${name}>${attribute ? ` or attribute ${name}` : ''}` : `attribute ${name}`;
  const hint = missHint(key, !target, unclaimed, attributes) || (isAtTop(box) ? htmlHint(box.name) : '');
  return `missing ${what} for ${label}${describeParent(box)}${hint}`;
}

function describeMissingCase(
  { box, plan }: DecodedParent,
  slot: Slot,
  label: string,
  unclaimed: readonly Name[],
): string {
  const routes = routesOf(slot);
  const selectsRoot = isAtTop(box) && isNameless(box);
  const root = selectsRoot ? unclaimed[0] : isAtTop(box) && box.name;
  const hints = routes.flatMap(keysOf).map((key) => missHint(key, false, unclaimed, []));
  if (root && !plan.shape && plan.elements.find(root)) {
    hints.unshift(
      `: <${clip(root.qualified)}> is the root itself, so decode XMLChoice(choice(…)), which reads the root's name`,
    );
  }
  const hint = hints.find(Boolean) ?? (root ? htmlHint(root) : '');
  const cases = routes.flatMap(namesOf).join(', ');
  const place = selectsRoot ? 'as the root' : `for ${label}`;
  return `expected one of ${cases} ${place}, found ${listNames(unclaimed) || 'none'}${hint}`;
}

function routesOf({ target }: Slot): readonly Route[] {
  if (!target) return [];
  return target.kind === 'choice' ? target.routes : [target];
}

function namesOf(route: Route): string[] {
  const names = keysOf(route).map((key) => `<${key.name.qualified}>`);
  if (names.length > 0) return [...new Set(names)];
  return [route.takes === 'text' ? 'text' : 'any element'];
}

function keysOf(route: Route): Key[] {
  if (route.takes === 'group') return (route.plan as RecordPlan).elements.keys;
  return route.key ? [route.key] : [];
}

function describeParent(box: ElementBox): string {
  if (!isNameless(box)) return ` in <${clip(box.name.qualified)}>`;
  if (box.name !== GROUP) return '';
  return ` in the group that starts with <${clip((box.child(0, false) as ElementBox).name.qualified)}>`;
}

/** Whether the box is the root element, or is outside it. */
function isAtTop(box: ElementBox): boolean {
  return box.parent?.parent === undefined && box.name !== GROUP;
}
