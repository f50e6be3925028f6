import type { ElementBox } from '../../boxes/elements.js';
import { EncodingError, ModelError } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { ManualPlan } from '../../plan/plan.js';
import { blame, checkCycle, mismatch } from '../failures.js';
import type { Session } from '../session.js';
import { addDeclarations } from '../tags.js';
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
    if ('encodeXML' in (model.prototype as object)) mismatch(`an instance of ${record.label}`, label, value, path);
    if (record.slots.length === 0) {
      throw new ModelError(`${record.label} has decodeXML, so it needs encodeXML or decorators`);
    }
    return session.encode(record, value, name, path, label);
  }
  const outer = session.byHand;
  if (outer?.value === value && outer?.path === path) {
    if (record.slots.length > 0) return session.encode(record, value, name, path, label);
    const cause = `${record.label}.encodeXML, which may be inherited, encodes its own value again`;
    throw new ModelError(`${cause}: give ${record.label} decorators, or an encodeXML that writes its fields`);
  }
  checkCycle(value, path);
  const encoder = new ElementEncoder(session, plan, value, name, path);
  addDeclarations(encoder.box, record.declarations);
  session.byHand = { value, path };
  try {
    if (method.call(value, encoder) instanceof Promise) {
      throw new ModelError(`${record.label}.encodeXML must not be async`);
    }
  } catch (thrown) {
    if (thrown instanceof EncodingError) throw thrown;
    blame(thrown, `${record.label}.encodeXML failed`, path);
  } finally {
    session.byHand = outer;
  }
  return encoder.box;
}
