import type { ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Matching } from '../keys/key.js';
import { Name } from '../keys/name.js';
import type { Subtype, SubtypesPlan } from '../plan/plan.js';
import type { FAILED, Session } from './session.js';

/** The class that the element names. With no name it is the declared class. */
export function selectSubtype(
  session: Session,
  plan: SubtypesPlan,
  box: ElementBox,
  path: CodingPath,
): Subtype | typeof FAILED {
  const { discriminator, subtypes, base } = plan;
  const { matching } = session.settings.context;
  const attribute = box.attributes.find(({ name }) =>
    discriminator ? discriminator.matches(name, matching) : name.isSchemaInstance('type'),
  );
  if (!attribute) return base;

  const value = trimSpace(attribute.value);
  const name = discriminator ? undefined : box.scope.resolve(Name.written(value));
  const subtype = name ? findByType(subtypes, name, matching) : subtypes.find((other) => other.name === value);
  if (subtype) return subtype;

  const known = subtypes.map((candidate) => candidate.name).join(', ');
  const namesake = name && subtypes.find(({ key }) => key!.name.local === name.local);
  const hint = namesake
    ? `: its namespace is ${describe(name.uri ?? '')}, not ${describe(namesake.key!.name.uri)}`
    : '';
  const problem = `expected a subtype of ${base.model.name} (${known}), found ${describe(value)}${hint}`;
  return session.fail('typeMismatch', problem, { box, path, attribute });
}

function findByType(subtypes: readonly Subtype[], type: Name, matching: Matching): Subtype | undefined {
  const exact = subtypes.find(({ key }) => key!.matches(type, matching));
  // A model that binds no namespace for its types has only their local names to go by.
  return exact ?? subtypes.find(({ key }) => !key!.uris && key!.name.local === type.local);
}
