import type { ElementBox } from '../../boxes/elements.js';
import { describe } from '../../describe.js';
import { DecodingError, ModelError } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { ManualPlan } from '../../plan/plan.js';
import { FAILED, required, type Session } from '../session.js';
import type { Decoder } from './containers.js';
import { ManualElement } from './element.js';
import { ElementDecoder } from './views.js';

export function decodeByHand(session: Session, plan: ManualPlan, box: ElementBox, path: CodingPath): unknown {
  const { model, record } = plan;
  const { label } = record;
  if (!('decodeXML' in model)) {
    if (record.slots.length === 0) {
      throw new ModelError(`${label} has encodeXML, so it needs static decodeXML or decorators`);
    }
    return session.decode(record, box, path, required(label));
  }
  if (isRunning(session, model, box)) {
    if (record.slots.length > 0) return session.decode(record, box, path, required(label));
    const cause = `${label}.decodeXML, which may be inherited, decodes its own element as ${label} again`;
    throw new ModelError(`${cause}: give ${label} decorators, or a decodeXML that reads its fields`);
  }
  box.load();
  // User code must get exceptions, never FAILED, so nothing is collected while it runs.
  const { errors, byHand } = session;
  let value: unknown;
  try {
    session.errors = undefined;
    session.byHand = { model, box, outer: byHand };
    try {
      const decoder = new ElementDecoder(new ManualElement(session, plan, box, path));
      value = (model.decodeXML as (decoder: Decoder) => unknown)(decoder);
    } finally {
      session.errors = errors;
      session.byHand = byHand;
    }
  } catch (thrown) {
    return thrown instanceof DecodingError
      ? session.report(thrown)
      : session.blame(thrown, `${label}.decodeXML failed`, { box, path });
  }
  if (value === undefined || value instanceof Promise) {
    throw new ModelError(`${label}.decodeXML returned ${describe(value)}`);
  }
  const { validators } = record.shape!;
  const isValid = validators.every((validator) => session.validate(validator, value, label, { box, path }) !== FAILED);
  return isValid ? value : FAILED;
}

/** A subclass inherits the `decodeXML` that selected it. Asked for the same element again, it means its decorators. */
function isRunning(session: Session, model: unknown, box: ElementBox): boolean {
  for (let call = session.byHand; call?.box === box; call = call.outer) if (call.model === model) return true;
  return false;
}
