import { type Content, type ElementBox, isElement, type KeyedBox } from '../boxes/elements.js';
import type { UnkeyedBox } from '../boxes/groups.js';
import { clip, describe } from '../describe.js';
import { type DecodingError, XMLError } from '../errors.js';
import { isName } from '../keys/characters.js';
import { CodingPath } from '../keys/coding-path.js';
import type { Key } from '../keys/key.js';
import type { Name } from '../keys/name.js';
import type { Plan } from '../plan/plan.js';
import { htmlHint } from '../xml/not-xml.js';
import { describeNoChild, missHint, noteName } from './hints.js';
import type { Session } from './session.js';

/** Bounds the memory of a stream whose elements all have different names. */
const MAX_COUNTED_NAMES = 10_000;

interface Visit {
  readonly box: ElementBox;
  index: number;
  /** How many children of each name the next step has matched. */
  readonly counts: Map<string, number>;
  readonly skipped: Name[];
}

/** Finds the elements at a path, one by one. If reading starves, `item` can simply be called again. */
export class Selector implements UnkeyedBox<ElementBox> {
  readonly kind = 'unkeyed';
  /** Undefined for `*`. */
  private readonly steps: readonly (Key | undefined)[];
  private readonly open: Visit[];
  /** The first visit that got furthest, and how far that was. */
  private deepest: Visit;
  private depth = 0;

  constructor(
    private readonly session: Session,
    document: KeyedBox,
    private readonly path: string,
    /** `item` is the plan of each element, when all at the path are wanted. */
    private readonly options: { readonly isFragment: boolean; readonly item?: Plan },
  ) {
    const names = typeof path === 'string' ? path.replace(/^\//, '').split('/') : [''];
    if (!names.every((name) => name === '*' || isName(name))) {
      const wanted = 'element names from the root down, such as "rss/channel/item"';
      throw new XMLError(`path must be ${wanted}, not ${describe(path)}`);
    }
    this.steps = names.map((name) => (name === '*' ? undefined : session.settings.context.scope.key(name)));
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
        if (open.length === steps.length) return child;
        open.push(visit(child));
        if (open.length - 1 > this.depth) {
          this.depth = open.length - 1;
          this.deepest = open[this.depth];
        }
      }
    }
    return undefined;
  }

  /** The error for a path that found nothing. */
  miss(): DecodingError {
    const { box, skipped } = this.deepest;
    const key = this.steps[this.depth];
    const attributes = box.attributes.map(({ name }) => name);
    const problem = `the path ${this.path} ${describeNoChild(key, skipped, attributes)}`;
    return this.session.error('keyNotFound', problem, { box, path: CodingPath.root });
  }

  private admits(parent: Visit, child: ElementBox): boolean {
    const { name } = child;
    const isRoot = this.open.length === 1 && !this.options.isFragment;
    const key = this.steps[this.open.length - 1];
    if (key && !key.matches(name, this.session.settings.context.matching)) {
      if (isRoot) throw wrongRoot(this.session, key, child, `the path ${this.path}`);
      noteName(parent.skipped, name);
      return false;
    }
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
    return !item.record.otherElements && !item.record.elements.find(name);
  }
}

export function endsInAnyName(path: unknown): boolean {
  return typeof path === 'string' && path.endsWith('*');
}

function visit(box: ElementBox): Visit {
  return { box, index: 0, counts: new Map(), skipped: [] };
}

export function wrongRoot(session: Session, key: Key, root: ElementBox, label: string): DecodingError {
  const hint = missHint(key, false, [root.name], []) || htmlHint(root.name);
  const problem = `expected the root <${key.name.qualified}> for ${label}, found <${clip(root.name.qualified)}>${hint}`;
  return session.error('keyNotFound', problem, { box: root, path: CodingPath.root });
}
