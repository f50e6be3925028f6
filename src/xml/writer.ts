import { type Content, type ElementBox, KeyedBox, type Origin, SingleKeyedBox } from '../boxes/elements.js';
import type { MarkupBox } from '../boxes/groups.js';
import type { CommentBox, DoctypeBox, InstructionBox, TextBox } from '../boxes/leaves.js';
import { checkLeafText, refuse, throwFault } from '../boxes/output-checks.js';
import { fits, isSettled, settle } from '../boxes/start-tag.js';
import { describe } from '../describe.js';
import { isBlank } from '../keys/characters.js';
import type { Name, Tags } from '../keys/name.js';
import { NamespaceScope } from '../keys/namespace-scope.js';
import { Escaper } from './escaper.js';
import type { OutputFormat } from './output-format.js';

/** The inside of an open element. */
export interface Level {
  readonly scope: NamespaceScope;
  readonly preservesSpace: boolean;
  /** What goes before each child: a line end and the indentation. Empty where that would change the text. */
  readonly lead: string;
  readonly origin: Origin;
}

const PIECE_LENGTH = 4096;
const SPARSE_LENGTH = 128;
/** A search joins its subject in every engine. A mere `charCodeAt` is optimised away by newer ones. */
const ANYTHING = /^/;

/** Boxes to text. */
export class Writer {
  readonly top: Level;
  private readonly escaper: Escaper;
  private done = '';
  private out = '';
  private elementCount = 0;
  /** What the last start tag still lacks, because the element may turn out empty. */
  private tagEnd: '>' | '">' | undefined = undefined;

  constructor(
    private readonly format: OutputFormat,
    scope: NamespaceScope = NamespaceScope.root,
  ) {
    this.escaper = new Escaper(format.unwritable, format.isLenient, format.report);
    this.top = { scope, preservesSpace: false, lead: format.indent === undefined ? '' : '\n', origin: undefined };
  }

  get length(): number {
    return this.done.length + this.out.length;
  }

  /** What has been written since the last call. */
  take(): string {
    const text = this.done + this.out;
    this.done = this.out = '';
    return text;
  }

  /** Writes what stands at the top of a document, each on a line of its own. */
  writeTopLevel(content: Content): void {
    this.startLine();
    this.write(content, this.top);
  }

  startLine(): void {
    if (this.length > 0 && this.top.lead === '') this.out += '\n';
  }

  write(content: Content, level: Level): void {
    if (typeof content === 'string') {
      if (content !== '' && (level.lead === '' || !isBlank(content))) {
        this.put(this.escaper.text(content, level.origin));
      }
      return;
    }
    // Asking so many kinds of box for their `kind` is slow, so the commonest are known by their class.
    if (content instanceof SingleKeyedBox) return this.writeSingle(content, level);
    if (content instanceof KeyedBox) return this.writeKeyed(content, level);
    switch (content.kind) {
      case 'unkeyed':
        for (let index = 0, item; (item = content.item(index)) !== undefined; index++) this.write(item, level);
        return;
      case 'choice':
        return this.write(content.payload, level);
      case 'cdata':
      case 'verbatim':
        return this.put(this.protect(content, level, level.origin));
      case 'markup':
        return this.writeMarkup(content, level);
      default: {
        const markup = this.markupOf(content, level.origin);
        this.out = this.lead(level) + this.escaper.literal(markup, level.origin);
      }
    }
  }

  /** Writes a start tag. */
  open(box: ElementBox, outer: Level): Level {
    const { escaper, format } = this;
    let { attributes } = box;
    let { scope } = outer;
    if (!isSettled(box, scope)) ({ attributes, scope } = settle(box, scope, format.isFaithful, format.report));
    let out = this.lead(outer) + this.tagsOf(box.name, box.origin).opening;
    for (let index = 0; index < attributes.length; index++) {
      const { name, value, origin } = attributes[index];
      const tags = this.tagsOf(name, origin);
      out = out + (index === 0 ? tags.firstAttribute : tags.nextAttribute) + escaper.attribute(value, origin);
    }
    this.out = out;
    this.tagEnd = attributes.length === 0 ? '>' : '">';
    const preservesSpace = (box.kind === 'keyed' ? box.ownSpaceHandling : undefined) ?? outer.preservesSpace;
    const isIndented = outer.lead !== '' && !preservesSpace && box.kind === 'keyed' && box.isIndentable;
    return { scope, preservesSpace, lead: isIndented ? outer.lead + format.indent : '', origin: box.origin };
  }

  close(box: ElementBox, inner: Level, outer: Level): void {
    if (this.tagEnd !== undefined && this.format.selfClose) {
      this.out += this.tagEnd === '>' ? '/>' : '"/>';
      this.tagEnd = undefined;
    } else {
      const isIndented = this.tagEnd === undefined && inner.lead !== '';
      this.out = (isIndented ? this.out + outer.lead : this.ended()) + box.name.tags!.end;
    }
    this.endElement();
  }

