// Checks the attributes of one element.

import type { Attribute, ElementBox } from '../boxes/elements.js';
import type { Name } from '../keys/name.js';
import type { AttributeUse, Globals, TypeDefinition } from './declarations.js';
import { allows } from './notation.js';
import type { Values } from './values.js';
import { describeWildcard, listAlternatives, type NodeRef, refuse, type Reporter, tagOf } from './violations.js';

/** An open element. */
export interface Owner {
  readonly box: ElementBox;
  readonly type: TypeDefinition;
  readonly globals: Globals | undefined;
  readonly isBound: boolean;
}

export interface AttributeReporter extends Reporter {
  readonly values: Values;
  refuseNamespace(node: NodeRef, right: Name): void;
}

export function checkAttributes(owner: Owner, reporter: AttributeReporter): void {
  const { box, type, isBound } = owner;
  const { attributes } = box;
  const { attributeTable, requiredAttributes } = type;
  let required = 0;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index];
    const own = attributeTable.find(attribute.name);
    const use = own ?? (isMarkup(attribute.name) ? undefined : otherAttribute(owner, attribute, reporter));
    if (use === undefined) continue;
    if (own?.isRequired === true) required++;
    if (use.refusal !== undefined) refuse(reporter, 'unknown', { box, attribute }, use.refusal, '');
    else if (use.scalar) reporter.values.check(use.scalar, attribute.value, box, attribute, isBound && !!own?.isBound);
  }
  if (required < requiredAttributes.length) refuseMissing(owner, reporter);
}

function refuseMissing(owner: Owner, reporter: Reporter): void {
  const { box, type } = owner;
  const { attributes } = box;
  const { attributeTable, requiredAttributes } = type;
  for (const use of requiredAttributes) {
    const { qualified, local } = use.key.name;
    const isThere = ({ name }: Attribute): boolean =>
      attributeTable.find(name) === use ||
      (name.local === local && !attributeTable.find(name) && !isMarkup(name) && !isAllowed(owner, name));
    if (attributes.some(isThere)) continue;
    const expected = `the attribute ${qualified}`;
    const problem = `${tagOf(box)} lacks ${expected}`;
    reporter.report({ code: 'missing', node: { box }, found: '', expected, problem, names: [qualified], parent: box });
  }
}

function otherAttribute(owner: Owner, attribute: Attribute, reporter: AttributeReporter): AttributeUse | undefined {
  const { box, type, globals } = owner;
  const { anyAttribute: wildcard, attributeTable } = type;
  const { name } = attribute;
  const node = { box, attribute };
  let expected = 'an attribute that the schema declares';
  if (isAllowed(owner, name)) {
    if (!globals || wildcard!.process === 'skip') return undefined;
    const use = globals.attribute(name, type);
    if (use || wildcard!.process === 'lax' || globals.isPartial) return use;
  } else {
    const isAbsent = (use: AttributeUse): boolean =>
      !isMarkup(use.key.name) && !box.attributes.some((other) => attributeTable.find(other.name) === use);
    const absent = [...type.attributes.values()].filter(isAbsent);
    const namesake = absent.find(({ key }) => key.name.local === name.local);
    if (namesake) {
      reporter.refuseNamespace(node, namesake.key.name);
      return namesake;
    }
    const others = wildcard ? [describeWildcard(wildcard, 'attribute')] : [];
    const names = [...absent.map(({ key }) => key.name.qualified), ...others];
    expected = names.length > 0 ? listAlternatives(names) : 'no more attributes';
  }
  return refuse(reporter, 'unknown', node, `is not allowed: expected ${expected}`, expected);
}

/** Whether an attribute may be there without a declaration of the type's. */
function isAllowed({ type: { anyAttribute }, globals }: Owner, name: Name): boolean {
  if (!globals && name.qualified === 'xml:space') return true;
  return anyAttribute !== undefined && allows(anyAttribute, name.prefix && name.uri);
}

/** Any element may have these. */
function isMarkup(name: Name): boolean {
  if (name.declares !== undefined) return true;
  return name.isSchemaInstance(name.local) && /^(type|nil|(s|noNamespaceS)chemaLocation)$/.test(name.local);
}
