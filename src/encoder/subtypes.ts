import { Attribute, type ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Name } from '../keys/name.js';
import { nearestSubtype } from '../model/nearest-subtype.js';
import type { SubtypesPlan } from '../plan/plan.js';
import { fail } from './failures.js';
import type { Session } from './session.js';
import { asKeyed, schemaInstanceName } from './tags.js';

/** Encodes a value as its nearest listed class, and names that class in an attribute. */
export function encodeSubtype(
  session: Session,
  plan: SubtypesPlan,
  value: unknown,
  name: Name,
  path: CodingPath,
  label: string,
): ElementBox {
  const subtype = nearestSubtype(plan.subtypes, value) ?? plan.base;
  const box = asKeyed(session.encode(subtype.plan, value, name, path, label));
  if (subtype.name === undefined) return box;

  const { scope } = subtype.plan.kind === 'manual' ? subtype.plan.record : subtype.plan;
  const marker = plan.discriminator?.name ?? schemaInstanceName(scope, 'type');
  let text = subtype.name;
  const type = subtype.key?.name;
  if (type?.uri) {
    // The element's own name has the first claim on a prefix.
    const isTaken = type.prefix === name.prefix && name.uri !== undefined && name.uri !== type.uri;
    const prefix = isTaken ? `${type.prefix}type` : type.prefix;
    box.declarations = new Map(box.declarations).set(prefix, type.uri);
    text = prefix ? `${prefix}:${type.local}` : type.local;
  }
  const field = box.attributes.find((attribute) => attribute.name.qualified === marker.qualified);
  if (!field) {
    box.attributes = [new Attribute(marker, text, path), ...box.attributes];
  } else if (!plan.subtypes.some(({ model, name }) => model === subtype.model && name === field.value)) {
    const actual = `the class of ${label} is the subtype ${describe(text)}`;
    fail(`${marker.qualified} is ${describe(field.value)}, but ${actual}`, path);
  }
  return box;
}
