import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { isQualifiedName } from '../../keys/characters.js';
import { Key, type Matching } from '../../keys/key.js';
import type { ModelScope } from '../../keys/model-scope.js';
import { XSI_NAMESPACE } from '../../keys/name.js';

/** The key for a name in a model, which must be legal and have its prefix bound. */
export function checkedKey(
  name: string,
  label: string,
  scope: ModelScope,
  matching: Matching,
  isAttribute: boolean,
): Key {
  if (typeof name !== 'string' || !isQualifiedName(name)) {
    throw new ModelError(`${label}: ${describe(name)} is not a legal XML name`);
  }
  const key = scope.key(name, isAttribute);
  const { prefix } = key.name;
  if (prefix === 'xmlns' && !isAttribute) throw new ModelError(`${label}: no element can have the prefix xmlns`);
  if (prefix === '' || key.uris || matching.ignorePrefixes) return key;
  if (prefix === 'xsi' && isAttribute) return new Key(key.name, [XSI_NAMESPACE]);
  const fix = `add @XMLType({ namespaces: { ${prefix}: uri } })`;
  throw new ModelError(`${label}: nothing binds the prefix of ${name}: ${fix}`);
}
