import {
  type ChildSource,
  type Content,
  type ElementBox,
  KeyedBox,
  NO_ATTRIBUTES,
  SingleKeyedBox,
} from '../boxes/elements.js';
import { type DoctypeBox, type InstructionBox, NullBox, TextBox } from '../boxes/leaves.js';
import { clip } from '../describe.js';
import { isBlank, isNamePart, isSpace } from '../keys/characters.js';
import type { Name } from '../keys/name.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import { applyDtd, bindAttributes, readAttributes } from './attributes.js';
import { EXCLAMATION, GREATER_THAN, LESS_THAN, LINE_FEED, QUESTION, SLASH } from './codes.js';
import { DoctypeReader } from './dtd/doctype-reader.js';
import type { Dtd } from './dtd/dtd.js';
import { readComment, readInstruction } from './misc.js';
import { readReference } from './references.js';
import type { Scanner } from './scanner.js';

/**
 * The grammar of a document: text in, boxes out, one token at a time as they are asked for. A token changes the
 * reader only once it is whole, so when a stream needs another chunk (`STARVED`), the same call can simply be made again.
 */
export class Reader implements ChildSource {
  readonly document: KeyedBox;
  dtd: Dtd | undefined = undefined;
  /** The innermost element whose end tag is still to come. */
  private open: KeyedBox;
  private depth = 0;
  private stage: 'start' | 'prolog' | 'rooted' = 'start';
  private isStandalone = false;
  /** What the entities of earlier documents in a row have added, since the limit is for them all. */
  private expanded = 0;
  /** Says why bytes can't go on in the encoding that a later declaration names, if they can't. */
  encodingProblem: ((label: string) => string | undefined) | undefined = undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly isFragment: boolean,
    scope: NamespaceScope | undefined,
  ) {
    this.open = this.document = KeyedBox.document(this, scope);
  }

  nextChild(parent: KeyedBox, blanks: boolean): Content | undefined {
    while (parent.source !== undefined) {
      const isChild = this.open === parent;
      const content = this.read(blanks && isChild);
      if (content !== undefined && isChild) return content;
    }
    return undefined;
  }

  load(box: KeyedBox): void {
    while (box.source !== undefined) {
      const parent = this.open;
      const content = this.read(true);
      if (content !== undefined) parent.keep(content);
    }
  }

  /** Reads one token. Undefined for one that makes no box, such as an end tag. */
  private read(blanks: boolean): Content | undefined {
    const scanner: Scanner = this.scanner;
    if (this.depth === 0) return this.readOutsideRoot();
    const { text, pos: start } = scanner;
    scanner.mark = start;
    let pos = start;
    for (; ; pos++) {
      const next = pos < text.length ? text.charCodeAt(pos) : 0;
      if (next === LESS_THAN) break;
      if (blanks || !isSpace(next)) return this.readText();
    }
    scanner.mark = pos;
    scanner.pos = pos + 1;
    const code = scanner.peek();
    if (code === SLASH) return this.readEndTag();
    if (code !== EXCLAMATION && code !== QUESTION) return this.readElement(code);
    if (scanner.skip('![CDATA[')) return new TextBox('cdata', scanner.readUntil(']]>'));
    if (scanner.skip('!--')) return readComment(scanner);
    if (scanner.skip('?')) return readInstruction(scanner, false);
    return scanner.fail('expected "<!--" or "<![CDATA[" here', pos);
  }

  /** Productions [40] STag and [44] EmptyElemTag, after the `<`. */
  private readElement(first: number): ElementBox {
    const scanner: Scanner = this.scanner;
    const parent = this.open;
    if (!isNamePart(first)) scanner.expected('a name after "<"', ': in text, write "<" as "&lt;"');
    const written = scanner.readName(first);
    const isBare = scanner.after === GREATER_THAN;
    let attributes = isBare ? NO_ATTRIBUTES : readAttributes(scanner, this.dtd);
    const isEmpty = !isBare && scanner.peek() === SLASH;
    scanner.pos++;
    if (isEmpty) {
      if (scanner.peek() !== GREATER_THAN) scanner.expected('">" after "/"');
      scanner.pos++;
    }
    if (this.depth >= scanner.settings.limits.maxDepth) scanner.exceed('maxDepth', 'levels of elements', scanner.mark);
    if (this.dtd !== undefined) attributes = applyDtd(scanner, this.dtd, written, attributes);

    const origin = scanner.offsetOf(scanner.mark);
    const scope = attributes.length === 0 ? parent.scope : bindAttributes(scanner, attributes, parent.scope);
    const name = scope.resolve(written);
    // After attributes, a line break mostly starts the indentation of a child, and no end tag need be sought.
    const { text, pos } = scanner;
    const mayBeSimple = attributes.length === 0 || (pos < text.length && text.charCodeAt(pos) !== LINE_FEED);
    const value = isEmpty ? NullBox.instance : mayBeSimple ? this.readSimpleContent(name) : undefined;
    if (value !== undefined) {
      if (attributes.length === 0) return new SingleKeyedBox(name, value, parent, origin);
      const box = new KeyedBox(name, attributes, scope, parent, origin, undefined);
      if (typeof value === 'string') box.append(value);
      if (!isEmpty) box.end = scanner.offsetOf(scanner.pos - name.qualified.length - 3);
      return box;
    }
    this.depth++;
    return (this.open = new KeyedBox(name, attributes, scope, parent, origin, this));
  }

  /** If only literal text stands before the element's end tag, passes both. */
  private readSimpleContent(name: Name): string | NullBox | undefined {
    const scanner: Scanner = this.scanner;
    const { text, pos } = scanner;
    const tag = scanner.nextTag();
    const close = tag + 2 + name.qualified.length;
    if (close >= text.length || text.charCodeAt(tag + 1) !== SLASH || text.charCodeAt(close) !== GREATER_THAN) {
      return undefined;
    }
    if (scanner.nextAmpersand() < tag || scanner.nextCdataEnd() < tag || !scanner.spells(name, tag + 2)) {
      return undefined;
    }
    scanner.pos = close + 1;
    return tag === pos ? NullBox.instance : text.slice(pos, tag);
  }

  /** Production [42] ETag, from its `/`. */
  private readEndTag(): undefined {
    const scanner: Scanner = this.scanner;
    const box = this.open;
    const close = ++scanner.pos + box.name.qualified.length;
    if (
      close < scanner.text.length &&
      scanner.text.charCodeAt(close) === GREATER_THAN &&
      scanner.spells(box.name, scanner.pos)
    ) {
      scanner.pos = close + 1;
    } else {
      const { qualified } = scanner.readName();
      if (qualified !== box.name.qualified) {
        scanner.fail(`expected the end tag of ${this.describeOpen()}, found </${clip(qualified)}>`, scanner.mark);
      }
      scanner.skipSpace();
      scanner.require('>');
    }
    if (scanner.frame?.depth === this.depth) scanner.fail('an element must end in the entity that it starts in');
    box.end = scanner.offsetOf(scanner.mark);
    box.source = undefined;
    this.open = box.parent!;
    this.depth--;
    return undefined;
  }

  /** Production [14] CharData with the references in it, as far as the next tag or entity. */
  private readText(): string | TextBox | undefined {
    const scanner: Scanner = this.scanner;
    const { text, frame } = scanner;
    const end = scanner.nextTag();
    if (frame === undefined && end === text.length) {
      scanner.reachEnd('<');
      scanner.fail(`the document ends before the end tag of ${this.describeOpen()}: is it truncated?`, end);
    }
    if (frame !== undefined && scanner.pos === text.length) {
      if (frame.depth !== this.depth) scanner.fail('an element must end in the entity that it starts in');
      scanner.leave(frame);
      return undefined;
    }
    if (scanner.nextCdataEnd() < end) {
      scanner.fail('"]]>" is not allowed in text: write "]]&gt;"', scanner.nextCdataEnd());
    }

    let run = '';
    for (let at = scanner.nextAmpersand(); at < end; at = scanner.nextAmpersand()) {
      run += text.slice(scanner.pos, at);
      scanner.pos = at;
      const replacement = readReference(scanner, this.dtd, this.depth);
      if (replacement === undefined) return run || undefined;
      if (isBlank(replacement)) {
        // Whitespace in a character reference is never trimmed, so it gets a box of its own.
        if (run === '') return new TextBox('verbatim', replacement);
        scanner.pos = at;
        return run;
      }
      run += replacement;
    }
    run += text.slice(scanner.pos, end);
    scanner.pos = end;
    return run;
  }

  /** Productions [22] prolog and [27] Misc, and the root's start tag. */
  private readOutsideRoot(): Content | undefined {
    const scanner: Scanner = this.scanner;
    scanner.skipSpace();
    scanner.mark = scanner.pos;
    if (scanner.pos === scanner.text.length) return this.endDocument();
    // Files that were joined keep their byte-order marks.
    if (this.isFragment && this.stage === 'rooted' && scanner.skip('\uFEFF')) return undefined;
    if (!scanner.skip('<')) {
      if (this.stage === 'rooted') scanner.fail('text is not allowed outside the root element');
      scanner.expected('"<" to start an XML document');
    }
    const code = scanner.peek();
    if (code === SLASH) scanner.fail('this end tag has no start tag', scanner.mark);
    if (code === EXCLAMATION || code === QUESTION) {
      const content = scanner.skip('?')
        ? this.readPrologInstruction()
        : scanner.skip('!--')
          ? readComment(scanner)
          : this.readDoctype();
      if (this.stage === 'start') this.stage = 'prolog';
      return content;
    }
    if (this.stage === 'rooted' && !this.isFragment) {
      scanner.fail(
        'a document has one root element, and this is a second (the fragment option allows it)',
        scanner.mark,
      );
    }
    const root = this.readElement(code);
    this.stage = 'rooted';
    return root;
  }

  /** In a fragment, a declaration after an element starts the next document. */
  private readPrologInstruction(): InstructionBox {
    const isNext = this.isFragment && this.stage === 'rooted';
    const instruction = readInstruction(this.scanner, this.stage === 'start' || isNext);
    if (instruction.target !== 'xml') return instruction;
    this.isStandalone = /standalone\s*=\s*["']yes/.test(instruction.text);
    if (isNext) {
      const problem = this.encodingProblem?.(/encoding\s*=\s*["']([^"']*)/.exec(instruction.text)?.[1] ?? '');
      if (problem) this.scanner.fail(problem, this.scanner.mark);
      this.expanded = this.dtd?.added ?? this.expanded;
      this.dtd = undefined;
      this.stage = 'prolog';
    }
    return instruction;
  }

  private readDoctype(): DoctypeBox {
    const scanner: Scanner = this.scanner;
    if (!scanner.skip('!DOCTYPE')) scanner.fail('expected "<!--" or "<!DOCTYPE" here', scanner.mark);
    if (this.dtd || this.stage === 'rooted') {
      scanner.fail('one doctype is allowed, before the root element', scanner.mark);
    }
    const reader = new DoctypeReader(scanner, this.isStandalone);
    reader.dtd.added = this.expanded;
    const doctype = reader.read();
    this.dtd = reader.dtd;
    return doctype;
  }

  private endDocument(): undefined {
    this.scanner.reachEnd('');
    if (this.stage !== 'rooted' && !this.isFragment) {
      this.scanner.fail(
        this.stage === 'start' ? 'the input is empty' : 'the document has no root element: is it truncated?',
      );
    }
    this.document.source = undefined;
    return undefined;
  }

  private describeOpen(): string {
    const { source } = this.scanner;
    const origin = this.open.origin as number;
    const place = source.holds(origin) ? ` from line ${source.locate(origin).line}` : '';
    return `<${clip(this.open.name.qualified)}>${place}`;
  }
}
