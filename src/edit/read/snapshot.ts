import { Attribute, type Content, type ElementBox, GROUP, isElement, isText, textOf } from '../../boxes/elements.js';
import type { Leaf } from '../../boxes/leaves.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { ModelScope } from '../../keys/model-scope.js';
import type { Name } from '../../keys/name.js';
import type { Plan } from '../../plan/plan.js';
import { digestOf, digestOfLeaf, digestOfTag, withChild } from './digest.js';
import { Branch, isBranch, type Node, NOTHING, type PackedField, withItem } from './nodes.js';
import type { Note, NotedBox, NotingEncoder } from './noting.js';

/** The tree of a value at one moment. */
export class Snapshot {
  readonly top: Branch;
  private nodes: Map<object, Branch | undefined> | undefined = undefined;

  constructor(
    encoder: NotingEncoder,
    readonly value: unknown,
    top: ElementBox,
  ) {
    this.top = new TreeBuilder(encoder, true).element(top, undefined);
  }

  /** The node of each object. Undefined for an object that has several. */
  get objects(): ReadonlyMap<object, Branch | undefined> {
    if (this.nodes) return this.nodes;
    const nodes = new Map<object, Branch | undefined>();
    const pending = [this.top];
    for (const node of pending) {
      if (node.identity) nodes.set(node.identity, nodes.has(node.identity) ? undefined : node);
      if (!node.isPacked) for (const child of node.children) if (isBranch(child)) pending.push(child);
    }
    return (this.nodes = nodes);
  }
}

const LONGEST_PACKED = 200;

/** It only tells what kind of node it is: nothing is decoded by it. */
const KEPT = { kind: 'kept' } as Plan;

/** The digest that the top of a snapshot would have. The tree is dropped as it is made. */
export function digestOfBox(encoder: NotingEncoder, top: ElementBox): number {
  return new TreeBuilder(encoder, false).element(top, undefined).digest;
}

/** An element that is being given its children, and the groups that are open in it. */
interface OpenElement {
  readonly node: Branch;
  readonly groups: { readonly note: Note; readonly node: Branch }[];
  markupScope: ModelScope | undefined;
}

/** Makes nodes of the encoder's boxes. */
class TreeBuilder {
  private readonly lastPacked = new Map<Plan, readonly PackedField[]>();

  constructor(
    private readonly encoder: NotingEncoder,
    private readonly keepsTree: boolean,
  ) {}

  /** `markupScope` is for the names in inner markup, whose prefixes are the model's. */
  element(box: ElementBox, parent: Branch | undefined, markupScope?: ModelScope): Branch {
    const note = this.noteOf(box, parent);
    const node = this.branch('element', markupScope ? inScope(box.name, markupScope, false) : box.name, note, parent);
    node.isSequence = node.isKept;
    if (box.kind === 'keyed') {
      node.isIndentable = box.isIndentable;
      node.preservesSpace = box.ownSpaceHandling;
      node.declarations = box.declarations;
    }
    if (this.pack(node, box)) return node;
    node.attributes = markupScope
      ? box.attributes.map(({ name, value }) => new Attribute(inScope(name, markupScope, true), value, node.path))
      : box.attributes;
    try {
      const open: OpenElement = { node, groups: [], markupScope };
      for (const content of box.load()) this.add(open, content, node.isKept);
      this.enter(open, NOTHING);
    } catch (thrown) {
      node.text = this.encoder.standIn(node.value, thrown);
      node.children = [];
    }
    if (node.plan?.kind === 'scalar') node.text ??= '';
    return this.finish(node);
  }

  /**
   * Finishes a node that has only attributes and short scalar fields, without making a node for each. Their names are
   * shared with the last element of the same plan.
   */
  private pack(node: Branch, box: ElementBox): boolean {
    const { record, base } = node;
    const { attributes } = box;
    const children = box.load() as NotedBox[];
    const count = attributes.length + children.length;
    if (record === undefined || count === 0) return false;
    const last = this.lastPacked.get(record) ?? NOTHING;
    let fields = last as PackedField[];
    const texts = new Array<string>(count);
    for (let index = 0; index < count; index++) {
      const isAttribute = index < attributes.length;
      const part = isAttribute ? attributes[index] : children[index - attributes.length];
      const text = isAttribute ? (part as Attribute).value : bareTextOf(part as NotedBox);
      const { name } = part;
      const path = part.origin as CodingPath | undefined;
      if (text === undefined || path?.parent !== base || typeof path.key !== 'string') return false;
      if (text.length > LONGEST_PACKED || text.includes('\0')) return false;
      const plan = isAttribute ? undefined : (part as NotedBox).note!.plan;
      const known = fields.at(index);
      if (known?.name !== name || known.key !== path.key || known.plan !== plan) {
        if (fields === last) fields = last.slice(0, index);
        fields.push({ name, key: path.key, plan });
      }
      texts[index] = text;
    }
    let digest = digestOfTag(node.name, attributes);
    for (let index = attributes.length; index < count; index++) {
      digest = withChild(digest, digestOfTag(fields[index].name, NOTHING, texts[index]));
    }
    node.digest = digest;
    if (fields !== last) this.lastPacked.set(record, fields);
    if (this.keepsTree) node.pack(fields, texts);
    return true;
  }

