import { type ElementBox, isElement, isNil, textOf } from '../boxes/elements.js';
import { clip, describe } from '../describe.js';
import { trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import { Name } from '../keys/name.js';
import { rememberRoot } from '../model/subtypes.js';
import { isSubtype, listSubtypes } from '../plan/compile/subtypes.js';
import type { SubtypesPlan } from '../plan/plan.js';
import { findSubtype } from '../plan/subtypes.js';
import { namespaceReport } from './mismatches/namespaces.js';
import { OMITTED } from './mismatches/recovery.js';
import type { ErrorLocation, FieldInfo, Session } from './session.js';

/** Decodes an element as the class that it names. With no name it is the declared class. */
export function decodeSubtype(
  session: Session,
  plan: SubtypesPlan,
  box: ElementBox,
  path: CodingPath,
  field: FieldInfo,
): unknown {
  const { discriminator, base } = plan;
  const { matching } = session.settings.context;
  const attribute = box.attributes.find(({ name }) =>
    discriminator ? discriminator.matches(name, matching) : name.isSchemaInstance('type'),
  );
  if (!attribute && !base.isAbstract) return session.decode(base.plan, box, path, field);
  const at = { box, path, attribute };
  const subtype = selectSubtype(session, plan, attribute && trimSpace(attribute.value), at);
  // A listener may have given the value itself.
  if (!isSubtype(subtype)) return subtype;
  // A default belongs to the element, so it holds for every subtype, though only the declared class knows it.
  const fallback = base.plan.kind === 'record' ? base.plan.content?.scalar?.codec.defaultText : undefined;
  const isEmpty = fallback && !isNil(box) && !box.load().some((child) => isElement(child) || textOf(child));
  const value = isEmpty
    ? session.decodeInstead(fallback, subtype.plan, at, field)
    : session.decode(subtype.plan, box, path, field);
  if (subtype !== base && !box.parent?.parent) rememberRoot(value, { model: base.model, name: box.name });
  return value;
}

/** The subtype that `text` names, or else what going on gives. */
function selectSubtype(session: Session, plan: SubtypesPlan, text: string | undefined, at: ErrorLocation): unknown {
  const { discriminator, byName, base } = plan;
  const { box, path } = at;
  const name = discriminator || text === undefined ? undefined : typeNameAt(session, text, box);
  const subtype = text === undefined ? undefined : findSubtype(plan, name ?? text, session.settings.context.matching);
  if (subtype && !subtype.isAbstract) return subtype;

  const choices = listSubtypes(plan);
  const wanted = `expected a subtype of ${base.model.name} (${choices})`;
  const namesakes = name && !subtype ? byName.get(name.local.toLowerCase()) : undefined;
  const namesake = namesakes?.find(({ key }) => key!.name.local === name!.local);
  let message = `${wanted}, found ${describe(text)}${subtype ? ', which is abstract' : ''}`;
  if (namesake) {
    message += `: its namespace is ${describe(name!.uri ?? '')}, not ${describe(namesake.key!.name.uri)}`;
    if (!namesake.isAbstract) {
      const report = namespaceReport(message, `the type ${clip(text!)}`, name!, namesake.key!);
      session.namespaces.adopt(name!, namesake.key!, () => session.report({ ...report, kind: 'typeMismatch' }, at));
      return namesake;
    }
  }
  const marker = discriminator?.name.qualified ?? 'xsi:type';
  const expected = `one of ${choices}`;
  let problem = `${session.subjectOf({ box })} has the ${marker} ${describe(text)}, which is not ${expected}`;
  if (text === undefined) {
    message = `${wanted}, found no ${marker}: ${base.model.name} is abstract`;
    problem = `${session.subjectOf({ box })} needs the attribute ${marker}, with ${expected}`;
  }
  const report = { code: 'subtype', message, found: text ?? '', expected, problem } as const;
  const selected = session.recover(report, at, base.isAbstract ? OMITTED : base, (repair) =>
    selectSubtype(session, plan, repair, at),
  );
  // Nothing fits the root.
  if (selected === OMITTED && path.depth === 0 && !box.parent?.parent) throw session.error(report, at);
  return selected;
}

function typeNameAt(session: Session, text: string, box: ElementBox): Name {
  const name = box.scope.resolve(Name.written(text));
  return name.uri === undefined ? name.in(session.uriOf(name.prefix, box)) : name;
}
