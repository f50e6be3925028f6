// `unique`, `key` and `keyref`, with their paths parsed (Part 1, 3.11).

import { type IdentityConstraint, keyOf, type NameTest, type Path } from '../components.js';
import type { Report } from '../report.js';
import type { Scope, Writable } from './resolver.js';
import type { ConstraintCase, XPathTag } from './syntax.js';

const NAME = String.raw`[^\s\d.\-/|@:*()[\]='"][^\s/|@:*()[\]='"]*`;
const STEP = new RegExp(String.raw`^(?:(@|attribute\s*::)|child\s*::)?\s*(?:(${NAME}):)?(${NAME}|\*)$`);

/** The constraints of all schemas. A `keyref` is linked last, since its key may be declared anywhere. */
export class IdentityConstraints {
  private readonly keys = new Map<string, IdentityConstraint>();
  private readonly references: { keyref: Writable<IdentityConstraint>; key: string; local: string }[] = [];

  constructor(private readonly report: Report) {}

  /** Nothing, and a warning, if the constraint can't be checked. */
  declare(scope: Scope, { kind, value: tag }: ConstraintCase): IdentityConstraint[] {
    const { place } = scope.about(tag);
    const selector = tag.selector && pathsOf(scope, tag.selector);
    const fields = tag.fields.map((field) => pathsOf(scope, field));
    const isSelector = selector?.every(({ attribute }) => !attribute);
    if (!tag.name || !selector || !isSelector || fields.length === 0 || !fields.every((paths) => !!paths)) {
      const needs = 'a name, a selector and a field, with paths such as a/b, .//a or @c, and declared prefixes';
      this.report.warn(`the ${kind} is not checked: XML Schema 1.0 needs ${needs}`, place);
      return [];
    }
    const name = { namespace: scope.definition.document.namespace, local: tag.name };
    const constraint = { kind, name, place, selector, fields };
    if (kind !== 'keyref') {
      this.keys.set(keyOf(name), constraint);
    } else {
      const { text = '', asName } = tag.refer ?? {};
      this.references.push({ keyref: constraint, key: asName ? keyOf(scope.qualify(asName)) : '', local: text });
    }
    return [constraint];
  }

  link(): void {
    for (const { keyref, key, local } of this.references) {
      const found = this.keys.get(key);
      if (found?.fields.length === keyref.fields.length) keyref.refer = found;
      else {
        const problem = found ? 'has another number of fields' : 'is no key or unique';
        this.report.warn(`the keyref "${keyref.name.local}" is not checked: "${local}" ${problem}`, keyref.place);
      }
    }
  }
}

/** Undefined if the text is not in XML Schema's subset of XPath (Part 1, 3.11.6). */
function pathsOf(scope: Scope, { xpath, xpathDefaultNamespace }: XPathTag): Path[] | undefined {
  if (!xpath) return undefined;
  const { namespace: target, tag: schema } = scope.definition.document;
  const keywords = new Map([
    ['##local', ''],
    ['##targetNamespace', target],
    ['##defaultNamespace', xpath.namespaces.get('') ?? ''],
  ]);
  const setting = xpathDefaultNamespace ?? schema.xpathDefaultNamespace ?? '';
  const namespaces = new Map([...xpath.namespaces, ['', keywords.get(setting) ?? setting]]);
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
