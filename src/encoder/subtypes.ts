import { Attribute, type ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { findByTag } from '../model/union-tags.js';
import { listSubtypes } from '../plan/compile/subtypes.js';
import { layoutOf } from '../plan/layout.js';
import type { Subtype, SubtypesPlan } from '../plan/plan.js';
import { fail } from './failures.js';
import { siteOf } from './scalar.js';
import type { Session } from './session.js';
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
  const subtype = subtypeOf(plan, value);
  if (subtype.isAbstract && value !== undefined && value !== null) {
    fail(`${subtype.model.name} is abstract, so ${label} must be one of its subtypes (${listSubtypes(plan)})`, path);
  }
  const box = asKeyed(session.encode(subtype.plan, value, name, path, label));
  if (subtype.isImplied) return box;

  const { scope } = subtype.plan.kind === 'manual' ? subtype.plan.record : subtype.plan;
  const marker = plan.discriminator?.name ?? schemaInstanceName(scope, 'type');
  let text = subtype.name!;
  const type = subtype.key?.name;
  if (type?.uri !== undefined && (type.uri !== '' || subtype.key!.uris)) {
    // An object that keeps content stays in the version of the namespace that it was read in.
    const uri = layoutOf(value)?.versions.find((version) => subtype.key!.uris?.includes(version)) ?? type.uri;
    // The element's own name has the first claim on a prefix.
    const isTaken = type.prefix === box.name.prefix && box.name.uri !== undefined && box.name.uri !== uri;
    const site = siteOf(session, scope, box);
    const prefix = site.declare(uri, isTaken ? `${type.prefix}type` : type.prefix);
    site.finish();
    text = prefix ? `${prefix}:${type.local}` : type.local;
  }
  const field = box.attributes.find((attribute) => attribute.name.qualified === marker.qualified);
  if (!field) {
    box.attributes = [new Attribute(marker, text, path), ...box.attributes];
    if (session.settings.sortKeys) sortAttributes(box);
  } else if (!plan.subtypes.some(({ model, name }) => model === subtype.model && name === field.value)) {
    const actual = `the class of ${label} is the subtype ${describe(text)}`;
    fail(`${marker.qualified} is ${describe(field.value)}, but ${actual}`, path);
  }
  return box;
}
