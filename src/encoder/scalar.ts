import { type ElementBox, type KeyedBox, SingleKeyedBox } from '../boxes/elements.js';
import { NullBox, TextBox } from '../boxes/leaves.js';
import { hasEdgeSpace, stripIllegal } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { ModelScope } from '../keys/model-scope.js';
import type { Name } from '../keys/name.js';
import type { ScalarPlan } from '../plan/plan.js';
import { Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import { blame, mismatch } from './failures.js';
import { ElementSite } from './prefixes.js';
import type { Session } from './session.js';
import { newBox } from './tags.js';

/** The element `name` around a scalar. */
export function encodeScalarElement(
  session: Session,
  plan: ScalarPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox {
  const box = plan.codec.isPure ? undefined : newBox(name, path);
  const site = box && siteOf(session, plan.scope, box);
  const text = session.scalar(plan, value, site ?? NOWHERE, path, label);
  site?.finish();
  if (box?.declarations === undefined) {
    return new SingleKeyedBox(name, text === '' ? NullBox.instance : textContent(session, plan, text), undefined, path);
  }
  box.append(textContent(session, plan, text));
  return box;
}

export function siteOf(session: Session, scope: ModelScope, box: KeyedBox | undefined): ElementSite {
  return new ElementSite(session.settings.coding.userInfo, scope, box);
}

export function encodeScalar(
  session: Session,
  { codec }: ScalarPlan,
  value: unknown,
  site: Site,
  path: CodingPath,
  label: string,
): string {
  if (value === undefined) mismatch(codec.expected, label, value, path);
  try {
    const text = codec.encode(value, path, site);
    return session.settings.strips ? stripIllegal(text) : text;
  } catch (thrown) {
    if (thrown instanceof Mismatch) mismatch(codec.expected, label, value, path, thrown.message);
    blame(thrown, `${label} can't be encoded`, path);
  }
}

/** Text as the content of an element, such that trimming leaves it whole. */
export function textContent(session: Session, plan: ScalarPlan, text: string): string | TextBox {
  if (text === '') return text;
  if (plan.cdata ?? (session.settings.cdata && plan.codec.keepsSpace)) return new TextBox('cdata', text);
  return hasEdgeSpace(text) && plan.trim !== false ? new TextBox('verbatim', text) : text;
}

/** Like `textContent`, for a place where no text at all would mean no value. */
export function presentText(session: Session, plan: ScalarPlan, text: string): string | TextBox {
  return text === '' ? new TextBox('cdata', '') : textContent(session, plan, text);
}
