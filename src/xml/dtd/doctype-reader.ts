import { DoctypeBox } from '../../boxes/leaves.js';
import { clip } from '../../describe.js';
import { isNamePart, NOT_IN_PUBLIC_ID } from '../../keys/characters.js';
import { readAttributeValue } from '../attribute-value.js';
import { GREATER_THAN } from '../codes.js';
import { readComment, readInstruction } from '../misc.js';
import { readCharacterReference, readEntityName } from '../references.js';
import type { Scanner } from '../scanner.js';
import { skipContentModel } from './content-model.js';
import { type AttributeList, collapseSpaces, Dtd, type Entity } from './dtd.js';

const TOKENIZED_TYPES = new Set(['ID', 'IDREF', 'IDREFS', 'ENTITY', 'ENTITIES', 'NMTOKEN', 'NMTOKENS']);

/** Reads a document type declaration, from after `<!DOCTYPE`, as one token. */
export class DoctypeReader {
  readonly dtd = new Dtd();
  private readonly parameterEntities = new Map<string, Entity>();
  private readonly openEntities = new Set<string>();
  /** Section 5.1: an unread parameter entity may have overridden the declarations after it, so they don't apply. */
  private isApplying = true;

  constructor(
    private readonly scanner: Scanner,
    private readonly isStandalone: boolean,
  ) {}

  /** Production [28] doctypedecl. */
  read(): DoctypeBox {
    const scanner: Scanner = this.scanner;
    scanner.requireSpace();
    const name = scanner.readName().qualified;
    const external = scanner.skipSpace() ? this.readExternalId(false) : undefined;
    this.dtd.isPartial = external !== undefined;
    scanner.skipSpace();
    const subset = scanner.skip('[') ? this.readInternalSubset() : undefined;
    this.closeDeclaration();
    return new DoctypeBox(name, external?.publicId, external?.systemId, subset);
  }

  /** Production [28b] intSubset. */
  private readInternalSubset(): string {
    const scanner: Scanner = this.scanner;
    const start = scanner.pos;
    for (;;) {
      scanner.skipSpace();
      if (scanner.frame && scanner.pos === scanner.text.length) {
        this.openEntities.delete(scanner.frame.reference);
        scanner.leave(scanner.frame);
      } else if (!scanner.frame && scanner.skip(']')) {
        return scanner.text.slice(start, scanner.pos - 1);
      } else if (scanner.skip('%')) {
        this.readParameterReference();
      } else if (scanner.skip('<!--')) {
        readComment(scanner);
      } else if (scanner.skip('<?')) {
        readInstruction(scanner, false);
      } else if (scanner.skip('<!ELEMENT')) {
        this.readElementDeclaration();
      } else if (scanner.skip('<!ATTLIST')) {
        this.readAttributeList();
      } else if (scanner.skip('<!ENTITY')) {
        this.readEntityDeclaration();
      } else if (scanner.skip('<!NOTATION')) {
        this.readNotation();
      } else {
        scanner.expected('an ELEMENT, ATTLIST, ENTITY or NOTATION declaration, or the "]" that ends the DTD');
      }
    }
  }

  /** Production [69] PEReference, between declarations. */
  private readParameterReference(): void {
    const scanner: Scanner = this.scanner;
    const start = scanner.pos - 1;
    const name = scanner.readName().qualified;
    scanner.require(';');
    const reference = `%${name};`;
    const entity = this.parameterEntities.get(name);
    if (!entity && this.isStandalone) scanner.fail(`the entity ${clip(reference)} is not declared`, start);
    if (entity?.text === undefined) {
      this.dtd.isPartial = true;
      this.isApplying = this.isStandalone;
      return;
    }
    if (this.openEntities.has(reference)) scanner.fail(`the entity ${clip(reference)} refers to itself`, start);
    this.openEntities.add(reference);
    this.dtd.charge(scanner, entity.text.length, start);
    scanner.enter(reference, entity.text, start, 0);
  }

  /** Production [45] elementdecl. */
  private readElementDeclaration(): void {
    this.readDeclaredName();
    skipContentModel(this.scanner);
    this.closeDeclaration();
  }

  /** Production [52] AttlistDecl. The first declaration of an attribute binds. */
  private readAttributeList(): void {
    const scanner: Scanner = this.scanner;
    scanner.requireSpace();
    const element = scanner.readName().qualified;
    const list: AttributeList = this.dtd.attributeLists.get(element) ?? { isTokenized: new Map(), defaults: [] };
    this.dtd.attributeLists.set(element, list);
    while (scanner.skipSpace() && scanner.peek() !== GREATER_THAN) {
      const name = scanner.readName();
      scanner.requireSpace();
      const isTokenized = this.readAttributeType();
      scanner.requireSpace();
      const value = this.readDefault();
      if (!this.isApplying || list.isTokenized.has(name.qualified)) continue;
      list.isTokenized.set(name.qualified, isTokenized);
      if (value !== undefined) list.defaults.push({ name, value: isTokenized ? collapseSpaces(value) : value });
    }
    this.closeDeclaration();
  }

