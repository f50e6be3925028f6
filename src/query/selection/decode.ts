import { Attribute, type ElementBox, KeyedBox, type Origin } from '../../boxes/elements.js';
import { decodeDocument, decodeTarget, type Target, targetOf } from '../../decoder/document.js';
import { Decoding } from '../../decoder/element.js';
import type { DecoderSettings } from '../../decoder/options.js';
import { decodeAttribute } from '../../decoder/scalar.js';
import type { Place } from '../../decoder/session.js';
import { clip } from '../../describe.js';
import { boxDocument } from '../../dom/from-dom.js';
import { type DOMAttribute, type DOMNode, isContainer, isDOMElement, qualifiedName } from '../../dom/nodes.js';
import { DecodingError, type DecodingErrorKind, ModelError, withinStack } from '../../errors.js';
import { CodingPath } from '../../keys/coding-path.js';
import { Name } from '../../keys/name.js';
import { resolveType } from '../../model/resolve.js';
import type { ScalarPlan } from '../../plan/plan.js';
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
  const at = (node: DOMNode): NodeDecoding => new NodeDecoding(settings, node);
  if (miss && !miss.isSpecific && resolved.xmlType === 'flag') return false;
  if (miss && (miss.isSpecific || !isList)) throw at(miss.place).refusal('keyNotFound', miss.explain());
  if (isList) return nodes.map((node, index) => at(node).read(target, CodingPath.root.to(index)));
  if (nodes.length > 1 && settings.duplicateKeys === 'throw') {
    const [, second] = nodes;
    const what = isDOMElement(second) ? `<${clip(qualifiedName(second))}>` : 'this';
    const fix = 'pick one with at, decode a list, or set duplicateKeys';
    throw at(second).refusal('dataCorrupted', `${what} is the second of ${nodes.length} selected: ${fix}`);
  }
  return at(nodes[settings.duplicateKeys === 'last' ? nodes.length - 1 : 0]).read(target, CodingPath.root);
}

export function decodeAttributeNode(settings: DecoderSettings, type: unknown, node: DOMAttribute | undefined): unknown {
  const target = targetOf(new Decoding(settings, undefined), type);
  if (!scalarPlanOf(target)) {
    throw new ModelError(`an attribute holds only text, so it can't be ${target.demand.label}`);
  }
  return node && new NodeDecoding(settings, node as DOMAttribute & DOMNode).read(target, CodingPath.root);
}

function scalarPlanOf({ plan }: Target): ScalarPlan | undefined {
  const inner = plan.kind === 'nullable' ? plan.plan : plan;
  return inner.kind === 'scalar' ? inner : undefined;
}

/** Decodes one node from the middle of a tree. Only that node is boxed, so errors get the way to it from the DOM. */
class NodeDecoding extends Decoding {
  constructor(
    settings: DecoderSettings,
    private readonly node: DOMNode,
  ) {
    super(settings, undefined);
  }

  read(target: Target, path: CodingPath): unknown {
    const { node, settings } = this;
    if (!isDOMElement(node)) return this.readValue(target, path);
    const [box] = withinStack(() => boxDocument(node, settings)).load();
    return decodeTarget(this, target, box as ElementBox, path);
  }

  refusal(kind: DecodingErrorKind, problem: string, path: CodingPath = CodingPath.root): DecodingError {
    return this.error(kind, problem, { box: KeyedBox.document(), path });
  }

  override error(kind: DecodingErrorKind, problem: string, place: Place, cause?: unknown): DecodingError {
    const { node } = this;
    const { codingPath, path, line, column } = super.error(kind, problem, place);
    const position = line ? { line, column: column!, excerpt: '' } : this.positionOf(originOf(node));
    const whole = pathOf(node) + (isDOMElement(node) ? path.replace(/^\/[^/]*/, '') : '');
    const options = cause === undefined ? undefined : { cause };
    return new DecodingError(kind, problem, { codingPath, path: whole || '/', position }, options);
  }

  /** What XPath gave in place of an element is read as an attribute is, with no further trimming of a string. */
  private readValue(target: Target, path: CodingPath): unknown {
    const { demand } = target;
    const plan = scalarPlanOf(target);
    if (!plan) {
      throw this.refusal('typeMismatch', `expected an element for ${demand.label}, but only text is selected`, path);
    }
    const text = this.settings.trim ? trimmedText(this.node) : wholeText(this.node);
    const value = new Attribute(Name.written('value'), text, originOf(this.node));
    // A prefix in the value, as in a QName, means what it does there.
    const { scope } = new Ancestry().inside(elementAt(this.node));
    return decodeAttribute(this, plan, value, KeyedBox.document(undefined, scope), path, demand);
  }
}

/** Only elements are sure to know their place. */
function originOf(node: DOMNode): Origin {
  return (elementAt(node) ?? undefined) as Origin;
}
