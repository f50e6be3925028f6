import { Attribute, type ElementBox, isNil, type KeyedBox, textOf } from '../boxes/elements.js';
import type { Fault } from '../boxes/output-checks.js';
import { describe } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { copiedSubtype } from '../model/subtypes.js';
import { findByTag } from '../model/union-tags.js';
import { listSubtypes } from '../plan/compile/subtypes.js';
import { layoutOf } from '../plan/layout.js';
import type { Subtype, SubtypesPlan } from '../plan/plan.js';
import { nameInDocument } from './failures.js';
import { siteOf } from './scalar.js';
import { OMITTED, repairElement, type Session } from './session.js';
import { asKeyed, schemaInstanceName, sortAttributes } from './tags.js';

/** The nearest listed class of a value. */
export function subtypeOf(plan: SubtypesPlan, value: unknown): Subtype {
  return (typeof value === 'object' ? findByTag(plan.byPrototype, value) : undefined) ?? plan.base;
}

/** Encodes a value as its nearest listed class, and names that class in an attribute. */
export function encodeSubtype(
  session: Session,
  plan: SubtypesPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox {
  const isExact = typeof value === 'object' && value?.constructor === plan.base.model;
  let subtype = isExact ? plan.base : subtypeOf(plan, value);
  const copy = !isExact && subtype === plan.base ? copiedSubtype(subtype.model, value, label) : undefined;
  if (copy !== undefined || (subtype.isAbstract && value !== undefined && value !== null)) {
    const fault = unnamedSubtype(plan, subtype, name, label, copy?.message);
    const repaired = repairElement(session, fault, plan, value, name, path, label);
    if (repaired !== undefined || typeof value !== 'object') return repaired ?? OMITTED;
    // Going on writes a copy as the subtype whose fields it has.
    subtype = plan.byPrototype.get(copy?.subtype.prototype) ?? subtype;
  }
  const element = session.encode(subtype.plan, value, name, path, label);
  if (element === OMITTED) return element;
  const box = asKeyed(element);
  if (subtype.isImplied) return box;
  const fault = addTypeName(session, plan, subtype, value, box, label) ?? emptyTextFault(plan, subtype, box, label);
  return (fault && repairElement(session, fault, plan, value, name, path, label)) ?? box;
}

/** Adds the attribute that names the subtype. If a field has written that, it must name the same one. */
function addTypeName(
  session: Session,
  plan: SubtypesPlan,
  subtype: Subtype,
  value: unknown,
  box: KeyedBox,
  label: string,
): Fault | undefined {
  const { scope } = subtype.plan.kind === 'manual' ? subtype.plan.record : subtype.plan;
  const marker = plan.discriminator?.name ?? schemaInstanceName(scope, 'type');
  let text = subtype.name!;
  const type = subtype.key?.name;
  if (type?.uri !== undefined && (type.uri !== '' || subtype.key!.uris)) {
    // An object that keeps content stays in the version of the namespace that it was read in.
    const { uris = [] } = subtype.key!;
    const uri =
      (uris.length > 1 ? layoutOf(value)?.versions.find((version) => uris.includes(version)) : undefined) ?? type.uri;
    // The element's own name has the first claim on a prefix.
    const isTaken = type.prefix === box.name.prefix && box.name.uri !== undefined && box.name.uri !== uri;
    const site = siteOf(session, scope, box);
    const prefix = site.declare(uri, isTaken ? `${type.prefix}type` : type.prefix);
    site.finish();
    text = prefix ? `${prefix}:${type.local}` : type.local;
  }
  const field = box.attributes.find((attribute) => attribute.name.qualified === marker.qualified);
  if (!field) {
    box.attributes = [new Attribute(marker, text, box.origin), ...box.attributes];
    if (session.settings.sortKeys) sortAttributes(box);
  } else if (!plan.subtypes.some(({ model, name }) => model === subtype.model && name === field.value)) {
    const actual = `the class of ${label} is the subtype ${describe(text)}`;
    const problem = `${marker.qualified} is ${describe(field.value)}, but ${nameInDocument(box.name)} is a ${describe(text)}`;
    const message = `${marker.qualified} is ${describe(field.value)}, but ${actual}`;
    return { code: 'subtype', found: field.value, expected: text, problem, message };
  }
  return undefined;
}

/** A default belongs to the element, so an empty one reads as that of the declared class, whatever its subtype. */
function emptyTextFault({ base }: SubtypesPlan, { plan }: Subtype, box: KeyedBox, label: string): Fault | undefined {
  const fallback = base.plan.kind === 'record' ? base.plan.content?.scalar?.codec.defaultText : undefined;
  if (!fallback || plan.kind !== 'record' || plan.content?.kind !== 'text' || isNil(box)) return undefined;
  if (box.load().some((child) => textOf(child) !== '')) return undefined;
  const problem = `is empty, which would read back as the default, ${describe(fallback)}`;
  return {
    code: 'empty',
    expected: 'a text',
    problem: `${nameInDocument(box.name)} ${problem}`,
    message: `${label} ${problem}`,
  };
}

/** A value that must be of a subtype, and does not say which. Without `message`, the cause is an abstract class. */
function unnamedSubtype(plan: SubtypesPlan, { model }: Subtype, name: Name, label: string, message?: string): Fault {
  const names = listSubtypes(plan);
  return {
    code: 'subtype',
    expected: `one of ${names}`,
    problem: `${nameInDocument(name)} does not say which of these types it is: ${names}`,
    message: message ?? `${model.name} is abstract, so ${label} must be one of its subtypes (${names})`,
  };
}
