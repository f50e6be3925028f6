import type { ElementBox } from '../boxes/elements.js';
import { describe } from '../describe.js';
import { trimSpace } from '../keys/characters.js';
import type { CodingPath } from '../keys/coding-path.js';
import type { Matching } from '../keys/key.js';
import { Name } from '../keys/name.js';
import { listSubtypes } from '../plan/compile/subtypes.js';
import type { Subtype, SubtypesPlan } from '../plan/plan.js';
import type { FAILED, Session } from './session.js';

/** The class that the element names. With no name it is the declared class. */
export function selectSubtype(
  session: Session,
  plan: SubtypesPlan,
  box: ElementBox,
  path: CodingPath,
): Subtype | typeof FAILED {
  const { discriminator, byName, base } = plan;
  const { matching } = session.settings.context;
  const attribute = box.attributes.find(({ name }) =>
    discriminator ? discriminator.matches(name, matching) : name.isSchemaInstance('type'),
  );
  const expected = (): string => `expected a subtype of ${base.model.name} (${listSubtypes(plan)})`;
  if (!attribute) {
    if (!base.isAbstract) return base;
    const problem = `${expected()}, found no ${discriminator?.name.qualified ?? 'xsi:type'}: ${base.model.name} is abstract`;
    return session.fail('typeMismatch', problem, { box, path });
  }

  const value = trimSpace(attribute.value);
  const name = discriminator ? undefined : box.scope.resolve(Name.written(value));
  const namesakes = byName.get(name ? name.local.toLowerCase() : value) ?? [];
  const subtype = name ? findByType(namesakes, name, matching) : namesakes.at(0);
  if (subtype && !subtype.isAbstract) return subtype;

  const namesake = name && namesakes.find(({ key }) => key!.name.local === name.local);
  let hint = subtype ? ', which is abstract' : '';
  if (namesake && !subtype) {
    hint = `: its namespace is ${describe(name.uri ?? '')}, not ${describe(namesake.key!.name.uri)}`;
  }
  return session.fail('typeMismatch', `${expected()}, found ${describe(value)}${hint}`, { box, path, attribute });
}

function findByType(subtypes: readonly Subtype[], type: Name, matching: Matching): Subtype | undefined {
  const exact = subtypes.find(({ key }) => key!.matches(type, matching));
  // A model that binds no namespace for its types has only their local names to go by.
  return exact ?? subtypes.find(({ key }) => !key!.uris && key!.name.local === type.local);
}
