// The message for a required slot that nothing filled.

import { isNameless } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { Choice, Route, Slot } from '../plan/plan.js';
import { htmlHint } from '../xml/not-xml.js';
import type { Findings } from './findings.js';
import { listNames, missHint } from './hints.js';

export function describeMissing(found: Findings, { target, attribute, label }: Slot): string {
  if (target?.kind === 'choice') return describeMissingCase(found, target, label);
  const { box, unclaimed = [], plan } = found;
  const attributes = box.attributes.map(({ name }) => name).filter((name) => !plan.attributes.find(name));
  const key = target?.key ?? attribute!;
  const name = key.name.qualified;
  const what = target ? `element <${name}>${attribute ? ` or attribute ${name}` : ''}` : `attribute ${name}`;
  const hint = missHint(key, !target, unclaimed, attributes) || (isAtTop(found) ? htmlHint(box.name) : '');
  const place = isNameless(box) ? '' : ` in <${clip(box.name.qualified)}>`;
  return `missing ${what} for ${label}${place}${hint}`;
}

function describeMissingCase(found: Findings, { routes }: Choice, label: string): string {
  const { box, unclaimed = [] } = found;
  const selectsRoot = isAtTop(found) && isNameless(box);
  const root = selectsRoot ? unclaimed[0] : isAtTop(found) && box.name;
  const hints = routes.map(({ key }) => key && missHint(key, false, unclaimed, []));
  const hint = hints.find(Boolean) ?? (root ? htmlHint(root) : '');
  const cases = routes.map(describeCase).join(', ');
  const place = selectsRoot ? 'as the root' : `for ${label}`;
  return `expected one of ${cases} ${place}, found ${listNames(unclaimed) || 'none'}${hint}`;
}

function describeCase({ key, takes }: Route): string {
  if (key) return `<${key.name.qualified}>`;
  return takes === 'text' ? 'text' : 'any element';
}

/** Whether the box is the root element, or is outside it. */
function isAtTop({ box }: Findings): boolean {
  return box.parent?.parent === undefined;
}
