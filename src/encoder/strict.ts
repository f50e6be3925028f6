// Validates what the encoder has made, before any of it is written.

import { type Content, type ElementBox, flatten, isElement, KeyedBox, type Origin, textOf } from '../boxes/elements.js';
import { CountedBox } from '../boxes/groups.js';
import { startTag } from '../boxes/start-tag.js';
import { CodingPath } from '../keys/coding-path.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import type { Context, Plan } from '../plan/plan.js';
import { Validator } from '../validation/validator.js';
import type { NodeRef, Reporter, Violation } from '../validation/violations.js';
import type { StrictOutput } from './failures.js';
import type { Session } from './session.js';

/** The check of one document. */
export class OutputCheck implements Reporter, StrictOutput {
  readonly faults: StrictOutput['faults'] = new Map();
  private readonly validator: Validator;
  /** The root of a top-level list. */
  private list: KeyedBox | undefined = undefined;
  /** The origins of the elements that the encoder has left something out of. */
  private incomplete = new Set<Origin>();

  constructor(
    private readonly session: Session,
    context: Context,
  ) {
    this.validator = new Validator(this, context, session.settings.coding.userInfo, true);
    session.reporter.strict = this;
  }

  root(box: ElementBox, plan: Plan): void {
    this.check(box, plan);
    this.finish();
  }

  startList(root: ElementBox): void {
    this.list = viewOf(root, undefined);
  }

  /** Gives what is to be written in place of the item, whose lists must not be made twice. */
  item(content: Content, list: Plan & { kind: 'record' }): Content {
    const all = flatten(content);
    for (const one of all) if (isElement(one)) this.check(one, { kind: 'named', record: list });
    this.faults.clear();
    return new CountedBox(all.length, (index) => all[index]);
  }

  finish(): void {
    this.validator.values.endDocument();
  }

  report({ node, parent, code, found, expected, problem }: Violation): void {
    const { reporter } = this.session;
    const { box, attribute } = node;
    const { origin } = attribute ?? box;
    const isGap = parent !== undefined && code !== 'unknown' && code !== 'repeated';
    // The encoder has told of this fault in its own words.
    if (isGap ? this.incomplete.has(parent.origin) : this.faults.get(origin) === code) return;
    reporter.report({ code, found, expected, problem, message: problem }, origin);
  }

  hold(node: NodeRef): NodeRef {
    return node;
  }

  check(box: ElementBox, plan: Plan): void {
    const { faults } = this;
    const origins = new Set<Origin>();
    openLists(box, this.session.settings.onMismatch && origins);
    this.incomplete = new Set();
    for (const [origin, code = 'value'] of faults) {
      let step = origin instanceof CodingPath && !/facet|enumeration|custom/.test(code) ? origin : undefined;
      // A value that was written all the same has left no gap.
      if (origins.has(step) && code === 'value') continue;
      if (code !== 'count') step = step?.parent ?? step;
      else if (step?.key !== undefined) step = step.parent;
      while (step && !origins.has(step)) step = step.parent;
      if (step) this.incomplete.add(step);
    }
    const view = viewOf(box, this.list);
    this.validator.startRoot(view, plan);
    this.feed(box, view);
  }

  private feed(box: ElementBox, view: KeyedBox): void {
    const { validator } = this;
    for (const content of box.load()) {
      for (const child of flatten(content)) {
        if (!isElement(child)) {
          validator.text(textOf(child) ?? '');
          continue;
        }
        const inner = viewOf(child, view);
        validator.start(inner);
        this.feed(child, inner);
      }
    }
    validator.end();
  }
}

/** Makes the items of every list, once, since making them runs the encoder and user code. */
function openLists(box: ElementBox, origins: Set<Origin> | undefined): void {
  origins?.add(box.origin);
  if (box.kind === 'single') return;
  const children = box.load() as Content[];
  for (const [index, content] of children.entries()) {
    const all = flatten(content);
    if (all[0] !== content) children[index] = new CountedBox(all.length, (at) => all[at]);
    for (const child of all) if (isElement(child)) openLists(child, origins);
  }
}

/** The start tag as a reader will see it: with its parent, and the prefixes that are in scope there. */
function viewOf(box: ElementBox, parent: KeyedBox | undefined): KeyedBox {
  // The writer reports an undeclared prefix.
  const { attributes, scope } = startTag(box, parent?.scope ?? NamespaceScope.root, false, () => undefined);
  const name = box.name.uri === undefined ? scope.resolve(box.name) : box.name;
  return new KeyedBox(name, attributes, scope, parent, box.origin, undefined);
}
