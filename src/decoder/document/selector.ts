import { type Content, type ElementBox, isElement, type KeyedBox } from '../../boxes/elements.js';
import type { UnkeyedBox } from '../../boxes/groups.js';
import { clip, describe } from '../../describe.js';
import { type DecodingError, XMLError } from '../../errors.js';
import { isName } from '../../keys/characters.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Key } from '../../keys/key.js';
import type { ModelScope } from '../../keys/model-scope.js';
import type { Name } from '../../keys/name.js';
import { nearMiss } from '../../keys/near-miss.js';
import type { Plan } from '../../plan/plan.js';
import { htmlHint } from '../../xml/not-xml.js';
import { describeNoChild, missHint, noteName } from '../mismatches/hints.js';
import { namespaceReport } from '../mismatches/namespaces.js';
import type { MismatchReport } from '../mismatches/recovery.js';
import type { Session } from '../session.js';

/** Bounds the memory of a stream whose elements all have different names. */
const MAX_COUNTED_NAMES = 10_000;

interface Visit {
  readonly box: ElementBox;
  index: number;
  /** How many children of each name the next step has matched. */
  readonly counts: Map<string, number>;
  readonly skipped: Name[];
}

interface SelectorOptions {
  readonly isFragment: boolean;
  /** The plan of each element, when all at the path are wanted. */
  readonly item?: Plan | undefined;
  /** The prefixes of the class that is decoded. A step may use them, as well as the decoder's. */
  readonly scope?: ModelScope;
}

/** Finds the elements at a path, one by one. If reading starves, `item` can simply be called again. */
export class Selector implements UnkeyedBox<ElementBox> {
  readonly kind = 'unkeyed';
  /** Undefined for `*`. */
  private readonly steps: readonly (Key | undefined)[];
  /** The same steps, by the prefixes of the class. */
  private readonly modelSteps: readonly (Key | undefined)[];
  private readonly open: Visit[];
  /** The first visit that got furthest, and how far that was. */
  private deepest: Visit;
  private depth = 0;
  /** The first element whose name nearly matched its step, for as long as nothing is found. */
  private nearest: { readonly box: ElementBox; readonly step: number } | 'moot' | undefined = undefined;

