import { Attribute, type ElementBox, flatten, isElement, SingleKeyedBox } from '../../boxes/elements.js';
import { Encoding } from '../../encoder/element.js';
import type { EncoderSettings } from '../../encoder/options.js';
import { subtypeOf } from '../../encoder/subtypes.js';
import { newBox } from '../../encoder/tags.js';
import { isStackOverflow } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import { type Name, XML_NAMESPACE } from '../../keys/name.js';
import type { Plan, ScalarPlan, SubtypesPlan } from '../../plan/plan.js';
import type { Site } from '../../scalars/codec.js';
import { type Failures, prefixStandIn } from './stand-ins.js';

/** What an element or a group was written from. */
export interface Note {
  /** The innermost plan that was applied, and its path. */
  readonly plan: Plan;
  readonly base: CodingPath;
  path: CodingPath;
  value: unknown;
}

/** An encoder that notes what each box was made of, and leaves the choice of prefixes for later. */
export class NotingEncoder extends Encoding {
  override ignoresLayout = true;
  readonly notes = new Map<ElementBox, Note>();
  /** The groups that an element is in, from the outermost in. The encoder itself writes no box for them. */
  readonly groups = new Map<ElementBox, Note[]>();

  constructor(
    settings: EncoderSettings,
    private readonly failures: Failures,
    /** Gains, for each URI that the model writes, all that it reads in its place. */
    private readonly versions: Map<string, readonly string[]>,
  ) {
    super(settings);
  }

  override encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox {
    const scope = 'scope' in plan ? plan.scope : plan.kind === 'manual' ? plan.context.scope : undefined;
    if (scope?.hasVersions) for (const uris of scope.versions) this.versions.set(uris[0], uris);
    const note: Note = { plan, base: path, path, value };
    if (plan.kind === 'record' && plan.role === 'group') return this.group(note, name, label);
    let box: ElementBox;
    try {
      box = super.encode(plan, value, name, path, label);
    } catch (thrown) {
      box = new SingleKeyedBox(name, this.standIn(value, thrown), undefined, path);
    }
    if (plan.kind === 'subtypes') deferTypePrefix(plan, value, box);
    const inner = this.notes.get(box);
    this.notes.set(box, inner ? Object.assign(inner, { path }) : note);
    return box;
  }

  override scalar(plan: ScalarPlan, value: unknown, site: Site, path: CodingPath, label: string): string {
    try {
      if (plan.codec.isPure) return super.scalar(plan, value, site, path, label);
      const deferring = new DeferringSite(site.userInfo);
      return deferring.withStandIns(super.scalar(plan, value, deferring, path, label));
    } catch (thrown) {
      return this.standIn(value, thrown);
    }
  }

  standIn(value: unknown, thrown: unknown): string {
    if (isStackOverflow(thrown)) throw thrown;
    return this.failures.standIn(value, thrown);
  }

  private group(note: Note, name: Name, label: string): ElementBox {
    const box = newBox(name, note.path);
    const members = super.encode(note.plan, note.value, name, note.path, label).load();
    for (const member of members.flatMap((content) => flatten(content))) {
      box.append(member);
      if (isElement(member)) this.groups.set(member, [note, ...(this.groups.get(member) ?? [])]);
    }
    return box;
  }
}

function deferTypePrefix(plan: SubtypesPlan, value: unknown, box: ElementBox): void {
  const { key } = subtypeOf(plan, value);
  if (box.kind !== 'keyed' || plan.discriminator || !key?.uris) return;
  const type = `${prefixStandIn(key.name.uri!)}:${key.name.local}`;
  box.attributes = box.attributes.map((attribute) =>
    attribute.name.isSchemaInstance('type') ? new Attribute(attribute.name, type, attribute.origin) : attribute,
  );
}

/** Hands out prefixes that no text has by chance, so that they can be found again. */
class DeferringSite implements Site {
  private readonly namespaces = new Map([['xml', XML_NAMESPACE]]);

  constructor(readonly userInfo: unknown) {}

  namespaceOf(prefix: string): string | undefined {
    return prefix === '' ? '' : this.namespaces.get(prefix);
  }

  prefixFor(namespace: string): string {
    const known = [...this.namespaces].find(([, uri]) => uri === namespace)?.[0];
    const prefix = known ?? (namespace === '' ? '' : `deferred${this.namespaces.size}prefix`);
    this.namespaces.set(prefix, namespace);
    return prefix;
  }

  withStandIns(text: string): string {
    if (this.namespaces.size === 1) return text;
    const marked = text.replace(/deferred\d+prefix/g, (prefix) => prefixStandIn(this.namespaces.get(prefix) ?? ''));
    return this.namespaces.has('') ? prefixStandIn('') + marked : marked;
  }
}
