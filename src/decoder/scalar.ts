import { type Attribute, type Content, type ElementBox, isElement, isText } from '../boxes/elements.js';
import { clip, describe } from '../describe.js';
import { LimitError } from '../errors.js';
import { hasEdgeSpace, trimSpace } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import type { ScalarPlan, Slot } from '../plan/plan.js';
import { type Codec, Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import type { Demand, Place, Session } from './session.js';
import { TextRun } from './text-run.js';

/** A pure codec ignores its path. */
const TOP = CodingPath.root;

/** A scalar's path is seldom needed. So where the demand is a slot, the findings of its record may stand for it. */
type PathSource = CodingPath | { pathTo(slot: Slot): CodingPath };

function pathOf(source: PathSource, demand: Demand): CodingPath {
  return source instanceof CodingPath ? source : source.pathTo(demand as Slot);
}

export function decodeScalarElement(
  session: Session,
  plan: ScalarPlan,
  box: ElementBox,
  path: PathSource,
  demand: Demand,
): unknown {
  if (box.kind === 'single' && typeof box.value === 'string') {
    const text = hasEdgeSpace(box.value) && trims(session, plan, box) ? trimSpace(box.value) : box.value;
    return decodeText(session, plan, text, box, undefined, path, demand);
  }
  return decodePieces(session, plan, box, path, demand);
}

function decodePieces(session: Session, plan: ScalarPlan, box: ElementBox, path: PathSource, demand: Demand): unknown {
  const attribute = plan.codec.isSchemaType ? attributeOfSubtype(box) : undefined;
  if (attribute) {
    const problem = `xsi:type gives ${demand.label} the attribute ${clip(attribute.name.qualified)}, which would be lost`;
    const place = { box, path: pathOf(path, demand), attribute };
    return session.fail('typeMismatch', `${problem}: use a class with @XMLText`, place);
  }
  const run = new TextRun();
  let child: Content | undefined;
  for (let index = 0; (child = box.child(index, true)) !== undefined; index++) {
    if (isText(child)) {
      run.add(child);
    } else if (isElement(child)) {
      return refuseMarkup(session, plan, child, demand.label, { box, path: pathOf(path, demand) });
    }
  }
  return decodeRun(session, plan, run, box, path, demand);
}

function attributeOfSubtype({ attributes }: ElementBox): Attribute | undefined {
  if (!attributes.some(({ name }) => name.isSchemaInstance('type'))) return undefined;
  return attributes.find(({ name }) => name.declares === undefined && !name.isSchemaInstance(name.local));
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
  path: PathSource,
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
  path: PathSource,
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
  path: PathSource,
  demand: Demand,
): unknown {
  let value: unknown;
  try {
    const isUsual = codec.isPure && text.length > 0 && text.length <= session.maxScalarLength;
    value = isUsual ? codec.decode(text, TOP, NOWHERE) : decodeWithCare(session, codec, text, box, path, demand);
  } catch (thrown) {
    return refuse(session, thrown, codec, demand, text, placeOf(box, attribute, path, demand));
  }
  return value !== undefined ? value : noValue(session, codec, demand, text, placeOf(box, attribute, path, demand));
}

/** For a text that is empty or long, and for a codec that asks where it is. */
function decodeWithCare(
  session: Session,
  codec: Codec,
  text: string,
  box: ElementBox,
  path: PathSource,
  demand: Demand,
): unknown {
  if (text.length > session.maxScalarLength && codec.bounded) throw new LimitError('maxScalarLength', '');
  return text === '' && !codec.readsEmpty ? undefined : codec.decode(text, pathOf(path, demand), siteAt(session, box));
}

function placeOf(box: ElementBox, attribute: Attribute | undefined, path: PathSource, demand: Demand): Place {
  return { box, attribute, path: pathOf(path, demand) };
}

function noValue(session: Session, codec: Codec, demand: Demand, text: string, place: Place): unknown {
  if (demand.optional || demand.hasDefault) return undefined;
  const found = text === '' ? `an empty ${place.attribute ? 'attribute' : 'element'}` : `no value in ${describe(text)}`;
  return session.fail('valueNotFound', `expected ${codec.expected} for ${demand.label}, found ${found}`, place);
}

function siteAt({ settings: { userInfo } }: Session, { scope }: ElementBox): Site {
  const { prefixFor } = NOWHERE;
  return { userInfo, prefixFor, namespaceOf: (prefix) => scope.uriOf(prefix) ?? NOWHERE.namespaceOf(prefix) };
}

function refuse(session: Session, thrown: unknown, codec: Codec, demand: Demand, text: string, place: Place): unknown {
  const wanted = `${codec.expected} for ${demand.label}`;
  if (thrown instanceof LimitError && thrown.limit === 'maxScalarLength') {
    const problem = `more than ${session.maxScalarLength} characters in ${wanted}`;
    throw new LimitError(thrown.limit, problem, session.positionOf((place.attribute ?? place.box).origin));
  }
  const problem = `expected ${wanted}, found ${describe(text)}`;
  if (!(thrown instanceof Mismatch)) return session.blame(thrown, problem, place);
  return session.fail('typeMismatch', thrown.message ? `${problem}: ${thrown.message}` : problem, place);
}
