// Turns a part of a message into the plain XML that its model describes, so that the decoder needs to know nothing of
// SOAP. One walk follows the model's plan: it replaces references and `xop:Include` with what they stand for, and drops
// SOAP's own attributes. An element that needs no change is not copied.

import { Attribute, type Content, type ElementBox, isElement, isNil, textOf } from '../../boxes/elements.js';
import { namespaceReport } from '../../decoder/mismatches/namespaces.js';
import type { Session } from '../../decoder/session.js';
import { clip } from '../../describe.js';
import { LimitError } from '../../errors.js';
import type { Key } from '../../keys/key.js';
import type { Name } from '../../keys/name.js';
import type { Plan, RecordPlan, Route, SubtypesPlan } from '../../plan/plan.js';
import { withoutNull } from '../../plan/slots.js';
import { ENCODING, ENVELOPES } from '../envelope.js';
import { attributeOf, childElements, copyOf, errorAt, isEmpty, type Locator, textIn } from './boxes.js';
import {
  checkSentType,
  completeStruct,
  itemRouteOf,
  itemsOf,
  typeOf,
  withCurrentSchema,
  withImpliedType,
} from './encoded-read.js';
import { idOf, referenceOf, type References, targetIdOf } from './references.js';
import { type BinaryTokens, toBase64 } from './xop.js';

export interface Rules {
  readonly isEncoded: boolean;
  /** Whether the Body holds an rpc/encoded reply, whose wrapper and return value may have any names (SOAP 1.1, 7.1). */
  readonly isEncodedReply: boolean;
  /** Whether the right name in the wrong namespace is read with no complaint. */
  readonly ignoresNamespaces: boolean;
}

export interface Surroundings {
  readonly references: References;
  readonly tokens: BinaryTokens | undefined;
  /** That of the decoder which will read the result. */
  readonly session: Session;
  readonly locate: Locator;
}

/** What a reference stands for, and what each further use of it would add to the message if it were written out. */
interface Expansion {
  readonly box: ElementBox;
  readonly size: number;
  readonly height: number;
}

/** The Envelope is at depth 1. */
const BODY_DEPTH = 2;
/** Its element `result` holds only the name of the return value. */
const RPC_12 = 'http://www.w3.org/2003/05/soap-rpc';

export class Normalizer {
  private readonly expansions = new Map<ElementBox, Map<Plan | undefined, Expansion>>();
  private readonly usedParts = new Set<unknown>();
  private readonly openTargets = new Set<ElementBox>();
  /** In characters: what has been walked inside targets, and how much of that was a repeat. */
  private size = 0;
  private repeated = 0;
  private deepest = 0;

  constructor(
    private readonly message: Surroundings,
    private readonly rules: Rules,
  ) {}

  /** Without a plan, the element is kept as it is, or is read by the user's own code. */
  element(declared: Plan | undefined, sent: ElementBox, depth = BODY_DEPTH): ElementBox {
    const box = this.rules.isEncoded ? withCurrentSchema(sent) : sent;
    if (this.openTargets.size > 0) this.measure(box, depth);
    const plan = contentPlanOf(declared, box);
    const record = plan?.kind === 'record' ? plan : undefined;
    const reference = box.attributes.length > 0 ? this.referenceIn(box, plan) : undefined;
    if (reference && !/^\s*cid:/i.test(reference.value)) return this.follow(declared, box, reference, depth);

    if (plan && this.rules.isEncoded) checkSentType(plan, box, this.message.locate);
    const attributes = this.attributesOf(box, declared, plan, reference);
    const url = reference?.value ?? this.message.references.includedURL(box);
    const children = url === undefined ? this.children(record, box, depth) : [this.textOfPart(plan, box, url)];
    return attributes === box.attributes && !children ? box : copyOf(box, { attributes, children });
  }

  /** The `href` of an empty element is a reference, unless it is data to the model. */
  private referenceIn(box: ElementBox, plan: Plan | undefined): Attribute | undefined {
    const reference = referenceOf(box);
    if (!reference || !isEmpty(box)) return undefined;
    const { isEncoded } = this.rules;
    const record = plan?.kind === 'record' ? plan : undefined;
    const isField = record?.attributes.find(reference.name) !== undefined;
    if (!isEncoded && (isField || !plan)) return undefined;
    if (isField || !plan || record?.otherAttributes) {
      if (this.message.references.hasTarget(reference)) return reference;
      if (isField || !isEncoded) return undefined;
    }
    const isInMessage = targetIdOf(reference) !== undefined || /^\s*cid:/i.test(reference.value);
    // An `href` to elsewhere may be just an unknown attribute of a class, but a scalar would be read as empty.
    return isInMessage || (isEncoded ? plan : !record) ? reference : undefined;
  }

