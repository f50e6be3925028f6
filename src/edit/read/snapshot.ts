import { Attribute, type Content, type ElementBox, GROUP, isElement, isText, textOf } from '../../boxes/elements.js';
import type { Leaf } from '../../boxes/leaves.js';
import type { CodingPath } from '../../keys/coding-path.js';
import type { ModelScope } from '../../keys/model-scope.js';
import type { Name } from '../../keys/name.js';
import type { Plan } from '../../plan/plan.js';
import type { Ids } from './ids.js';
import { Branch, nameKey, type Node } from './nodes.js';
import type { Note, Noting } from './noting.js';

/** The tree of a value at one moment. */
export interface Snapshot {
  readonly value: unknown;
  readonly top: Branch;
  /** The node of each object. Undefined for an object that has several. */
  readonly objects: ReadonlyMap<object, Branch | undefined>;
  readonly ids: Ids;
}

const KEPT: Plan = { kind: 'kept' };

export function takeSnapshot(encoder: Noting, value: unknown, top: ElementBox, ids: Ids): Snapshot {
  const builder = new Builder(encoder, ids);
  return { value, top: builder.element(top, undefined), objects: builder.objects, ids };
}

/** Makes nodes of the encoder's boxes. */
class Builder {
  readonly objects = new Map<object, Branch | undefined>();

  constructor(
    private readonly encoder: Noting,
    private readonly ids: Ids,
  ) {}

  /** `markupScope` is for the names in inner markup, whose prefixes are the model's. */
  element(box: ElementBox, parent: Branch | undefined, markupScope?: ModelScope): Branch {
    const note = this.noteOf(box, parent);
    const node = this.branch('element', markupScope ? inScope(box.name, markupScope, false) : box.name, note, parent);
    node.attributes = markupScope
      ? box.attributes.map(({ name, value }) => new Attribute(inScope(name, markupScope, true), value, node.path))
      : box.attributes;
    node.isSequence = node.isKept;
    if (box.kind === 'keyed') {
      node.isIndentable = box.isIndentable;
      node.preservesSpace = box.ownSpaceHandling;
      node.declarations = box.declarations;
    }
    try {
      const contents: (ElementBox | Leaf)[] = [];
      for (const content of box.load()) this.gather(node, content, contents, node.isKept);
      const scope = node.markup === undefined ? markupScope : node.record?.scope;
      if (contents.length > 0) node.children = this.children(node, contents, 0, scope);
    } catch (thrown) {
      node.text = this.encoder.standIn(node.value, thrown);
    }
    if (node.plan?.kind === 'scalar') node.text ??= '';
    return this.finish(node);
  }

  /** Only a box made of a DOM or of markup has a parent. The others without a note were nested by hand. */
  private noteOf(box: ElementBox, parent: Branch | undefined): Partial<Note> & Pick<Note, 'path' | 'base'> {
    const note = this.encoder.notes.get(box);
    this.encoder.notes.delete(box);
    const isInner = parent !== undefined && (parent.isKept || parent.markup !== undefined);
    const path = isInner ? parent.path : (box.origin as CodingPath);
    if (note || box.parent === undefined) return note ?? { path, base: path };
    return { plan: KEPT, path, base: path, value: isInner ? undefined : valueAt(path) };
  }

  private branch(kind: 'element' | 'group', name: Name, note: ReturnType<Builder['noteOf']>, parent?: Branch): Branch {
    const { plan, path, base, value } = note;
    const node = new Branch(kind, name, path, plan, value, parent);
    if (node.isWrapper) return node;
    node.base = base;
    const isObject = typeof value === 'object' && value !== null && !Array.isArray(value) && plan?.kind !== 'scalar';
    node.identity = isObject ? value : caseAt(path);
    if (node.identity) this.objects.set(node.identity, this.objects.has(node.identity) ? undefined : node);
    return node;
  }

  /** Opens lists and choices. A text that is in neither is the element's own. */
  private gather(node: Branch, content: Content, contents: (ElementBox | Leaf)[], isRun: boolean): void {
    if (isText(content)) {
      const last = contents.at(-1);
      const isJoined = (node.isKept || node.markup !== undefined) && last !== undefined && isText(last);
      if (!isRun) node.text = node.text === undefined ? content : textOf(node.text)! + textOf(content)!;
      else if (isJoined) contents.push(textOf(contents.pop()!)! + textOf(content)!);
      else if (content !== '') contents.push(content);
      node.isSequence ||= isRun;
    } else if (content.kind === 'unkeyed') {
      for (let index = 0, item; (item = content.item(index)) !== undefined; index++) {
        this.gather(node, item, contents, true);
      }
    } else if (content.kind === 'choice') {
      this.gather(node, content.payload, contents, true);
    } else if (content.kind === 'markup') {
      node.markup = content.source;
      node.isSequence = true;
      for (const child of content.children) this.gather(node, child, contents, true);
    } else {
      contents.push(content);
    }
  }

  /** `depth` is the number of groups that `parent` is in, itself included. */
  private children(parent: Branch, contents: (ElementBox | Leaf)[], depth: number, scope?: ModelScope): Node[] {
    const groupOf = (content: Content | undefined): Note | undefined =>
      this.encoder.groups.get(content as ElementBox)?.[depth];
    const nodes: Node[] = [];
    for (let index = 0; index < contents.length; index++) {
      const content = contents[index];
      const group = groupOf(content);
      if (group) {
        const start = index;
        while (groupOf(contents[index + 1]) === group) index++;
        const node = this.branch('group', GROUP, group, parent);
        node.children = this.children(node, contents.slice(start, index + 1), depth + 1);
        nodes.push(this.finish(node));
      } else if (isElement(content)) {
        nodes.push(this.element(content, parent, scope));
      } else {
        const key = isText(content) ? `"${textOf(content)}` : `!${JSON.stringify(content)}`;
        nodes.push({ kind: 'leaf', leaf: content, parent, id: this.ids.of(key) });
      }
    }
    return nodes;
  }

  private finish(node: Branch): Branch {
    const { ids } = this;
    const { name, attributes, text, markup, children } = node;
    let key = `${ids.of(nameKey(name))}`;
    if (attributes.length > 0) {
      key += attributes
        .map(({ name, value }) => `@${ids.of(`${nameKey(name)}=${value}`)}`)
        .sort()
        .join('');
    }
    if (children.length > 0) key += `(${children.map(({ id }) => id).join()})`;
    if (markup !== undefined) key += `<${ids.of(markup)}`;
    node.id = ids.of(text === undefined ? key : `${key}"${textOf(text)}`);
    return node;
  }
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