  /** Production [54] AttType: whether it is other than CDATA. */
  private readAttributeType(): boolean {
    const scanner: Scanner = this.scanner;
    if (scanner.skip('(')) {
      this.readAlternatives(() => {
        if (!isNamePart(scanner.peek())) scanner.expected('a name token');
        while (isNamePart(scanner.peek())) scanner.pos++;
      });
      return true;
    }
    const start = scanner.pos;
    const type = scanner.readName().qualified;
    if (type === 'NOTATION') {
      scanner.requireSpace();
      scanner.require('(');
      this.readAlternatives(() => scanner.readName());
    } else if (type !== 'CDATA' && !TOKENIZED_TYPES.has(type)) {
      scanner.fail(`"${clip(type)}" is not an attribute type`, start);
    }
    return type !== 'CDATA';
  }

  private readAlternatives(readOne: () => void): void {
    do {
      this.scanner.skipSpace();
      readOne();
      this.scanner.skipSpace();
    } while (this.scanner.skip('|'));
    this.scanner.require(')');
  }

  /** Production [60] DefaultDecl. */
  private readDefault(): string | undefined {
    const scanner: Scanner = this.scanner;
    if (scanner.skip('#REQUIRED') || scanner.skip('#IMPLIED')) return undefined;
    if (scanner.skip('#FIXED')) scanner.requireSpace();
    if (this.isApplying) return readAttributeValue(scanner, this.dtd);
    // Its entities may be among the unread declarations, so only its form is checked.
    this.readLiteral('<', '"<" is not allowed in an attribute value');
    return undefined;
  }

  /** Production [70] EntityDecl. The first declaration of an entity binds. */
  private readEntityDeclaration(): void {
    const scanner: Scanner = this.scanner;
    scanner.requireSpace();
    const isParameter = scanner.skip('%');
    if (isParameter) scanner.requireSpace();
    const name = scanner.readName().qualified;
    scanner.requireSpace();
    let text: string | undefined;
    if (!this.readExternalId(false)) {
      text = this.readLiteral('%', '"%" is not allowed in an entity value of the internal subset: write "&#37;"');
    } else if (!isParameter && scanner.skipSpace() && scanner.skip('NDATA')) {
      scanner.requireSpace();
      scanner.readName();
    }
    this.closeDeclaration();
    const entities = isParameter ? this.parameterEntities : this.dtd.entities;
    if (!this.isApplying || entities.has(name)) return;
    entities.set(name, { text, isHidden: this.isStandalone && scanner.frame !== undefined });
    // Under `lenient`, an attribute default may have weighed this name already, as an HTML entity.
    this.dtd.weights.clear();
  }

  /** Production [9] EntityValue. Character references are replaced now, entity references at use (section 4.5). */
  private readLiteral(forbidden: string, problem: string): string {
    const scanner: Scanner = this.scanner;
    const quote = scanner.readQuote();
    const start = scanner.pos;
    const end = start + scanner.readUntil(quote).length;
    const parts: string[] = [];
    let copied = (scanner.pos = start);
    while (scanner.pos < end) {
      const at = scanner.pos;
      if (scanner.text[at] === forbidden) scanner.fail(problem);
      if (scanner.text[at] !== '&') {
        scanner.pos++;
        continue;
      }
      const character = readCharacterReference(scanner);
      if (character === undefined) {
        readEntityName(scanner);
      } else {
        parts.push(scanner.text.slice(copied, at), character);
        copied = scanner.pos;
      }
    }
    scanner.pos++;
    return parts.join('') + scanner.text.slice(copied, end);
  }

  /** Production [82] NotationDecl. */
  private readNotation(): void {
    this.readDeclaredName();
    if (!this.readExternalId(true)) this.scanner.expected('SYSTEM or PUBLIC');
    this.closeDeclaration();
  }

  /** Production [75] ExternalID, or in a notation also [83] PublicID. Undefined if neither stands here. */
  private readExternalId(isNotation: boolean): { publicId?: string; systemId?: string } | undefined {
    const scanner: Scanner = this.scanner;
    let publicId: string | undefined;
    if (scanner.skip('PUBLIC')) {
      scanner.requireSpace();
      const start = scanner.pos + 1;
      publicId = scanner.readUntil(scanner.readQuote());
      const illegal = publicId.search(NOT_IN_PUBLIC_ID);
      if (illegal >= 0) scanner.fail('this character is not allowed in a public identifier', start + illegal);
      const end = scanner.pos;
      scanner.skipSpace();
      if (isNotation && scanner.peek() === GREATER_THAN) return { publicId };
      scanner.pos = end;
    } else if (!scanner.skip('SYSTEM')) {
      return undefined;
    }
    scanner.requireSpace();
    return { publicId, systemId: scanner.readUntil(scanner.readQuote()) };
  }

  private readDeclaredName(): void {
    this.scanner.requireSpace();
    this.scanner.readName();
    this.scanner.requireSpace();
  }

  private closeDeclaration(): void {
    this.scanner.skipSpace();
    this.scanner.require('>');
  }
}
