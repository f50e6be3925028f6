import { Attribute, type ElementBox, KeyedBox, type Origin } from '../../boxes/elements.js';
import { CountedBox } from '../../boxes/groups.js';
import {
  choiceWithGroups,
  decodeDocument,
  decodeTarget,
  recordsOf,
  type Target,
  targetOf,
} from '../../decoder/document/document.js';
import { Decoding } from '../../decoder/element.js';
import { OMITTED } from '../../decoder/mismatches/recovery.js';
import type { DecoderSettings } from '../../decoder/options.js';
import { decodeAttribute } from '../../decoder/scalar.js';
import type { ErrorLocation } from '../../decoder/session.js';
import { clip } from '../../describe.js';
import { boxDocument } from '../../dom/from-dom.js';
import { type DOMAttribute, type DOMNode, isContainer, isDOMElement, qualifiedName } from '../../dom/nodes.js';
import { type ErrorPlace, ModelError, withinStack } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { resolveType } from '../../model/resolve.js';
import type { ScalarPlan } from '../../plan/plan.js';
import { withoutNull } from '../../plan/slots.js';
import { Ancestry } from '../tree/ancestry.js';
import { elementAt } from '../tree/nodes.js';
import { trimmedText, wholeText } from '../tree/text.js';
import type { Miss } from './miss.js';
import { pathOf } from './node-path.js';

export function decodeSelection(
  settings: DecoderSettings,
  type: unknown,
  nodes: readonly DOMNode[],
  miss: Miss | undefined,
  isAnyName: boolean,
): unknown {
  const session = new NodeDecoding(settings);
  if (nodes.length === 1 && isContainer(nodes[0])) {
    return decodeDocument(new Decoding(settings, undefined), type, boxDocument(nodes[0], settings), {});
  }
  const resolved = resolveType(type, 'the type');
  const isList = resolved.xmlType === 'list';
  const target = targetOf(session, isList ? resolved.type : type, isAnyName);
  if (miss && !miss.isSpecific && resolved.xmlType === 'flag') return false;
  if (miss && (miss.isSpecific || !isList)) {
    const message = miss.explain();
    const problem = `${pathOf(miss.place) || 'the document'} lacks an element that is needed`;
    const report = { code: 'missing', message, found: '', expected: 'an element', problem } as const;
    return settled(session.recover(report, session.at(miss.place), isList ? [] : OMITTED));
  }
  const records = session.recordsAmong(target, nodes);
  if (isList) {
    const items = Array.from(records, (record, index) => session.read(target, record, CodingPath.root.to(index)));
    return items.filter((item) => item !== OMITTED);
  }
  const all = [...records];
  for (const record of settings.duplicateKeys === 'throw' ? all.slice(1) : []) {
    const node = session.firstNodeOf(record);
    const found = isDOMElement(node) ? qualifiedName(node) : '';
    const what = found ? `<${clip(found)}>` : 'this';
    const message = `${what} is the second of ${all.length} selected: pick one with at, decode a list, or set duplicateKeys`;
    const problem = `${what} appears more than once`;
    session.report({ code: 'repeated', message, found, expected: 'only one', problem }, session.at(node));
  }
  return settled(session.read(target, all.at(settings.duplicateKeys === 'last' ? -1 : 0)!, CodingPath.root));
}

export function decodeAttributeNode(settings: DecoderSettings, type: unknown, node: DOMAttribute | undefined): unknown {
  const session = new NodeDecoding(settings);
  const target = targetOf(session, type);
  if (!scalarPlanOf(target)) {
    throw new ModelError(`an attribute holds only text, so it can't be ${target.field.label}`);
  }
  return node && settled(session.read(target, session.at(node as DOMAttribute & DOMNode).box, CodingPath.root));
}

function settled(value: unknown): unknown {
  return value === OMITTED ? undefined : value;
}

function scalarPlanOf({ plan }: Target): ScalarPlan | undefined {
  const inner = withoutNull(plan);
  return inner.kind === 'scalar' ? inner : undefined;
}

/** Decodes values from the middle of a tree. Only their nodes are boxed, so errors get the way to them from the DOM. */
class NodeDecoding extends Decoding {
  /** The node of each outermost box. What is no element has a document box as its stand-in. */
  private readonly nodes = new WeakMap<ElementBox, DOMNode>();

  constructor(settings: DecoderSettings) {
    super(settings, undefined);
  }

  /** The place of a node that is not decoded as an element. */
  at(node: DOMNode): ErrorLocation {
    // A prefix in a value, as in a QName, means what it does there.
    const box = KeyedBox.document(undefined, new Ancestry().inside(elementAt(node)).scope);
    this.nodes.set(box, node);
    return { box, path: CodingPath.root };
  }

  /** The box of each value: that of a node, or of the siblings that are one sequence of a choice. */
  *recordsAmong(target: Target, nodes: readonly DOMNode[]): Generator<ElementBox> {
    const mayGroup = choiceWithGroups(target) !== undefined;
    for (let start = 0, end = 1; start < nodes.length; start = end++) {
      const first = nodes[start];
      if (!isDOMElement(first)) {
        yield this.at(first).box;
        continue;
      }
      while (mayGroup && isDOMElement(nodes[end]) && nodes[end].parentNode === first.parentNode) end++;
      const holder = withinStack(() => boxDocument(first, this.settings, nodes.slice(start + 1, end)));
      const boxes = holder.load() as readonly ElementBox[];
      boxes.forEach((box, index) => this.nodes.set(box, nodes[start + index]));
      const records = recordsOf(target, new CountedBox(boxes.length, (index) => boxes[index]));
      for (let index = 0, record; (record = records.item(index)); index++) yield record;
    }
  }

  /** The selected node that a box is, starts with, or lies in. */
  firstNodeOf(box: ElementBox): DOMNode {
    if (this.nodes.has(box)) return this.nodes.get(box)!;
    return this.firstNodeOf(box.parent!.parent ? box.parent! : (box.child(0, false) as ElementBox));
  }

  read(target: Target, box: ElementBox, path: CodingPath): unknown {
    if (box.parent) return decodeTarget(this, target, box, path);
    // What XPath gave in place of an element is read as an attribute is, with no further trimming of a string.
    const node = this.firstNodeOf(box);
    const text = this.settings.trim ? trimmedText(node) : wholeText(node);
    const plan = scalarPlanOf(target);
    const { field } = target;
    if (plan) {
      return decodeAttribute(this, plan, new Attribute(Name.written('value'), text, originOf(node)), box, path, field);
    }
    const message = `expected an element for ${field.label}, but only text is selected`;
    const problem = `${this.subjectOf({ box })} is not an element`;
    return this.recover({ code: 'value', message, found: text, expected: 'an element', problem }, { box, path });
  }

  override subjectOf(at: Pick<ErrorLocation, 'box' | 'attribute'>): string {
    return at.box.parent || !this.nodes.has(at.box)
      ? super.subjectOf(at)
      : pathOf(this.firstNodeOf(at.box)) || 'the selected text';
  }

  protected override locate(at: ErrorLocation): ErrorPlace {
    const node = this.firstNodeOf(at.box);
    const { codingPath, path, position } = super.locate(at);
    const whole = pathOf(node) + (isDOMElement(node) ? path.replace(/^\/[^/]*/, '') : '');
    return { codingPath, path: whole || '/', position: position ?? this.positionOf(originOf(node)) };
  }
}

/** Only elements are sure to know their place. */
function originOf(node: DOMNode): Origin {
  return (elementAt(node) ?? undefined) as Origin;
}
