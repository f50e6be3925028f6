import { Attribute, type ElementBox, KeyedBox, type Origin } from '../../boxes/elements.js';
import { choiceWithGroups, decodeDocument, decodeTarget, type Target, targetOf } from '../../decoder/document.js';
import { Decoding } from '../../decoder/element.js';
import type { DecoderSettings } from '../../decoder/options.js';
import { decodeAttribute } from '../../decoder/scalar.js';
import type { Place } from '../../decoder/session.js';
import { startsGroup } from '../../decoder/views.js';
import { clip } from '../../describe.js';
import { boxDocument } from '../../dom/from-dom.js';
import { type DOMAttribute, type DOMNode, isContainer, isDOMElement, qualifiedName } from '../../dom/nodes.js';
import { DecodingError, type DecodingErrorKind, ModelError, withinStack } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { resolveType } from '../../model/resolve.js';
import type { ScalarPlan } from '../../plan/plan.js';
import { Position } from '../../plan/position.js';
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
  const session = new Decoding(settings, undefined);
  if (nodes.length === 1 && isContainer(nodes[0])) {
    return decodeDocument(session, type, boxDocument(nodes[0], settings), {});
  }
  const resolved = resolveType(type, 'the type');
  const isList = resolved.xmlType === 'list';
  const target = targetOf(session, isList ? resolved.type : type, isAnyName);
  const at = (node: DOMNode): NodeDecoding => new NodeDecoding(settings, [node]);
  if (miss && !miss.isSpecific && resolved.xmlType === 'flag') return false;
  if (miss && (miss.isSpecific || !isList)) throw at(miss.place).refusal('keyNotFound', miss.explain());
  const records = recordsAmong(settings, target, nodes);
  const read = (record: DOMNode[], path: CodingPath): unknown => new NodeDecoding(settings, record).read(target, path);
  if (isList) return records.map((record, index) => read(record, CodingPath.root.to(index)));
  if (records.length > 1 && settings.duplicateKeys === 'throw') {
    const [second] = records[1];
    const what = isDOMElement(second) ? `<${clip(qualifiedName(second))}>` : 'this';
    const fix = 'pick one with at, decode a list, or set duplicateKeys';
    throw at(second).refusal('dataCorrupted', `${what} is the second of ${records.length} selected: ${fix}`);
  }
  return read(records[settings.duplicateKeys === 'last' ? records.length - 1 : 0], CodingPath.root);
}

/** The nodes of each value: one, or the siblings that are one sequence of a choice. */
function recordsAmong(settings: DecoderSettings, target: Target, nodes: readonly DOMNode[]): DOMNode[][] {
  const choice = choiceWithGroups(target);
  if (!choice) return nodes.map((node) => [node]);
  const records: DOMNode[][] = [];
  let position: Position | undefined;
  for (const node of nodes) {
    const name = isDOMElement(node) ? boxesOf([node], settings)[0].name : undefined;
    const open = records.at(-1);
    if (name && open?.[0].parentNode === node.parentNode && position?.advance(name)) {
      open.push(node);
      continue;
    }
    records.push([node]);
    position = name && startsGroup(choice, name) ? new Position(choice) : undefined;
    position?.advance(name!);
  }
  return records;
}

function boxesOf([element, ...siblings]: readonly DOMNode[], settings: DecoderSettings): readonly ElementBox[] {
  return withinStack(() => boxDocument(element, settings, siblings)).load() as readonly ElementBox[];
}

export function decodeAttributeNode(settings: DecoderSettings, type: unknown, node: DOMAttribute | undefined): unknown {
  const target = targetOf(new Decoding(settings, undefined), type);
  if (!scalarPlanOf(target)) {
    throw new ModelError(`an attribute holds only text, so it can't be ${target.demand.label}`);
  }
  return node && new NodeDecoding(settings, [node as DOMAttribute & DOMNode]).read(target, CodingPath.root);
}

function scalarPlanOf({ plan }: Target): ScalarPlan | undefined {
  const inner = plan.kind === 'nullable' ? plan.plan : plan;
  return inner.kind === 'scalar' ? inner : undefined;
}

/** Decodes one value from the middle of a tree. Only its nodes are boxed, so errors get the way to it from the DOM. */
class NodeDecoding extends Decoding {
  private boxes: readonly ElementBox[] = [];

  constructor(
    settings: DecoderSettings,
    private readonly nodes: readonly DOMNode[],
  ) {
    super(settings, undefined);
  }

  read(target: Target, path: CodingPath): unknown {
    const { nodes, settings } = this;
    if (!isDOMElement(nodes[0])) return this.readValue(nodes[0], target, path);
    const [first, ...others] = (this.boxes = boxesOf(nodes, settings));
    if (others.length === 0) return decodeTarget(this, target, first, path);
    const group = KeyedBox.group(first);
    for (const other of others) group.append(other);
    return decodeTarget(this, target, group, path);
  }

  refusal(kind: DecodingErrorKind, problem: string, path: CodingPath = CodingPath.root): DecodingError {
    return this.error(kind, problem, { box: KeyedBox.document(), path });
  }

  override error(kind: DecodingErrorKind, problem: string, place: Place, cause?: unknown): DecodingError {
    let outermost = place.box;
    while (outermost.parent?.parent) outermost = outermost.parent;
    const node = this.nodes[Math.max(this.boxes.indexOf(outermost), 0)];
    const { codingPath, path, line, column } = super.error(kind, problem, place);
    const position = line ? { line, column: column!, excerpt: '' } : this.positionOf(originOf(node));
    const whole = pathOf(node) + (isDOMElement(node) ? path.replace(/^\/[^/]*/, '') : '');
    const options = cause === undefined ? undefined : { cause };
    return new DecodingError(kind, problem, { codingPath, path: whole || '/', position }, options);
  }

  /** What XPath gave in place of an element is read as an attribute is, with no further trimming of a string. */
  private readValue(node: DOMNode, target: Target, path: CodingPath): unknown {
    const { demand } = target;
    const plan = scalarPlanOf(target);
    if (!plan) {
      throw this.refusal('typeMismatch', `expected an element for ${demand.label}, but only text is selected`, path);
    }
    const text = this.settings.trim ? trimmedText(node) : wholeText(node);
    const value = new Attribute(Name.written('value'), text, originOf(node));
    // A prefix in the value, as in a QName, means what it does there.
    const { scope } = new Ancestry().inside(elementAt(node));
    return decodeAttribute(this, plan, value, KeyedBox.document(undefined, scope), path, demand);
  }
}

/** Only elements are sure to know their place. */
function originOf(node: DOMNode): Origin {
  return (elementAt(node) ?? undefined) as Origin;
}
