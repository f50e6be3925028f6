import { TextBox } from '../boxes/leaves.js';
import { hasEdgeSpace, stripIllegal } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { ScalarPlan } from '../plan/plan.js';
import { Mismatch, NOWHERE } from '../scalars/codec.js';
import { blame, mismatch } from './failures.js';
import type { Session } from './session.js';

export function encodeScalar(
  session: Session,
  { codec }: ScalarPlan,
  value: unknown,
  path: CodingPath,
  label: string,
): string {
  if (value === undefined) mismatch(codec.expected, label, value, path);
  try {
    const text = codec.encode(value, path, { ...NOWHERE, userInfo: session.settings.coding.userInfo });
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
