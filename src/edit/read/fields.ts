// Which field a child or an attribute belongs to. Its coding path says so, in both directions and for any class.

import type { CodingKey } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { RecordPlan, Slot } from '../../plan/plan.js';
import { type Branch, isBranch, type Node } from './nodes.js';

export interface OwningField {
  readonly key: string;
  /** Undefined in a class coded by hand. */
  readonly slot: Slot | undefined;
  readonly isList: boolean;
}

const SEQUENCE: OwningField = { key: '', slot: undefined, isList: true };
const fieldsByPlan = new WeakMap<RecordPlan, Map<string, OwningField>>();

/** The steps from the object that `host` stands for. */
export function keysIn(host: Pick<Branch, 'base'>, path: CodingPath): CodingKey[] {
  const keys: CodingKey[] = [];
  for (let step = path; step.depth > host.base.depth; step = step.parent!) {
    if (step.key !== undefined) keys.push(step.key);
  }
  return keys.reverse();
}

/** Tells a child from all the others of `host`. */
export function childKey(host: Pick<Branch, 'base'>, child: Pick<Branch, 'path' | 'plan'>): string {
  const { plan } = child;
  const isWrapper = plan?.kind === 'record' && plan.role === 'wrapper';
  return isWrapper ? wrapperKey(plan.opener!) : keysIn(host, child.path).join('/');
}

export function fieldOf(host: Branch, child: Branch): OwningField {
  const opener = child.record?.opener;
  return opener ? { key: wrapperKey(opener), slot: opener, isList: false } : fieldAt(host, child.path);
}

export function fieldAt(host: Branch, path: CodingPath): OwningField {
  const keys = keysIn(host, path);
  const declared = host.record && declaredFields(host.record);
  for (let length = 0; declared && length <= keys.length; length++) {
    const field = declared.get(keys.slice(0, length).join('/'));
    if (field === undefined) continue;
    const { collects } = field.slot!;
    if (collects === 'one' || collects === 'list') return field;
    // Each entry of a dictionary is a field of its own.
    return { key: keys.slice(0, length + 1).join('/'), slot: field.slot, isList: collects === 'lists' };
  }
  const index = keys.findIndex((key) => typeof key === 'number');
  return { key: (index < 0 ? keys : keys.slice(0, index)).join('/'), slot: undefined, isList: index >= 0 };
}

/** Children by field, in the order of the fields. */
export function byField(
  host: Branch,
  children: readonly Node[],
  isSequence: boolean,
): Map<string, { field: OwningField; nodes: Node[] }> {
  const fields = new Map<string, { field: OwningField; nodes: Node[] }>();
  let field = SEQUENCE;
  let previous: Node | undefined;
  for (const child of children) {
    if (isSequence || !isBranch(child)) {
      field = SEQUENCE;
    } else if (!field.isList || !field.slot || !isBranch(previous!) || !isNextItem(previous, child)) {
      field = fieldOf(host, child);
    }
    previous = child;
    const entry = fields.get(field.key);
    if (entry) entry.nodes.push(child);
    else fields.set(field.key, { field, nodes: [child] });
  }
  return fields;
}

function isNextItem({ path: previous }: Branch, { path }: Branch): boolean {
  return path.parent === previous.parent && typeof path.key === 'number' && typeof previous.key === 'number';
}

/** Whether `childKey` would be the same for both, without making it. */
export function isSameChild(
  host: Pick<Branch, 'base'>,
  node: Branch,
  own: Pick<Branch, 'base'>,
  path: CodingPath,
): boolean {
  let [ours, theirs] = [node.path, path];
  while (ours.depth > host.base.depth && ours.key === theirs.key) [ours, theirs] = [ours.parent!, theirs.parent!];
  return ours.depth === host.base.depth && theirs.depth === own.base.depth && !node.isWrapper;
}

function wrapperKey({ target }: Slot): string {
  return `<${target?.kind === 'route' ? target.key!.name.qualified : ''}>`;
}

function declaredFields(plan: RecordPlan): Map<string, OwningField> {
  let fields = fieldsByPlan.get(plan);
  if (fields === undefined) {
    fieldsByPlan.set(plan, (fields = new Map<string, OwningField>()));
    for (const slot of plan.slots) {
      if (slot.kind === 'wrapper') continue;
      const key = [...slot.inlines, slot].flatMap(({ property }) => property ?? []).join('/');
      fields.set(key, { key, slot, isList: slot.collects === 'list' });
    }
  }
  return fields;
}
