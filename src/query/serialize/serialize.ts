import { type Content, type ElementBox, isElement, KeyedBox } from '../../boxes/elements.js';
import { InstructionBox, TextBox } from '../../boxes/leaves.js';
import { checkNames, refuse } from '../../boxes/output-checks.js';
import { usedBindings } from '../../boxes/used-bindings.js';
import { clip } from '../../describe.js';
import { boxDocument } from '../../dom/from-dom.js';
import { type DOMNode, isDOMElement, NodeType } from '../../dom/nodes.js';
import { stripsIllegal } from '../../encoder/options.js';
import { withinStack } from '../../errors.js';
import { isBlank, isIndentation, stripIllegal } from '../../keys/characters.js';
import { checkOptionNames } from '../../model/options/coder-checks.js';
import { type XMLDeclaration, xmlDeclaration, type XMLHeader } from '../../xml/header.js';
import { FAITHFUL, indentUnit } from '../../xml/output-format.js';
import { Writer } from '../../xml/writer.js';
import { isHTML, requireNode } from '../tree/nodes.js';

/** How `serialize` writes. */
export interface SerializeOptions {
  /** A count of spaces, or a string. It applies only where no text can change. */
  indent?: number | string;
  /** Replaces the document's own XML declaration, or with `false` drops it. */
  header?: boolean | XMLHeader;
  /** What to do with a character that XML forbids. `'throw'` by default. */
  illegalCharacters?: 'throw' | 'strip';
}

/** Writes a DOM document, or any node of one, as well-formed XML with the namespace declarations that it needs. */
export function serialize(node: DOMNode, options: SerializeOptions = {}): string {
  requireNode(node, 'serialize');
  checkOptionNames(options);
  return writeNode(node, options, false);
}

/** `isLenient` is for showing a node: a forbidden character or an undeclared prefix stands as it is. */
export function writeNode(node: DOMNode, options: SerializeOptions, isLenient: boolean): string {
  const unit = indentUnit(options.indent);
  const clean = stripsIllegal(options) ? stripIllegal : undefined;
  const holder = withinStack(() => boxDocument(node, { clean }));
  const all = holder.load();
  const declaration = chooseDeclaration(options.header, all.find(isDeclarationBox));
  const contents = all.filter((content) => !isDeclarationBox(content));
  const isDocument = node.nodeType === NodeType.document;
  const indent = !holder.preservesSpace && (isDocument || isIndentable(contents)) ? unit : undefined;

  const writer = new Writer({ ...FAITHFUL, indent, isLenient, unwritable: declaration?.unwritable });
  if (declaration) writer.writeTopLevel(declaration.box);
  if (!isDocument) writer.startLine();
  for (const content of contents) {
    if (isDocument && typeof content === 'string' && isBlank(content)) continue;
    if (isDocument) writer.startLine();
    if (content instanceof KeyedBox && isDOMElement(node.parentNode)) {
      content.declarations = usedBindings([content], holder.scope);
    }
    writeTree(writer, content, isLenient);
  }
  return writer.take();
}

/** What lies inside a node, as it would be written there: prefixes that are in scope are not declared again. */
export function innerXML(node: DOMNode): string {
  if (!isDOMElement(node)) return writeNode(node, { header: false }, true);
  const [box] = withinStack(() => boxDocument(node)).load() as readonly ElementBox[];
  const writer = new Writer({ ...FAITHFUL, isLenient: true }, box.scope);
  for (const child of box.load()) writeTree(writer, child, true);
  return writer.take();
}

/** `Writer.write` recurses, and a DOM may be deeper than the call stack. */
function writeTree(writer: Writer, top: Content, isLenient: boolean): void {
  checkNames(top, undefined);
  const pending: (() => void)[] = [];
  const write = (content: Content, outer = writer.top): void => {
    if (content instanceof InstructionBox && content.target.toLowerCase() === 'xml') {
      refuse(`the name "${content.target}" is reserved for the XML declaration, at the start of a document`, undefined);
    }
    if (!isLenient && isElement(content)) checkPrefixes(content);
    if (!(content instanceof KeyedBox)) return writer.write(content, outer);
    const children = content.load();
    content.isIndentable = outer.lead !== '' && isIndentable(children);
    const inner = writer.open(content, outer);
    pending.push(() => writer.close(content, inner, outer));
    for (let index = children.length - 1; index >= 0; index--) pending.push(() => write(children[index], inner));
  };
  write(top);
  for (let next = pending.pop(); next; next = pending.pop()) next();
}

/** A prefix that a parsed document forgot to declare is written back as it came. In a built element it is a mistake. */
function checkPrefixes(box: ElementBox): void {
  const element = box.origin as DOMNode & { readonly lineNumber?: number };
  if (element.lineNumber || isHTML(element)) return;
  for (const { name } of [box, ...box.attributes]) {
    if (name.prefix === '' || name.uri !== undefined) continue;
    const fix = `give this element or an outer one the attribute xmlns:${clip(name.prefix)}`;
    refuse(`the prefix of ${clip(name.qualified)} is not declared: ${fix}`, undefined);
  }
}

const OTHER_ENCODING = /(\bencoding\s*=\s*["'])(?!utf-8["'])[^"']*/i;

function isDeclarationBox(content: Content): content is InstructionBox {
  return content instanceof InstructionBox && content.target === 'xml';
}

/** The one declaration to write: what `header` asks for, or where it is silent, the document's own. */
function chooseDeclaration(
  header: boolean | XMLHeader | undefined,
  own: InstructionBox | undefined,
): XMLDeclaration | undefined {
  if (header !== undefined || !own) return xmlDeclaration(header);
  const version = /\bversion\s*=\s*["']1\.1["']/.test(own.text) ? '1.1' : '1.0';
  // A string no longer has the encoding that it was read from, and is saved and sent as UTF-8.
  const box = new InstructionBox('xml', own.text.replace(OTHER_ENCODING, '$1UTF-8'));
  return { ...xmlDeclaration({ version })!, box };
}

/**
 * Whether all the whitespace among these children is layout: there are elements, and only line breaks between them.
 * A blank within a line, as in `<b>x</b> <b>y</b>`, is text.
 */
function isIndentable(children: readonly Content[]): boolean {
  return children.some(isElement) && !children.some(isRealText);
}

function isRealText(content: Content): boolean {
  if (typeof content !== 'string') return content instanceof TextBox;
  return !isIndentation(content);
}