  private follow(plan: Plan | undefined, box: ElementBox, reference: Attribute, depth: number): ElementBox {
    const { references } = this.message;
    const target = references.element(box, reference);
    if (this.openTargets.has(target)) references.fail(box, reference.value, 'that contains it: a cycle has no value');
    const byPlan = this.expansions.get(target) ?? new Map<Plan | undefined, Expansion>();
    let expansion = byPlan.get(plan);
    if (expansion) {
      this.size += expansion.size;
      this.reach(depth + expansion.height, box);
    } else {
      const { size, deepest } = this;
      this.deepest = depth;
      this.openTargets.add(target);
      // A chain of references that nests nothing must end too.
      this.reach(this.openTargets.size, box);
      const normalized = this.element(plan, this.rules.isEncoded ? withImpliedType(plan, target) : target, depth);
      this.openTargets.delete(target);
      expansion = { box: normalized, size: this.size - size, height: this.deepest - depth };
      this.deepest = Math.max(deepest, this.deepest);
    }
    if (byPlan.size > 0) this.repeat(expansion.size, box);
    this.expansions.set(target, byPlan.set(plan, expansion));
    return copyOf(expansion.box, { name: box.name });
  }

  private measure(box: ElementBox, depth: number): void {
    this.size += 2 * box.name.qualified.length + '<></>'.length;
    for (const { name, value } of box.attributes) this.size += name.qualified.length + value.length;
    for (const child of box.load()) this.size += textOf(child)?.length ?? 0;
    this.reach(depth, box);
  }

  private reach(depth: number, box: ElementBox): void {
    const { locate, session } = this.message;
    const { limits } = session.settings;
    this.deepest = Math.max(this.deepest, depth);
    if (depth <= limits.maxDepth) return;
    throw new LimitError('maxDepth', `references nest more than ${limits.maxDepth} levels of elements`, locate(box));
  }

  private repeat(size: number, box: ElementBox): void {
    const { locate, session } = this.message;
    const { limits } = session.settings;
    if ((this.repeated += size) <= limits.maxEntityExpansion) return;
    const problem = `references add more than ${limits.maxEntityExpansion} characters to the message`;
    throw new LimitError('maxEntityExpansion', problem, locate(box));
  }

  /** A token where a field takes the bytes of a MIME part, and else their base64. */
  private textOfPart(plan: Plan | undefined, box: ElementBox, url: string): string {
    const part = this.message.references.part(box, url);
    if (this.usedParts.has(part)) this.repeat(part.bytes.length, box);
    this.usedParts.add(part);
    if (this.openTargets.size > 0) this.size += part.bytes.length;
    const scalar = plan?.kind === 'record' ? plan.content?.scalar : plan?.kind === 'scalar' ? plan : undefined;
    return this.message.tokens?.tokenFor(part.bytes, scalar?.codec) ?? toBase64(part.bytes);
  }

  /** The attributes that are data, and not SOAP's. It is the same array if all are. */
  private attributesOf(
    box: ElementBox,
    declared: Plan | undefined,
    plan: Plan | undefined,
    reference: Attribute | undefined,
  ): readonly Attribute[] {
    const { attributes } = box;
    const record = plan?.kind === 'record' ? plan : undefined;
    if (!reference && attributes.every(({ name }) => record?.attributes.find(name))) return attributes;
    const { isEncoded } = this.rules;
    const id = idOf(box);
    const keepsAll = !plan || record?.otherAttributes !== undefined;
    const data = attributes.flatMap((attribute): Attribute | [] => {
      const { name } = attribute;
      if (attribute === reference) return [];
      if (name.declares !== undefined || record?.attributes.find(name)) return attribute;
      if (attribute === id && (isEncoded || !keepsAll) && this.message.references.isTarget(box)) return [];
      if (keepsAll) return attribute;
      if (ENVELOPES.includes(name.uri ?? '') || (isEncoded && name.uri === ENCODING)) return [];
      // Every encoded value names its type, in one of several spellings. The name matters only if it selects a class.
      if (name.isSchemaInstance('type')) return isEncoded && !selectsClass(declared, box) ? [] : attribute;
      const meant = record && !name.isSchemaInstance(name.local) && record.attributes.namesakes(name).at(0);
      if (!meant || attributes.some((other) => record.attributes.find(other.name) === meant.value)) return attribute;
      const adopted = this.adopt(box, name, meant.key, `the attribute ${name.qualified}`);
      return new Attribute(adopted, attribute.value, attribute.origin);
    });
    return data.length === attributes.length && data.every((one, at) => one === attributes[at]) ? attributes : data;
  }

