import { describe } from '../../describe.js';
import { ModelError } from '../../errors.js';
import { isQualifiedName } from '../../keys/characters.js';
import { Key, type Matching } from '../../keys/key.js';
import type { ModelScope } from '../../keys/model-scope.js';
import { XSI_NAMESPACE } from '../../keys/name.js';

/** The keys of elements and of attributes. Every subclass asks again for those of its inherited fields. */
const checked = new WeakMap<ModelScope, Map<string, Key>[]>();

/** The key for a name in a model, which must be legal and have its prefix bound. */
export function checkedKey(
  name: string,
  label: string,
  scope: ModelScope,
  matching: Matching,
  isAttribute: boolean,
): Key {
  let known = checked.get(scope);
  if (!known) checked.set(scope, (known = [new Map(), new Map()]));
  const keys = known[Number(isAttribute)];
  if (keys.has(name)) return keys.get(name)!;
  if (typeof name !== 'string' || !isQualifiedName(name)) {
    throw new ModelError(`${label}: ${describe(name)} is not a legal XML name`);
  }
  const key = scope.key(name, isAttribute);
  const { prefix } = key.name;
  if (prefix === 'xmlns' && !isAttribute) throw new ModelError(`${label}: no element can have the prefix xmlns`);
  if (prefix === '' || key.uris) keys.set(name, key);
  if (prefix === '' || key.uris || matching.ignorePrefixes) return key;
  if (prefix === 'xsi' && isAttribute) return new Key(key.name, [XSI_NAMESPACE]);
  const fix = `add @XMLType({ namespaces: { ${prefix}: uri } })`;
  throw new ModelError(`${label}: nothing binds the prefix of ${name}: ${fix}`);
}
