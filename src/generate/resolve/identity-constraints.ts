// `unique`, `key` and `keyref`, with their paths parsed (Part 1, 3.11).

import { type IdentityConstraint, keyOf, type NameTest, type Path } from '../components.js';
import type { Scope, Writable } from './scope.js';
import type { ConstraintCase, XPathTag } from './syntax.js';

const NAME = String.raw`[^\s\d.\-/|@:*()[\]='"][^\s/|@:*()[\]='"]*`;
const STEP = new RegExp(String.raw`^(?:(@|attribute\s*::)|child\s*::)?\s*(?:(${NAME}):)?(${NAME}|\*)$`);

/** Nothing, and a warning, if the constraint can't be checked. */
export function identityConstraint(scope: Scope, { kind, value: tag }: ConstraintCase): IdentityConstraint[] {
  const { resolver } = scope;
  const { place } = scope.about(tag);
  const selector = tag.selector && pathsOf(scope, tag.selector);
  const fields = tag.fields.map((field) => pathsOf(scope, field));
  const selectsElements = selector?.every(({ attribute }) => !attribute);
  if (!tag.name || !selector || !selectsElements || fields.length === 0 || !fields.every((paths) => !!paths)) {
    const needs = 'a name, a selector and a field, with paths such as a/b, .//a or @c, and declared prefixes';
    resolver.report.warn(`the ${kind} is not checked: XML Schema 1.0 needs ${needs}`, place);
    return [];
  }
  const name = { namespace: scope.definition.document.namespace, local: tag.name };
  const constraint: Writable<IdentityConstraint> = { kind, name, place, selector, fields };
  if (kind !== 'keyref') {
    resolver.keys.set(keyOf(name), constraint);
    return [constraint];
  }
  resolver.last(() => {
    const { text = '', asName } = tag.refer ?? {};
    const key = asName && resolver.keys.get(keyOf(scope.qualify(asName)));
    const problem = key ? 'has another number of fields' : 'is no key or unique';
    if (key?.fields.length === fields.length) constraint.refer = key;
    else resolver.report.warn(`the keyref "${name.local}" is not checked: "${text}" ${problem}`, place);
  });
  return [constraint];
}

/** Undefined if the text is not in XML Schema's subset of XPath (Part 1, 3.11.6). */
function pathsOf(scope: Scope, { xpath, xpathDefaultNamespace }: XPathTag): Path[] | undefined {
  if (!xpath) return undefined;
  const { namespace: target, tag: schema } = scope.definition.document;
  const keywords = new Map([
    ['##local', ''],
    ['##targetNamespace', target],
    ['##defaultNamespace', xpath.bindings!.get('') ?? ''],
  ]);
  const setting = xpathDefaultNamespace ?? schema.xpathDefaultNamespace ?? '';
  const namespaces = new Map([...xpath.bindings!, ['', keywords.get(setting) ?? setting]]);
  const paths = xpath.text.split('|').map((text) => parsePath(text, namespaces));
  return paths.every((path) => !!path) ? paths : undefined;
}

function parsePath(text: string, namespaces: ReadonlyMap<string, string>): Path | undefined {
  const rest = text.replace(/^\s*\.\s*\/\//, '');
  const steps: NameTest[] = [];
  let attribute: NameTest | undefined;
  for (const step of rest.split('/').map((part) => part.trim())) {
    if (attribute) return undefined;
    if (step === '.') continue;
    const [, isAttribute, prefix, local] = STEP.exec(step) ?? [];
    if (!local || (prefix && !namespaces.has(prefix))) return undefined;
    const namespace = isAttribute && !prefix ? '' : namespaces.get(prefix ?? '');
    const test = local !== '*' ? { namespace, local } : prefix ? { namespace } : {};
    if (isAttribute) attribute = test;
    else steps.push(test);
  }
  return { isDescendant: rest !== text, steps, attribute };
}