  /** Undefined if no child changes. */
  private children(record: RecordPlan | undefined, box: ElementBox, depth: number): Content[] | undefined {
    if (record && this.rules.isEncoded) {
      const items = itemRouteOf(record);
      if (items) {
        return itemsOf(box, items, this.message.locate).map((item) =>
          this.element(items.plan, renamed(withImpliedType(items.plan, item, box), items.key), depth + 1),
        );
      }
    }
    const children = box.load();
    let changed: Content[] | undefined;
    let present: Set<Route | undefined> | undefined;
    const has = (route: Route): boolean =>
      (present ??= new Set(childElements(box).map(({ name }) => record!.elements.find(name)))).has(route);
    let isFirst = true;
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      let content: Content | undefined = child;
      if (isElement(child)) {
        const isClaimed = !record || record.elements.find(child.name) !== undefined;
        const claimed: ElementBox | undefined = isClaimed ? child : this.unclaimed(record, child, depth, isFirst, has);
        content = claimed && this.child(record, claimed, depth + 1);
        isFirst &&= !claimed;
      }
      if (content !== child) changed ??= children.slice(0, index);
      if (content !== undefined) changed?.push(content);
    }
    if (!record || !this.rules.isEncoded || record.content || record.textRuns || record.routeCount === 0) {
      return changed;
    }
    return isNil(box) || textIn(box) ? changed : completeStruct(record, box, (changed ?? children).filter(isElement));
  }

  private child(record: RecordPlan | undefined, child: ElementBox, depth: number): ElementBox {
    if (child.kind === 'single' && !this.rules.isEncoded && this.openTargets.size === 0) return child;
    const route = record && routeIn(record, child.name);
    // The decoder skips an element that no field takes, so the references in it don't matter.
    if (record && !route && !record.content) return child;
    return this.element(route?.plan, child, depth);
  }

  /** What a child that no key matches should be read as. Undefined if it is SOAP's own, such as a reference's target. */
  private unclaimed(
    record: RecordPlan,
    child: ElementBox,
    depth: number,
    isFirst: boolean,
    has: (route: Route) => boolean,
  ): ElementBox | undefined {
    const { isEncodedReply } = this.rules;
    const isIndependent = (): boolean =>
      this.message.references.isTarget(child) || attributeOf(child, 'root', [ENCODING])?.value === '0';
    if (depth === BODY_DEPTH && isIndependent()) return undefined;
    if (record.otherElements) return child;
    const meant = record.elements.namesakes(child.name).at(0);
    // Beside the right element, one of its name in another namespace is an addition that the WSDL lacks.
    if (meant && !(meant.value.slot.collects === 'one' && has(meant.value))) {
      return copyOf(child, { name: this.adopt(child, child.name, meant.key, `<${child.name.qualified}>`) });
    }
    if (isEncodedReply && child.name.uri === RPC_12) return undefined;
    const first = record.slots.find(({ target }) => target)?.target;
    const isResult = isEncodedReply && isFirst && depth <= BODY_DEPTH + 1 && first?.kind === 'route' && !has(first);
    return isResult ? renamed(child, first.key) : child;
  }

  /** The right name in the wrong namespace. If it were skipped, a reply of optional fields would be an empty success. */
  private adopt(box: ElementBox, name: Name, key: Key, subject: string): Name {
    if (this.rules.ignoresNamespaces) return key.name;
    const { session, locate } = this.message;
    return session.namespaces.adopt(name, key, () => {
      const { problem, found, expected } = namespaceReport('', clip(subject), name, key);
      const advice = ': to read it as it is, set ignorePrefixes';
      const error = errorAt(box, locate, { code: 'namespace', problem, found, expected }, advice);
      if (!session.settings.onMismatch) throw error;
      session.settings.onMismatch(error);
    });
  }
}

/** The plan of an element's attributes and children. Undefined where no plan describes them. */
function contentPlanOf(declared: Plan | undefined, box: ElementBox): Plan | undefined {
  const plan = declared && withoutNull(declared);
  if (plan?.kind === 'subtypes') return contentPlanOf((subtypeNamed(plan, box) ?? plan.base).plan, box);
  return plan?.kind === 'record' || plan?.kind === 'scalar' ? plan : undefined;
}

function subtypeNamed({ discriminator, byName }: SubtypesPlan, box: ElementBox): SubtypesPlan['base'] | undefined {
  if (discriminator) {
    const value = box.attributes.find(({ name }) => name.local === discriminator.name.local)?.value;
    return byName.get(value?.trim() ?? '')?.[0];
  }
  const { local = '', uri } = typeOf(box) ?? {};
  const namesakes = byName.get(local.toLowerCase()) ?? [];
  return namesakes.find(({ key }) => key?.name.local === local && key.name.uri === uri) ?? namesakes[0];
}

function selectsClass(plan: Plan | undefined, box: ElementBox): boolean {
  return plan !== undefined && withoutNull(plan).kind === 'subtypes' && typeOf(box)?.uri !== ENCODING;
}

/** The route that takes a child, inside the groups that lead to it. */
function routeIn(record: RecordPlan, name: Name): Route | undefined {
  const route = record.elements.find(name) ?? record.otherElements;
  return route?.takes === 'group' ? routeIn(route.plan as RecordPlan, name) : route;
}

function renamed(box: ElementBox, key: Key | undefined): ElementBox {
  const isSame = !key || (key.name.local === box.name.local && (key.name.uri ?? '') === box.name.uri);
  return isSame ? box : copyOf(box, { name: key.name });
}
