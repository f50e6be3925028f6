import type { ElementBox } from '../../boxes/elements.js';
import { ModelError } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { ManualPlan } from '../../plan/plan.js';
import { CONTENT, wrongValue } from '../failures.js';
import { encodeApart, OMITTED, repairElement, type Session } from '../session.js';
import { addDeclarations } from '../tags.js';
import { validateInstance } from '../validate.js';
import { ElementEncoder } from './views.js';

export function encodeByHand(
  session: Session,
  plan: ManualPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox {
  const { model, record } = plan;
  const method: unknown = (value as { encodeXML?: unknown } | null | undefined)?.encodeXML;
  if (typeof method !== 'function') {
    if ('encodeXML' in (model.prototype as object)) {
      const expectation = { type: `an instance of ${record.label}`, description: CONTENT, label, subject: name };
      return repairElement(session, wrongValue(value, expectation), plan, value, name, path, label) ?? OMITTED;
    }
    if (record.slots.length === 0) {
      throw new ModelError(`${record.label} has decodeXML, so it needs encodeXML or decorators`);
    }
    return encodeApart(session, record, value, name, path, label);
  }
  const outer = session.byHand;
  if (outer?.value === value && outer?.path === path) {
    if (record.slots.length > 0) return encodeApart(session, record, value, name, path, label);
    const cause = `${record.label}.encodeXML, which may be inherited, encodes its own value again`;
    throw new ModelError(`${cause}: give ${record.label} decorators, or an encodeXML that writes its fields`);
  }
  session.reporter.checkCycle(value, path);
  const encoder = new ElementEncoder(session, plan, value, name, path);
  addDeclarations(encoder.box, record.declarations);
  const { gaps } = session.reporter;
  session.byHand = { value, path };
  try {
    if (method.call(value, encoder) instanceof Promise) {
      throw new ModelError(`${record.label}.encodeXML must not be async`);
    }
  } catch (thrown) {
    // Going on keeps what the method has written so far.
    const fault = session.reporter.faultIn(thrown, `${record.label}.encodeXML failed`, name);
    return repairElement(session, fault, plan, value, name, path, label) ?? encoder.box;
  } finally {
    session.byHand = outer;
  }
  const repair =
    session.settings.strict && validateInstance(session, record.shape!, { value, path, label, subject: name, gaps });
  if (!repair) return encoder.box;
  return repair.value === undefined ? OMITTED : session.encode(plan, repair.value, name, path, label);
}
