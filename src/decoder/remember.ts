import type { ElementBox } from '../boxes/elements.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import { attachLayout, type Layout } from '../plan/layout.js';
import type { Findings } from './findings.js';
import type { Session } from './session.js';

/** For an object that keeps content, or holds one that does: notes on it how it was read. */
export function remember(session: Session, found: Findings, owner: unknown): void {
  const { plan, box, values, layout: recorder } = found;
  if (!recorder && !plan.scope.hasVersions) return;
  const { versions: inner } = session;
  const seen = plan.scope.hasVersions ? [box.name.uri, ...(recorder?.uris ?? []), ...urisIn(box), ...inner] : [];
  const versions = plan.scope.versionsAmong(seen);
  for (const uri of versions) inner.add(uri);
  const text = plan.content && values[plan.content.index];
  const layout: Layout = {
    owner,
    model: plan.shape?.model,
    entries: recorder?.finish(plan, box, values),
    text,
    versions,
  };
  attachLayout(owner, layout);
  for (const { isKept, kind, index } of plan.slots) {
    if (isKept || kind === 'otherAttributes') attachLayout(values[index], layout);
    if (isKept) for (const element of (values[index] as unknown[] | undefined) ?? []) attachLayout(element, layout);
  }
}

/** The namespaces that the document declares around an element, the innermost first. */
function urisIn(box: ElementBox): string[] {
  const uris: string[] = [];
  for (let scope: NamespaceScope | undefined = box.scope; scope; scope = scope.parent) {
    for (const uri of scope.bindings.values()) if (uri !== '') uris.push(uri);
  }
  return uris;
}
