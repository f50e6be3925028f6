import {
  type Attribute,
  type Content,
  type ElementBox,
  isElement,
  isText,
  NO_ATTRIBUTES,
  textInside,
} from '../boxes/elements.js';
import { clip, describe } from '../describe.js';
import { LimitError } from '../errors.js';
import { hasEdgeSpace, trimSpace } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import type { ScalarPlan, Slot } from '../plan/plan.js';
import { type Codec, Mismatch, NOWHERE, type Site } from '../scalars/codec.js';
import { itemProblem } from '../scalars/tokens.js';
import { type MismatchReport, OMITTED } from './mismatches/recovery.js';
import { reportUnknownAttribute } from './mismatches/unknown.js';
import type { ErrorLocation, FieldInfo, Session } from './session.js';
import { TextRun } from './text-run.js';

/** A pure codec ignores its path. */
const TOP = CodingPath.root;

/** A scalar's path is seldom needed. So where the field is a slot, the state of its record may stand for the path. */
type PathSource = CodingPath | { pathTo(slot: Slot): CodingPath };

function pathOf(source: PathSource, field: FieldInfo): CodingPath {
  return source instanceof CodingPath ? source : source.pathTo(field as Slot);
}

export function decodeScalarElement(
  session: Session,
  plan: ScalarPlan,
  box: ElementBox,
  path: PathSource,
  field: FieldInfo,
): unknown {
  if (box.kind === 'single' && typeof box.value === 'string') {
    const text = hasEdgeSpace(box.value) && trims(session, plan, box) ? trimSpace(box.value) : box.value;
    return decodeText(session, plan, text, box, undefined, path, field);
  }
  return decodePieces(session, plan, box, path, field);
}

function decodePieces(
  session: Session,
  plan: ScalarPlan,
  box: ElementBox,
  path: PathSource,
  field: FieldInfo,
): unknown {
  // Where unknown attributes are refused, a field's have been reported already.
  const isReported = session.settings.refusesUnknown && 'slot' in field;
  for (const attribute of plan.codec.isSchemaType && !isReported ? attributesOfSubtype(box) : []) {
    const loss = `xsi:type gives ${field.label} the attribute ${clip(attribute.name.qualified)}, which would be lost`;
    const at = { box, path: pathOf(path, field), attribute };
    reportUnknownAttribute(session, `${loss}: use a class with @XMLText`, at, 'typeMismatch');
  }
  const run = new TextRun();
  let markup: ElementBox | undefined;
  let child: Content | undefined;
  for (let index = 0; (child = box.child(index, true)) !== undefined; index++) {
    if (isText(child)) {
      run.add(child);
    } else if (isElement(child)) {
      markup ??= child;
      run.add(textInside(child));
    }
  }
  if (markup) return refuseMarkup(session, plan, markup, run.text, field, { box, path: pathOf(path, field) });
  return decodeRun(session, plan, run, box, path, field);
}

function attributesOfSubtype({ attributes }: ElementBox): readonly Attribute[] {
  if (!attributes.some(({ name }) => name.isSchemaInstance('type'))) return NO_ATTRIBUTES;
  return attributes.filter(({ name }) => name.declares === undefined && !name.isSchemaInstance(name.local));
}

/** For an element inside a text. `found` is the text without its tags, which a listener can give back as its repair. */
export function refuseMarkup(
  session: Session,
  plan: ScalarPlan,
  child: ElementBox,
  found: string,
  field: FieldInfo,
  at: ErrorLocation,
  advice = 'use a class, a wrapper around a list, or @XMLInnerXML to keep the markup',
): unknown {
  const { expected: wanted, description: expected } = plan.codec;
  const tag = `the element <${clip(child.name.qualified)}>`;
  const message = `expected ${wanted} for ${field.label}, found ${tag}: ${advice}`;
  const problem = `${session.subjectOf(at)} holds ${tag}, but should hold only ${expected}`;
  return recoverText(session, plan, { code: 'value', message, found, expected, problem }, field, at);
}

export function decodeRun(
  session: Session,
  plan: ScalarPlan,
  run: TextRun,
  box: ElementBox,
  path: PathSource,
  field: FieldInfo,
): unknown {
  let { text } = run;
  if (hasEdgeSpace(text) && trims(session, plan, box)) text = plan.codec.keepsSpace ? run.trimmed() : trimSpace(text);
  return decodeText(session, plan, text, box, undefined, path, field);
}

export function decodeAttribute(
  session: Session,
  plan: ScalarPlan,
  attribute: Attribute,
  box: ElementBox,
  path: PathSource,
  field: FieldInfo,
): unknown {
  const text = plan.codec.keepsSpace && !plan.trim ? attribute.value : trimSpace(attribute.value);
  return decodeText(session, plan, text, box, attribute, path, field);
}

export function trims(session: Session, plan: ScalarPlan, box: ElementBox): boolean {
  return !plan.codec.keepsSpace || ((plan.trim ?? session.settings.trim) && !box.preservesSpace);
}

/** Reads the text that a listener gave in place of a bad one. */
export function decodeRepair(
  session: Session,
  plan: ScalarPlan,
  text: string,
  at: ErrorLocation,
  field: FieldInfo,
): unknown {
  const { box, attribute, path } = at;
  return decodeText(session, plan, plan.codec.keepsSpace ? text : trimSpace(text), box, attribute, path, field);
}

