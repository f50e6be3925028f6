// The top of the tree, which no field leads to: the root, the element or the elements at a path, or a whole fragment.

import { type Content, type ElementBox, isNameless, type KeyedBox } from '../../boxes/elements.js';
import { CountedBox } from '../../boxes/groups.js';
import { targetOf } from '../../decoder/document/document.js';
import { endsInAnyName, Selector } from '../../decoder/document/selector.js';
import { OMITTED } from '../../decoder/mismatches/recovery.js';
import type { DecodeOptions } from '../../decoder/options.js';
import { encodeChild } from '../../encoder/children.js';
import { DocumentEncoder } from '../../encoder/document.js';
import { fail, mismatch } from '../../encoder/failures.js';
import { asChild } from '../../encoder/session.js';
import { newBox } from '../../encoder/tags.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { labelOf } from '../../model/labels.js';
import { resolveType } from '../../model/resolve.js';
import type { Links } from './links.js';
import { Branch, isBranch } from './nodes.js';
import type { NotedBox, NotingEncoder } from './noting.js';
import type { Claim, TracingDecoder } from './trace.js';

const TOP = CodingPath.root;

/** What the value was read from. Its tree starts at the element around that, so that it can be replaced too. */
export interface EditTarget {
  /** That element, or the deepest one on the path that the document has. */
  readonly container: ElementBox;
  /** The names that are missing from there on. */
  readonly missing: readonly string[];
  readonly claims: readonly Claim[];
  encode(encoder: NotingEncoder, value: unknown): ElementBox;
}

export function findTarget(
  session: TracingDecoder,
  type: unknown,
  document: KeyedBox,
  options: DecodeOptions,
): EditTarget {
  const resolved = resolveType(type, 'the type');
  const itemType = resolved.xmlType === 'list' ? resolved.type : undefined;
  if (itemType !== undefined && options.path !== undefined) return listAtPath(session, itemType, document, options);
  if (resolved.xmlType === 'flag' && options.path !== undefined) return flagAtPath(session, type, document, options);
  const claim = session.finished.at(-1);
  if (claim === undefined) return missingAtPath(session, type, document, options);
  const { box, outerPlan: plan } = claim;
  const encode = (encoder: NotingEncoder, value: unknown): ElementBox => {
    if (itemType === undefined) return encoder.encode(plan, value, box.name, TOP, labelOf(type));
    // Only the encoder of a document names the items of a list by their `@XMLRoot`.
    const root = new DocumentEncoder(encoder, session.settings.context, { rootKey: 'root' }).root(value, type);
    (root as NotedBox).note = { plan, value, path: TOP, base: TOP };
    return root;
  };
  if (box === document) return { container: document, missing: [], claims: [], encode };
  return {
    container: box.parent!,
    missing: [],
    claims: [claim],
    encode: (encoder, value) => around(asChild(encode(encoder, value))),
  };
}

function listAtPath(session: TracingDecoder, type: unknown, document: KeyedBox, options: DecodeOptions): EditTarget {
  const { context } = session.settings;
  const { finished: claims } = session;
  const steps = options.path!.replace(/^\//, '').split('/');
  const last = steps.pop()!;
  const { plan: general, asCase, field } = targetOf(session, type, endsInAnyName(last));
  const plan = claims.at(0)?.outerPlan ?? asCase ?? general;
  const name = last === '*' ? (context.rootKey(type)?.name ?? Name.written('item')) : context.scope.key(last).name;
  const encode = (encoder: NotingEncoder, value: unknown): ElementBox => {
    if (!Array.isArray(value)) mismatch('an array', 'the list', value, TOP);
    const item = (index: number): Content => {
      const path = TOP.to(index, value);
      if (plan.kind !== 'named') return asChild(encoder.encode(plan, value[index], name, path, field.label));
      return encodeChild(encoder, plan.record, plan.record.slots[0].target!, value[index], path);
    };
    return around(new CountedBox(value.length, item));
  };
  if (claims.length > 0) return { container: claims[0].box.parent!, missing: [], claims, encode };
  for (let depth = steps.length; depth > 0; depth--) {
    const selector = new Selector(session, document, steps.slice(0, depth).join('/'), {
      isFragment: !!options.fragment,
    });
    const container = selector.item();
    if (container) return { container, missing: steps.slice(depth), claims, encode };
  }
  return { container: document, missing: steps, claims, encode };
}

/** A flag is a list of one element or none. `false` is written as text only if it was read so, or the flag is the root. */
function flagAtPath(session: TracingDecoder, type: unknown, document: KeyedBox, options: DecodeOptions): EditTarget {
  const list = listAtPath(session, type, document, options);
  const claims = list.claims.slice(-1);
  const isSpelt = claims.some(({ box, value }) => value === false || (isNameless(box.parent!) && !options.fragment));
  return {
    ...list,
    claims,
    encode: (encoder, value) => list.encode(encoder, value === false && !isSpelt ? [] : [value]),
  };
}

/** `onMismatch` went on without the element. It is added once there is a value for it. */
function missingAtPath(session: TracingDecoder, type: unknown, document: KeyedBox, options: DecodeOptions): EditTarget {
  const list = listAtPath(session, type, document, options);
  return { ...list, encode: (encoder, value) => list.encode(encoder, value === undefined ? [] : [value]) };
}

export function linkTop(top: Branch, { container, claims }: EditTarget, links: Links): void {
  top.box = container;
  const read = claims.filter(({ value }) => value !== OMITTED);
  top.children.slice(0, read.length).forEach((node, index) => {
    let claim = read[index];
    while (isNameless(claim.box) && claim.parts.length > 0 && claim.plan !== (node as Branch).plan) {
      [claim] = links.claims.inside(claim);
    }
    if (isBranch(node)) node.box = claim.box;
  });
  if (read.length === 0 && claims.at(0)?.path === TOP) links.setValueless(top, claims[0]);
}

/** The tree with the elements that the path needs around its items. */
export function withAncestors(top: Branch, { missing }: EditTarget, nameOf: (step: string) => Name): Branch {
  if (top.children.length === 0) return top;
  return missing.reduceRight((inner, step) => {
    if (step === '*') fail('the document has no element on the path, and "*" does not say what to call it', TOP);
    const ancestor = new Branch('element', nameOf(step), TOP, undefined, undefined, undefined);
    ancestor.isIndentable = true;
    ancestor.children = inner.children;
    return top.with([], [ancestor]);
  }, top);
}

function around(content: Content): KeyedBox {
  const box = newBox(Name.written('#around'), TOP);
  box.append(content);
  return box;
}