  /** Only a box made of a DOM or of markup has a parent. The others without a note were nested by hand. */
  private noteOf(box: ElementBox, parent: Branch | undefined): Partial<Note> & Pick<Note, 'path' | 'base'> {
    const { note } = box as NotedBox;
    const isInner = parent !== undefined && (parent.isKept || parent.markup !== undefined);
    const path = isInner ? parent.path : (box.origin as CodingPath);
    if (note || box.parent === undefined) return note ?? { path, base: path };
    return { plan: KEPT, path, base: path, value: isInner ? undefined : valueAt(path) };
  }

  private branch(
    kind: 'element' | 'group',
    name: Name,
    note: ReturnType<TreeBuilder['noteOf']>,
    parent?: Branch,
  ): Branch {
    const { plan, path, base, value } = note;
    const node = new Branch(kind, name, path, plan, value, parent);
    if (node.isWrapper) return node;
    node.base = base;
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value) && plan?.kind !== 'scalar';
    node.identity = isObject ? value : caseAt(path);
    return node;
  }

  /** Opens lists and choices. A text that is in neither is the element's own. */
  private add(open: OpenElement, content: Content, isRun: boolean): void {
    const { node } = open;
    // An empty text is also what the encoder writes for a child that it leaves out.
    if (content === '' && node.record && node.record.content?.mayBeAbsent !== false) return;
    if (isText(content) && !isRun) {
      node.text = node.text === undefined || node.text === '' ? content : textOf(node.text)! + textOf(content)!;
    } else if (isElement(content)) {
      const parent = this.enter(open, (content as NotedBox).groups ?? NOTHING);
      const child = this.element(content, parent, open.markupScope);
      append(parent, this.keepsTree ? child : ({ digest: child.digest } as Node));
    } else if (typeof content === 'string' || !isHolder(content)) {
      if (content !== '') this.addLeaf(this.enter(open, NOTHING), content);
    } else if (content.kind === 'unkeyed') {
      for (let index = 0, item; (item = content.item(index)) !== undefined; index++) this.add(open, item, true);
    } else if (content.kind === 'choice') {
      this.add(open, content.payload, true);
    } else {
      node.markup = content.source;
      node.isSequence = true;
      open.markupScope = node.record?.scope;
      for (const child of content.children) this.add(open, child, true);
    }
  }

  /** A DOM may have cut a text anywhere, so there the pieces are joined. */
  private addLeaf(parent: Branch, given: Leaf): void {
    let leaf = given;
    const last = parent.children.at(-1);
    if ((parent.isKept || parent.markup !== undefined) && isText(leaf) && last?.kind === 'leaf' && isText(last.leaf)) {
      (parent.children as Node[]).pop();
      leaf = textOf(last.leaf)! + textOf(leaf)!;
    }
    parent.isSequence = true;
    append(parent, { kind: 'leaf', leaf, parent, digest: digestOfLeaf(leaf) });
  }

  /** Closes and opens groups until just `notes` are open, and gives the innermost node. */
  private enter({ node, groups }: OpenElement, notes: readonly Note[]): Branch {
    while (groups.length > 0 && groups.at(-1)!.note !== notes[groups.length - 1]) this.finish(groups.pop()!.node);
    let parent = groups.at(-1)?.node ?? node;
    while (groups.length < notes.length) {
      const note = notes[groups.length];
      const group = this.branch('group', GROUP, note, parent);
      append(parent, group);
      groups.push({ note, node: (parent = group) });
    }
    return parent;
  }

  private finish(node: Branch): Branch {
    node.digest = digestOf(node);
    return node;
  }
}

/** The text of an element that is just a scalar. Packing drops the value, which a flag needs: `true` with no text. */
function bareTextOf(box: NotedBox): string | undefined {
  if (box.kind !== 'single' || box.note?.plan.kind !== 'scalar' || box.note.path !== box.origin) return undefined;
  if (typeof box.value === 'string') return box.value;
  return box.value.kind === 'null' && box.note.value !== true ? '' : undefined;
}

function isHolder(content: Exclude<Content, string>): content is Exclude<Content, ElementBox | Leaf> {
  return content.kind === 'unkeyed' || content.kind === 'choice' || content.kind === 'markup';
}

function append(parent: Branch, child: Node): void {
  parent.children = withItem(parent.children, child);
}

function inScope(name: Name, scope: ModelScope, isAttribute: boolean): Name {
  const key = name.uri === undefined ? scope.key(name.qualified, isAttribute) : undefined;
  return key?.uris ? key.name : name;
}

/** The `{ kind, value }` whose payload is at `path`. */
function caseAt({ owner, key }: CodingPath): object | undefined {
  const isCase = typeof owner === 'object' && owner !== null && 'kind' in owner && owner.kind === key;
  return isCase && !(key! in owner) ? owner : undefined;
}

function valueAt(path: CodingPath): unknown {
  const owner = path.owner as Record<PropertyKey, unknown> | undefined;
  if (owner === undefined) return path.parent && valueAt(path.parent);
  return caseAt(path) ? owner.value : owner[path.key!];
}
