import type { ElementBox } from '../../boxes/elements.js';
import { describe } from '../../describe.js';
import { DecodingError, ModelError, type Repair } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Model } from '../../model/types.js';
import type { ManualPlan } from '../../plan/plan.js';
import { type Listener, OMITTED, type Repairs } from '../mismatches/recovery.js';
import { required, type Session } from '../session.js';
import type { Decoder } from './containers.js';
import { ManualElement } from './element.js';
import { ElementDecoder } from './views.js';

/** After this many runs of one `decodeXML`, mismatches go straight to the listener, which keeps the time linear. */
const MAX_RUNS = 8;

export function decodeByHand(session: Session, plan: ManualPlan, box: ElementBox, path: CodingPath): unknown {
  const { model, record } = plan;
  const { label } = record;
  session.strict?.ignoreReferences();
  if (!('decodeXML' in model)) {
    if (record.slots.length === 0) {
      throw new ModelError(`${label} has encodeXML, so it needs static decodeXML or decorators`);
    }
    return session.decodeApart(record, box, path, required(label));
  }
  if (isRunning(session, model, box)) {
    if (record.slots.length > 0) return session.decodeApart(record, box, path, required(label));
    const cause = `${label}.decodeXML, which may be inherited, decodes its own element as ${label} again`;
    throw new ModelError(`${cause}: give ${label} decorators, or a decodeXML that reads its fields`);
  }
  box.load();
  const { gaps } = session;
  const run = (): unknown => callDecodeXML(session, plan, box, path);
  const at = { box, path };
  const value = session.listener && !session.byHand ? replayed(session, session.listener, run) : run();
  if (value instanceof Failure) {
    const { thrown } = value;
    if (thrown instanceof DecodingError) return session.recoverFrom(thrown);
    return session.recover(session.blame(thrown, `${label}.decodeXML failed`, at), at);
  }
  if (session.gaps !== gaps) return value === undefined ? OMITTED : value;
  if (value === undefined || value instanceof Promise) {
    throw new ModelError(`${label}.decodeXML returned ${describe(value)}`);
  }
  return session.validateAll(record.shape!.validators, value, label, at);
}

/** What `decodeXML` threw. */
class Failure {
  constructor(readonly thrown: unknown) {}
}

function callDecodeXML(session: Session, plan: ManualPlan, box: ElementBox, path: CodingPath): unknown {
  const model = plan.model as Model & { decodeXML(decoder: Decoder): unknown };
  const { byHand, strict } = session;
  session.strict = undefined;
  session.byHand = { model, box, outer: byHand };
  try {
    return model.decodeXML(new ElementDecoder(new ManualElement(session, plan, box, path)));
  } catch (thrown) {
    return new Failure(thrown);
  } finally {
    session.byHand = byHand;
    session.strict = strict;
  }
}

/**
 * User code may catch a mismatch and read the element another way, and then there is no mismatch. So each is thrown at
 * first. Only if it comes out of `decodeXML` is the listener asked, and `decodeXML` is run again with that answer.
 */
function replayed(session: Session, listener: Listener, run: () => unknown): unknown {
  const answers = new Map<string, Repair | undefined>();
  const idOf = ({ codingPath, message }: DecodingError): string => `${codingPath.join()} ${message}`;
  const { gaps } = session;
  for (let runs = 1; ; runs++) {
    const raised = new Map<unknown, Repairs>();
    let stop: Failure | undefined;
    session.listener = (error, repairs) => {
      if (stop) throw stop.thrown;
      if (answers.has(idOf(error))) return answers.get(idOf(error));
      if (runs <= MAX_RUNS) {
        raised.set(error, repairs);
        throw error;
      }
      try {
        return listener(error, repairs);
      } catch (thrown) {
        throw (stop = new Failure(thrown)).thrown;
      }
    };
    session.gaps = gaps;
    const result = run();
    session.listener = listener;
    if (stop) throw stop.thrown;
    const error = result instanceof Failure && result.thrown;
    if (!(error instanceof DecodingError) || !raised.has(error)) return result;
    answers.set(idOf(error), listener(error, raised.get(error)!));
  }
}

/** A subclass inherits the `decodeXML` that selected it. Asked for the same element again, it means its decorators. */
function isRunning(session: Session, model: unknown, box: ElementBox): boolean {
  for (let call = session.byHand; call?.box === box; call = call.outer) if (call.model === model) return true;
  return false;
}