export function decodeText(
  session: Session,
  plan: ScalarPlan,
  text: string,
  box: ElementBox,
  attribute: Attribute | undefined,
  path: PathSource,
  field: FieldInfo,
): unknown {
  const { codec } = plan;
  let value: unknown;
  try {
    const isUsual = codec.isPure && text.length > 0 && text.length <= session.maxScalarLength;
    value = isUsual ? codec.decode(text, TOP, NOWHERE) : decodeUncommonText(session, codec, text, box, path, field);
  } catch (thrown) {
    return recoverFromCodec(session, thrown, plan, field, text, { box, attribute, path: pathOf(path, field) });
  }
  if (value !== undefined || field.optional || field.hasDefault) return value;
  return refuseEmpty(session, plan, field, text, { box, attribute, path: pathOf(path, field) });
}

/** For a text that is empty or long, and for a codec that asks where it is. */
function decodeUncommonText(
  session: Session,
  codec: Codec,
  text: string,
  box: ElementBox,
  path: PathSource,
  field: FieldInfo,
): unknown {
  if (text.length > session.maxScalarLength && codec.bounded) throw new LimitError('maxScalarLength', '');
  if (text === '' && !codec.readsEmpty) return undefined;
  return codec.isPure
    ? codec.decode(text, TOP, NOWHERE)
    : codec.decode(text, pathOf(path, field), siteAt(session, box));
}

function siteAt(session: Session, box: ElementBox): Site {
  const namespaceOf = (prefix: string): string | undefined => session.uriOf(prefix, box) ?? NOWHERE.namespaceOf(prefix);
  return { userInfo: session.settings.userInfo, prefixFor: NOWHERE.prefixFor, namespaceOf };
}

function refuseEmpty(session: Session, plan: ScalarPlan, field: FieldInfo, text: string, at: ErrorLocation): unknown {
  const { expected: wanted, description: expected } = plan.codec;
  const shown = text === '' ? `an empty ${at.attribute ? 'attribute' : 'element'}` : `no value in ${describe(text)}`;
  const message = `expected ${wanted} for ${field.label}, found ${shown}`;
  const problem = `${session.subjectOf(at)} has no value, but should hold ${expected}`;
  return recoverText(session, plan, { code: 'empty', message, found: text, expected, problem }, field, at);
}

function recoverFromCodec(
  session: Session,
  thrown: unknown,
  plan: ScalarPlan,
  field: FieldInfo,
  found: string,
  at: ErrorLocation,
): unknown {
  const { codec } = plan;
  const wanted = `${codec.expected} for ${field.label}`;
  if (thrown instanceof LimitError && thrown.limit === 'maxScalarLength') {
    const problem = `more than ${session.maxScalarLength} characters in ${wanted}`;
    throw new LimitError(thrown.limit, problem, session.positionOf((at.attribute ?? at.box).origin));
  }
  const shown = describe(found);
  const start = `expected ${wanted}, found ${shown}`;
  if (!(thrown instanceof Mismatch)) {
    return recoverText(session, plan, session.blame(thrown, start, at, found), field, at);
  }
  const { code, expected = codec.description } = thrown;
  const message = thrown.message ? `${start}: ${thrown.message}` : start;
  const problem = `${session.subjectOf(at)} holds ${shown}, which is not ${expected}`;
  const items = code !== 'facet' && codec.separation && recoverItems(session, codec, found, message, at);
  if (items) return items;
  return recoverText(session, plan, { code, message, found, expected, problem }, field, at, thrown.value);
}

/** For a list in one text: each bad item is a mismatch of its own. Undefined if the fault is not that of some items. */
function recoverItems(session: Session, codec: Codec, text: string, message: string, at: ErrorLocation): unknown {
  // The item alone is a list too, though it may be too short for a facet.
  const alone = (item: string): unknown => {
    try {
      return item === '' ? new Mismatch() : codec.decode(item, at.path, siteAt(session, at.box));
    } catch (thrown) {
      const isFacet = thrown instanceof Mismatch && thrown.code === 'facet';
      return isFacet && !thrown.message.startsWith(itemProblem(0, item, '')) ? thrown.value : thrown;
    }
  };
  const valueOf = (found: string, result: unknown): unknown => {
    if (Array.isArray(result)) return result[0];
    const { code, expected = codec.description, value } = result instanceof Mismatch ? result : new Mismatch();
    const problem = `${session.subjectOf(at)} holds the item ${describe(found)}, but must be ${expected}`;
    const kept: unknown = Array.isArray(value) ? value[0] : OMITTED;
    return session.recover({ code, message, found, expected, problem }, at, kept, (item) => valueOf(item, alone(item)));
  };
  const items = codec.separation!.split(trimSpace(text));
  const results = items.map(alone);
  const isBad = (result: unknown): boolean => result instanceof Mismatch;
  if (!results.some(isBad) || !results.every((result) => isBad(result) || Array.isArray(result))) return undefined;
  const values = items.map((item, index) => valueOf(item, results[index])).filter((value) => value !== OMITTED);
  return values.length > 0 ? values : OMITTED;
}

function recoverText(
  session: Session,
  plan: ScalarPlan,
  report: MismatchReport,
  field: FieldInfo,
  at: ErrorLocation,
  kept?: unknown,
): unknown {
  return session.recover(report, at, kept, (text) => decodeRepair(session, plan, text, at, field));
}
