import { type Attribute, type Content, type ElementBox, isElement, isText } from '../boxes/elements.js';
import { clip, describe } from '../describe.js';
import { LimitError } from '../errors.js';
import { hasEdgeSpace, trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { ScalarPlan } from '../plan/plan.js';
import { type Codec, Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import type { Demand, Place, Session } from './session.js';
import { TextRun } from './text-run.js';

/** The short cut for most values. Undefined for empty, padded, long or wrong text, which goes the long way. */
export function decodeOrdinary(session: Session, codec: Codec, text: string, path: CodingPath): unknown {
  if (text === '' || hasEdgeSpace(text) || text.length > session.settings.limits.maxScalarLength) return undefined;
  try {
    return codec.decode(text, path, NOWHERE);
  } catch {
    return undefined;
  }
}

export function decodeScalarElement(
  session: Session,
  plan: ScalarPlan,
  box: ElementBox,
  path: CodingPath,
  demand: Demand,
): unknown {
  if (box.kind === 'single' && typeof box.value === 'string') {
    const text = hasEdgeSpace(box.value) && trims(session, plan, box) ? trimSpace(box.value) : box.value;
    return decodeText(session, plan, text, box, undefined, path, demand);
  }
  const run = new TextRun();
  let child: Content | undefined;
  for (let index = 0; (child = box.child(index, true)) !== undefined; index++) {
    if (isText(child)) {
      run.add(child);
    } else if (isElement(child)) {
      return refuseMarkup(session, plan, child, demand.label, { box, path });
    }
  }
  return decodeRun(session, plan, run, box, path, demand);
}

export function refuseMarkup(
  session: Session,
  plan: ScalarPlan,
  child: ElementBox,
  label: string,
  place: Place,
  advice = 'use a class, a wrapper around a list, or @XMLInnerXML to keep the markup',
): unknown {
  const found = `the element <${clip(child.name.qualified)}>: ${advice}`;
  return session.fail('typeMismatch', `expected ${plan.codec.expected} for ${label}, found ${found}`, place);
}

export function decodeRun(
  session: Session,
  plan: ScalarPlan,
  run: TextRun,
  box: ElementBox,
  path: CodingPath,
  demand: Demand,
): unknown {
  let { text } = run;
  if (hasEdgeSpace(text) && trims(session, plan, box)) text = plan.codec.keepsSpace ? run.trimmed() : trimSpace(text);
  return decodeText(session, plan, text, box, undefined, path, demand);
}

export function decodeAttribute(
  session: Session,
  plan: ScalarPlan,
  attribute: Attribute,
  box: ElementBox,
  path: CodingPath,
  demand: Demand,
): unknown {
  const text = plan.codec.keepsSpace && !plan.trim ? attribute.value : trimSpace(attribute.value);
  return decodeText(session, plan, text, box, attribute, path, demand);
}

export function trims(session: Session, plan: ScalarPlan, box: ElementBox): boolean {
  return !plan.codec.keepsSpace || ((plan.trim ?? session.settings.trim) && !box.preservesSpace);
}

function decodeText(
  session: Session,
  { codec }: ScalarPlan,
  text: string,
  box: ElementBox,
  attribute: Attribute | undefined,
  path: CodingPath,
  demand: Demand,
): unknown {
  let value: unknown;
  try {
    if (codec.bounded && text.length > session.settings.limits.maxScalarLength) {
      throw new LimitError('maxScalarLength', '');
    }
    value =
      text === '' && !codec.readsEmpty
        ? undefined
        : codec.decode(text, path, codec.isPure ? NOWHERE : siteAt(session, box));
  } catch (thrown) {
    return refuse(session, thrown, `${codec.expected} for ${demand.label}`, text, { box, path, attribute });
  }
  if (value !== undefined || demand.optional || demand.hasDefault) return value;
  const found = text === '' ? `an empty ${attribute ? 'attribute' : 'element'}` : `no value in ${describe(text)}`;
  return session.fail('valueNotFound', `expected ${codec.expected} for ${demand.label}, found ${found}`, {
    box,
    path,
    attribute,
  });
}

function siteAt({ settings: { userInfo } }: Session, { scope }: ElementBox): Site {
  const { prefixFor } = NOWHERE;
  return { userInfo, prefixFor, namespaceOf: (prefix) => scope.uriOf(prefix) ?? NOWHERE.namespaceOf(prefix) };
}

function refuse(session: Session, thrown: unknown, wanted: string, text: string, place: Place): unknown {
  if (thrown instanceof LimitError && thrown.limit === 'maxScalarLength') {
    const problem = `more than ${session.settings.limits.maxScalarLength} characters in ${wanted}`;
    throw new LimitError(thrown.limit, problem, session.positionOf((place.attribute ?? place.box).origin));
  }
  const problem = `expected ${wanted}, found ${describe(text)}`;
  if (!(thrown instanceof Mismatch)) return session.blame(thrown, problem, place);
  return session.fail('typeMismatch', thrown.message ? `${problem}: ${thrown.message}` : problem, place);
}
