// What validation finds, in words for a document's author.

import type { Attribute, ElementBox } from '../boxes/elements.js';
import { clip } from '../describe.js';
import type { MismatchCode, MismatchDetails } from '../errors.js';
import type { Key } from '../keys/key.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import type { Leaf } from './content-model.js';
import type { Wildcard } from './notation.js';

/** An element, or one of its attributes. */
export interface NodeRef {
  readonly box: ElementBox;
  readonly attribute?: Attribute | undefined;
}

export interface Violation extends MismatchDetails {
  readonly node: NodeRef;
  /** For what is absent, too few or too many: its names, as the model spells them. */
  readonly names?: readonly string[];
  /** The element whose children or attributes don't add up. It is the node itself if something is lacking. */
  readonly parent?: ElementBox;
}

/** Who hears of violations: a decoder, an encoder or a stream. */
export interface Reporter {
  report(violation: Violation): void;
  /** The node in a form that can still be reported when the text around it has been released. */
  hold(node: NodeRef): NodeRef;
}

const MAX_LISTED = 12;

/** Reports a violation whose `fault` completes a sentence about the node. */
export function refuse(
  reporter: Reporter,
  code: MismatchCode,
  node: NodeRef,
  fault: string,
  expected: string,
  found: string = (node.attribute ?? node.box).name.qualified,
): undefined {
  reporter.report({ code, node, found, expected, problem: `${subjectOf(node)} ${fault}` });
}

export function tagOf({ name }: ElementBox): string {
  return `<${clip(name.qualified)}>`;
}

/** `<a>`, or `the attribute b of <a>`. */
function subjectOf({ box, attribute }: NodeRef): string {
  return attribute ? `the attribute ${clip(attribute.name.qualified)} of ${tagOf(box)}` : tagOf(box);
}

/** `a, b or c`. */
export function listAlternatives(all: readonly string[]): string {
  const items = [...new Set(all)];
  const last = items.length > MAX_LISTED ? `${items.splice(MAX_LISTED - 1).length} more` : items.pop();
  return items.length > 0 ? `${items.join(', ')} or ${last}` : (last ?? 'nothing');
}

export function describeLeaves(leaves: readonly Leaf[], { scope }: ElementBox): string[] {
  return leaves.map(({ child, wildcard }) =>
    child ? `<${spell(child.key, scope)}>` : describeWildcard(wildcard!, 'element'),
  );
}

export function describeWildcard({ namespaces, isNegated }: Wildcard, kind: string): string {
  const list = listAlternatives(
    (isNegated ? namespaces.filter(Boolean) : namespaces).map((uri) => uri || 'no namespace'),
  );
  if (!isNegated) return namespaces.length > 0 ? `an ${kind} in ${list}` : `an ${kind} that the schema does not have`;
  if (namespaces.length === 0) return `any ${kind}`;
  return `an ${kind} in a namespace${namespaces.some(Boolean) ? ` other than ${list}` : ''}`;
}

/** An element's name with the prefix that the document has for its namespace, if it has one. */
function spell({ name, uris }: Key, inner: NamespaceScope): string {
  for (let scope: NamespaceScope | undefined = inner; scope; scope = scope.parent) {
    for (const [prefix, uri] of scope.bindings) {
      if (uris?.includes(uri) && inner.uriOf(prefix) === uri) return prefix ? `${prefix}:${name.local}` : name.local;
    }
  }
  return name.qualified;
}
