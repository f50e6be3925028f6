// The message for a required slot that nothing filled.

import { type ElementBox, GROUP, isNameless } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { Key } from '../keys/key.js';
import type { RecordPlan, Route, Slot } from '../plan/plan.js';
import { htmlHint } from '../xml/not-xml.js';
import type { Findings } from './findings.js';
import { listNames, missHint } from './hints.js';

export function describeMissing(found: Findings, { target, attribute }: Slot, label: string): string {
  if (target && (target.kind === 'choice' || !target.key)) {
    return describeMissingCase(found, target.kind === 'choice' ? target.routes : [target], label);
  }
  const { box, plan } = found;
  const unclaimed = found.rare?.unclaimed ?? [];
  const attributes = box.attributes.map(({ name }) => name).filter((name) => !plan.attributes.find(name));
  const key = target?.key ?? attribute!;
  const name = key.name.qualified;
  const what = target ? `element <${name}>${attribute ? ` or attribute ${name}` : ''}` : `attribute ${name}`;
  const hint = missHint(key, !target, unclaimed, attributes) || (isAtTop(found) ? htmlHint(box.name) : '');
  const place = describePlace(box);
  return `missing ${what} for ${label}${place}${hint}`;
}

function describeMissingCase(found: Findings, routes: readonly Route[], label: string): string {
  const { box } = found;
  const unclaimed = found.rare?.unclaimed ?? [];
  const selectsRoot = isAtTop(found) && isNameless(box);
  const root = selectsRoot ? unclaimed[0] : isAtTop(found) && box.name;
  const hints = routes.flatMap(keysOf).map((key) => missHint(key, false, unclaimed, []));
  const hint = hints.find(Boolean) ?? (root ? htmlHint(root) : '');
  const cases = routes.map(describeCase).join(', ');
  const place = selectsRoot ? 'as the root' : `for ${label}`;
  return `expected one of ${cases} ${place}, found ${listNames(unclaimed) || 'none'}${hint}`;
}

function describeCase(route: Route): string {
  const names = keysOf(route).map((key) => `<${key.name.qualified}>`);
  if (names.length > 0) return [...new Set(names)].join(', ');
  return route.takes === 'text' ? 'text' : 'any element';
}

function keysOf(route: Route): Key[] {
  if (route.takes === 'group') return (route.plan as RecordPlan).elements.keys;
  return route.key ? [route.key] : [];
}

function describePlace(box: ElementBox): string {
  if (!isNameless(box)) return ` in <${clip(box.name.qualified)}>`;
  if (box.name !== GROUP) return '';
  return ` in the group that starts with <${clip((box.child(0, false) as ElementBox).name.qualified)}>`;
}

/** Whether the box is the root element, or is outside it. */
function isAtTop({ box }: Findings): boolean {
  return box.parent?.parent === undefined && box.name !== GROUP;
}