  constructor(
    private readonly session: Session,
    document: KeyedBox,
    private readonly path: string,
    private readonly options: SelectorOptions,
  ) {
    const names = typeof path === 'string' ? path.replace(/^\//, '').split('/') : [''];
    if (!names.every((name) => name === '*' || isName(name))) {
      const wanted = 'element names from the root down, such as "rss/channel/item"';
      throw new XMLError(`path must be ${wanted}, not ${describe(path)}`);
    }
    this.steps = names.map((name) => (name === '*' ? undefined : session.settings.context.scope.key(name)));
    this.modelSteps = names.map((name, step) => {
      const key = options.scope?.key(name);
      // A schema may put only its root in a namespace, which the class then binds to some prefix.
      return step === 0 && key?.name.prefix === '' ? new Key(key.name, ['', ...options.scope!.uris]) : key;
    });
    this.deepest = visit(document);
    this.open = [this.deepest];
  }

  item(): ElementBox | undefined {
    const { open, steps } = this;
    while (open.length > 0) {
      const parent = open[open.length - 1];
      const child: Content | undefined = parent.box.child(parent.index, false);
      parent.index++;
      if (child === undefined) {
        open.pop();
      } else if (isElement(child) && this.admits(parent, child)) {
        if (open.length === steps.length) {
          this.nearest = 'moot';
          return child;
        }
        open.push(visit(child));
        if (open.length - 1 > this.depth) {
          this.depth = open.length - 1;
          this.deepest = open[this.depth];
        }
      }
    }
    if (this.options.item) this.reportNearMiss();
    return undefined;
  }

  /** No records is a fine result, unless a name in the path looks misspelt. */
  private reportNearMiss(): void {
    const { nearest, session } = this;
    this.nearest = 'moot';
    if (typeof nearest !== 'object' || nearest.step < this.depth) return;
    const { box, step } = nearest;
    session.report(this.missReport(step, box.parent!, [box.name]), { box, path: CodingPath.root });
  }

  /** The error for a path that found nothing. */
  miss(): DecodingError {
    const { box, skipped } = this.deepest;
    return this.session.error(this.missReport(this.depth, box, skipped), { box, path: CodingPath.root });
  }

  private missReport(step: number, parent: ElementBox, skipped: readonly Name[]): MismatchReport {
    const key = this.steps[step];
    const attributes = parent.attributes.map(({ name }) => name);
    const message = `the path ${this.path} ${describeNoChild(key, skipped, attributes)}`;
    const namesake = skipped.find(({ local }) => local === key?.name.local);
    if (namesake) return namespaceReport(message, `<${clip(namesake.qualified)}>`, namesake, key!);
    const expected = key ? `<${key.name.qualified}>` : 'an element';
    const problem = `${this.session.subjectOf({ box: parent })} lacks ${expected}`;
    return { code: 'missing', message, found: '', expected, problem };
  }

  private matches(step: number, child: ElementBox): boolean {
    const { session } = this;
    const { name } = child;
    const { matching } = session.settings.context;
    const key = this.steps[step];
    const modelKey = this.modelSteps[step];
    if (!key || key.matches(name, matching) || modelKey?.matches(name, matching)) return true;
    const wanted = key.uris || step === 0 || !modelKey ? key : modelKey;
    if (step === 0 && !this.options.isFragment) {
      adoptRoot(session, wanted, child, `the path ${this.path}`);
      return true;
    }
    const isNamesake = name.local === key.name.local;
    if (isNamesake && session.listener && session.namespaces.replaces(name, wanted, child.scope)) {
      const at = { box: child, path: CodingPath.root };
      child.name = session.namespaces.adopt(name, wanted, () =>
        session.report(this.missReport(step, child.parent!, [name]), at),
      );
      return true;
    }
    // A step that has matched somewhere is not misspelt.
    const isOpen = this.nearest !== 'moot' && step >= this.depth && (this.nearest?.step ?? -1) < step;
    if (isOpen && (isNamesake || nearMiss(key.name.local, [name.local]))) this.nearest = { box: child, step };
    return false;
  }

  private admits(parent: Visit, child: ElementBox): boolean {
    const isRoot = this.open.length === 1 && !this.options.isFragment;
    if (!this.matches(this.open.length - 1, child)) {
      noteName(parent.skipped, child.name);
      return false;
    }
    const { name } = child;
    const count = (parent.counts.get(name.qualified) ?? 0) + 1;
    if (count > 1 || parent.counts.size < MAX_COUNTED_NAMES) parent.counts.set(name.qualified, count);
    const isItem = this.options.item !== undefined && this.open.length === this.steps.length && !isRoot;
    child.ordinal = isItem || count > 1 ? count : 0;
    return !isItem || !this.isUnknownCase(name);
  }

  /** A list of choices skips the elements that are none of its cases, at a path as anywhere else. */
  private isUnknownCase(name: Name): boolean {
    const { item } = this.options;
    if (item?.kind !== 'named' || this.session.settings.refusesUnknown) return false;
    const { otherElements, elements } = item.record;
    if (otherElements || elements.find(name)) return false;
    return !elements.namesakes(name).some(({ key }) => this.session.namespaces.has(name, key));
  }
}

export function endsInAnyName(path: unknown): boolean {
  return typeof path === 'string' && path.endsWith('*');
}

function visit(box: ElementBox): Visit {
  return { box, index: 0, counts: new Map(), skipped: [] };
}

/** A root that is not `key` is read as that if only its namespace differs, and a listener goes on. */
export function adoptRoot(session: Session, key: Key, root: ElementBox, label: string): void {
  const { name } = root;
  const [expected, shown] = [`<${key.name.qualified}>`, `<${clip(name.qualified)}>`];
  const hint = missHint(key, false, [name], []) || htmlHint(name);
  const message = `expected the root ${expected} for ${label}, found ${shown}${hint}`;
  const at = { box: root, path: CodingPath.root };
  if (name.local !== key.name.local) {
    const problem = `the root is ${shown}, but should be ${expected}`;
    throw session.error({ code: 'missing', message, found: name.qualified, expected, problem }, at);
  }
  root.name = session.namespaces.adopt(name, key, () => session.report(namespaceReport(message, shown, name, key), at));
}