  private writeKeyed(box: KeyedBox, outer: Level): void {
    const children = box.load();
    const only = children.length === 1 && box.attributes.length === 0 && !box.isIndentable ? children[0] : undefined;
    if (typeof only === 'string' && only !== '' && isSettled(box, outer.scope)) return this.writeLeaf(box, only, outer);
    const inner = this.open(box, outer);
    for (let index = 0; index < children.length; index++) this.write(children[index], inner);
    this.close(box, inner, outer);
  }

  private writeSingle(box: SingleKeyedBox, level: Level): void {
    const { name, value } = box;
    if (typeof value === 'string' && value !== '' && fits(name, level.scope)) return this.writeLeaf(box, value, level);
    const inner = this.open(box, level);
    for (const child of box.load()) this.write(child, inner);
    this.close(box, inner, level);
  }

  /** An element with a text, and no attribute or declaration. */
  private writeLeaf({ name, origin }: ElementBox, text: string, level: Level): void {
    const { start, end } = this.tagsOf(name, origin);
    this.out = this.lead(level) + start + this.escaper.text(text, origin) + end;
    this.endElement();
  }

  private writeMarkup(box: MarkupBox<Content>, level: Level): void {
    // Writing what it was read as checks its prefixes, and serves when the source can't be written as it is.
    const { report = throwFault } = this.format;
    let isIntact = this.escaper.canWrite(box.source);
    const copy = new Writer({ ...this.format, report: (fault, origin) => ((isIntact = false), report(fault, origin)) });
    for (const child of box.children) copy.write(child, level);
    const text = isIntact ? box.source : copy.take();
    if (text !== '') this.put(text);
  }

  private markupOf(leaf: CommentBox | InstructionBox | DoctypeBox, origin: Origin): string {
    const { escaper, format } = this;
    if (leaf.kind === 'doctype') return escaper.check(doctypeOf(leaf), origin);
    const text = checkLeafText(leaf.kind, escaper.check(leaf.text, origin), origin, format.report);
    return leaf.kind === 'comment' ? `<!--${text}-->` : `<?${leaf.target}${text && ` ${text}`}?>`;
  }

  private protect({ kind, text }: TextBox, level: Level, origin: Origin): string {
    if (kind === 'cdata') return this.escaper.cdata(text, origin);
    return level.preservesSpace ? this.escaper.text(text, origin) : this.escaper.verbatim(text, origin);
  }

  private tagsOf(name: Name, origin: Origin): Tags {
    if (this.format.unwritable !== undefined) this.escaper.literal(name.qualified, origin);
    return (name.tags ??= makeTags(name.qualified));
  }

  /** The output so far, ready for the next piece of markup at `level`. */
  private lead(level: Level): string {
    const out = this.ended();
    return level.lead === '' || (level === this.top && this.length === 0) ? out : out + level.lead;
  }

  private put(text: string): void {
    this.out = this.ended() + text;
  }

  /** The output so far, with its last start tag whole. */
  private ended(): string {
    const { out, tagEnd } = this;
    if (tagEnd === undefined) return out;
    this.tagEnd = undefined;
    return out + tagEnd;
  }

  /**
   * Concatenation builds a tree of strings. Searching it joins them, so that its nodes are collected young. Where
   * the texts are long, the tree is smaller than that copy would be, and is left alone.
   */
  private endElement(): void {
    this.elementCount++;
    if (this.out.length < PIECE_LENGTH) return;
    const isSparse = this.out.length > this.elementCount * SPARSE_LENGTH;
    if (!isSparse) ANYTHING.test(this.out);
    this.done += this.out;
    this.out = '';
    this.elementCount = 0;
  }
}

/** `join` gives each as one flat string, where `+` would give a tree to walk at every use. */
function makeTags(name: string): Tags {
  const around = (before: string, after: string): string => [before, name, after].join('');
  return {
    opening: around('<', ''),
    start: around('<', '>'),
    end: around('</', '>'),
    firstAttribute: around(' ', '="'),
    nextAttribute: around('" ', '="'),
  };
}

function doctypeOf({ name, publicId, systemId, internalSubset }: DoctypeBox): string {
  const keyword = publicId === undefined ? 'SYSTEM' : `PUBLIC ${quote(publicId)}`;
  const external = systemId === undefined ? '' : ` ${keyword} ${quote(systemId)}`;
  return `<!DOCTYPE ${name}${external}${internalSubset ? ` [${internalSubset}]` : ''}>`;
}

function quote(literal: string): string {
  if (!literal.includes('"')) return `"${literal}"`;
  return literal.includes("'") ? refuse(`${describe(literal)} holds both kinds of quote`, undefined) : `'${literal}'`;
}
