import { type ElementBox, type KeyedBox, SingleKeyedBox } from '../boxes/elements.js';
import { NullBox, TextBox } from '../boxes/leaves.js';
import type { Fault } from '../boxes/output-checks.js';
import { hasEdgeSpace, stripIllegal } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { ModelScope } from '../keys/model-scope.js';
import type { Name } from '../keys/name.js';
import type { ScalarPlan } from '../plan/plan.js';
import { Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import { ElementSite } from './element-site.js';
import { primitiveText, type Subject, userFault, wrongValue } from './failures.js';
import { NO_TEXT, OMITTED, type Session } from './session.js';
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
  const text = session.scalar(plan, value, site ?? NOWHERE, path, label, name);
  if (text === NO_TEXT) return OMITTED;
  site?.finish();
  if (box?.declarations === undefined) {
    return new SingleKeyedBox(name, text === '' ? NullBox.instance : textContent(session, plan, text), undefined, path);
  }
  box.append(textContent(session, plan, text));
  return box;
}

export function siteOf({ settings }: Session, scope: ModelScope, box: KeyedBox | undefined): ElementSite {
  return new ElementSite(settings.coding.userInfo, scope, box, settings.prefixes);
}

/** Going on writes a value that breaks its type as it is. One that has no text at all gives `NO_TEXT`. */
export function encodeScalar(
  session: Session,
  plan: ScalarPlan,
  value: unknown,
  site: Site,
  path: CodingPath,
  label: string,
  subject: Subject,
): string {
  let thrown: unknown;
  try {
    if (value !== undefined) {
      const text = plan.codec.encode(value, path, site);
      return session.settings.strips ? stripIllegal(text) : text;
    }
  } catch (caught) {
    thrown = caught;
  }
  let text = (thrown instanceof Mismatch ? thrown.text : undefined) ?? primitiveText(value);
  const repair = session.reporter.repair(scalarFault(plan, value, text, thrown, label, subject), value, path);
  if (repair && 'value' in repair) {
    return repair.value === undefined ? NO_TEXT : encodeScalar(session, plan, repair.value, site, path, label, subject);
  }
  text = repair?.text ?? text;
  return text === undefined ? NO_TEXT : session.settings.strips ? stripIllegal(text) : text;
}

function scalarFault(
  { codec }: ScalarPlan,
  value: unknown,
  text: string | undefined,
  thrown: unknown,
  label: string,
  subject: Subject,
): Fault {
  const { expected: type, description } = codec;
  if (value === undefined) return wrongValue(value, { type, description, label, subject });
  if (!(thrown instanceof Mismatch)) {
    return { ...userFault(thrown, `${label} can't be encoded`, subject), found: text, expected: description };
  }
  const expectation = { type, description: thrown.expected ?? description, label, subject, hint: thrown.message };
  const fault = wrongValue(value, expectation, text);
  return value === null ? fault : { ...fault, code: thrown.code };
}

/** Text as the content of an element, such that trimming leaves it whole. */
export function textContent(session: Session, plan: ScalarPlan, text: string): string | TextBox {
  if (text === '' || text === NO_TEXT) return '';
  if (plan.cdata ?? (session.settings.cdata && plan.codec.keepsSpace)) return new TextBox('cdata', text);
  return hasEdgeSpace(text) && plan.trim !== false ? new TextBox('verbatim', text) : text;
}

/** Like `textContent`, for a place where no text at all would mean no value. */
export function presentText(session: Session, plan: ScalarPlan, text: string): string | TextBox {
  return text === '' ? new TextBox('cdata', '') : textContent(session, plan, text);
}
