import { Attribute, type ElementBox, flatten, isElement, SingleKeyedBox } from '../../boxes/elements.js';
import { Encoding } from '../../encoder/element.js';
import type { Subject } from '../../encoder/failures.js';
import type { EncoderSettings } from '../../encoder/options.js';
import { OMITTED } from '../../encoder/session.js';
import { subtypeOf } from '../../encoder/subtypes.js';
import { newBox } from '../../encoder/tags.js';
import { type EncodingError, isStackOverflow } from '../../errors.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { Name } from '../../keys/name.js';
import type { Plan, ScalarPlan, SubtypesPlan } from '../../plan/plan.js';
import type { Site } from '../../scalars/codec.js';
import { deferredPrefix, DeferringSite } from './deferred-prefixes.js';
import type { UnwritableValues } from './tolerated.js';

/** What an element or a group was written from. */
export interface Note {
  /** The innermost plan that was applied, and its path. */
  readonly plan: Plan;
  readonly base: CodingPath;
  path: CodingPath;
  value: unknown;
}

/** The notes are on the box, because a `Map` that keeps gaining and losing entries holds on to what it has lost. */
export type NotedBox = ElementBox & {
  note?: Note;
  /** The groups that it is in, from the outermost in. The encoder itself writes no box for them. */
  groups?: readonly Note[];
};

/** An encoder that notes what each box was made of, and leaves the choice of prefixes for later. */
export class NotingEncoder extends Encoding {
  override ignoresLayout = true;
  /** Whether a scalar that has a value is being encoded. */
  private isInScalar = false;

  constructor(
    settings: EncoderSettings,
    private readonly unwritable: UnwritableValues,
    /** Is told of the namespace versions that the model lists. */
    private readonly onVersions: (uris: readonly string[]) => void,
    /** If given, it decides whether to go on after a missing value, a wrong count and the like. */
    onMismatch: ((error: EncodingError) => unknown) | undefined,
  ) {
    // A bad value is thrown, so that it gets a stand-in which shows when it changes.
    const handler = (error: EncodingError): void => {
      if (this.isInScalar || error.code === 'custom') throw error;
      onMismatch!(error);
    };
    super({ ...settings, onMismatch: onMismatch && handler });
  }

  override encode(plan: Plan, value: unknown, name: Name, path: CodingPath, label: string): ElementBox {
    const scope = 'scope' in plan ? plan.scope : plan.kind === 'manual' ? plan.context.scope : undefined;
    if (scope?.hasVersions) for (const uris of scope.versions) this.onVersions(uris);
    if (plan.kind === 'record' && plan.role === 'group') {
      return this.group({ plan, base: path, path, value }, name, label);
    }
    let box: NotedBox;
    try {
      box = super.encode(plan, value, name, path, label);
    } catch (thrown) {
      box = new SingleKeyedBox(name, this.standIn(value, thrown), undefined, path);
    }
    if (box === OMITTED) return box;
    if (plan.kind === 'subtypes') deferTypePrefix(plan, value, box);
    if (box.note) box.note.path = path;
    else box.note = { plan, base: path, path, value };
    return box;
  }

  override scalar(
    plan: ScalarPlan,
    value: unknown,
    site: Site,
    path: CodingPath,
    label: string,
    subject?: Subject,
  ): string {
    this.isInScalar = value !== undefined;
    try {
      if (plan.codec.isPure) return super.scalar(plan, value, site, path, label, subject);
      const deferring = new DeferringSite(site.userInfo);
      return deferring.deferred(super.scalar(plan, value, deferring, path, label, subject));
    } catch (thrown) {
      return this.standIn(value, thrown);
    } finally {
      this.isInScalar = false;
    }
  }

  standIn(value: unknown, thrown: unknown): string {
    if (isStackOverflow(thrown)) throw thrown;
    return this.unwritable.standIn(value, thrown);
  }

  private group(note: Note, name: Name, label: string): ElementBox {
    const box = newBox(name, note.path);
    const members = super.encode(note.plan, note.value, name, note.path, label).load();
    for (const member of members.flatMap((content) => flatten(content))) {
      box.append(member);
      if (isElement(member)) (member as NotedBox).groups = [note, ...((member as NotedBox).groups ?? [])];
    }
    return box;
  }
}

function deferTypePrefix(plan: SubtypesPlan, value: unknown, box: ElementBox): void {
  const { key } = subtypeOf(plan, value);
  if (box.kind !== 'keyed' || plan.discriminator || !key?.uris) return;
  const type = `${deferredPrefix(key.name.uri!)}:${key.name.local}`;
  box.attributes = box.attributes.map((attribute) =>
    attribute.name.isSchemaInstance('type') ? new Attribute(attribute.name, type, attribute.origin) : attribute,
  );
}
