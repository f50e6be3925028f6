import { clip } from '../describe.js';
import { withinStack } from '../errors.js';
import { codePointName, isCharacter, isName, isNamePart } from '../keys/characters.js';
import type { Dtd, Entity } from './dtd/dtd.js';
import { htmlEntity } from './html-entities.js';
import type { Scanner } from './scanner.js';

/** Section 4.6. Comparing is quicker than a map, which must first hash a name that was just cut from the text. */
function predefined(name: string): string | undefined {
  switch (name) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
  }
  return undefined;
}

const CHARACTER_REFERENCE = /&#(?:x([\dA-Fa-f]+)|(\d+));/y;
const REFERENCE_OR_OPAQUE = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:]]>|$)|<\?[^]*?(?:\?>|$)|&([^&;<]+);/g;

// These readers start at an `&`. The caller has seen the `<` or the quote that ends the text, so a stream can't run
// out of input inside them.

/** Production [66] CharRef. Undefined, with the scanner unmoved, if something else stands here. */
export function readCharacterReference(scanner: Scanner): string | undefined {
  CHARACTER_REFERENCE.lastIndex = scanner.pos;
  const match = CHARACTER_REFERENCE.exec(scanner.text);
  if (!match) return undefined;
  const code = match[1] === undefined ? Number(match[2]) : parseInt(match[1], 16);
  if (code > 0x10ffff) scanner.fail(`${clip(match[0])} is beyond the last Unicode character`);
  if (!isCharacter(code) && !scanner.settings.lenient) {
    scanner.fail(`the character ${codePointName(code)} is not allowed in XML (the lenient option reads it)`);
  }
  scanner.pos += match[0].length;
  return String.fromCodePoint(code);
}

/** Production [68] EntityRef: its name. Undefined for a bare `&` that `lenient` lets pass. */
export function readEntityName(scanner: Scanner): string | undefined {
  const { text, pos } = scanner;
  let end = pos + 1;
  while (end < text.length && isNamePart(text.charCodeAt(end))) end++;
  const name = text.slice(pos + 1, end);
  if (text[end] === ';' && (predefined(name) || isName(name))) {
    scanner.pos = end + 1;
    return name;
  }
  if (!scanner.settings.lenient) {
    scanner.fail('"&" starts no reference here: write it as "&amp;" (the lenient option reads a bare "&")');
  }
  scanner.pos++;
  return undefined;
}

/**
 * Production [67] Reference. Gives the text that it stands for; or, if that needs parsing, enters the entity and
 * gives undefined. `depth` is the number of open elements.
 */
export function readReference(scanner: Scanner, dtd: Dtd | undefined, depth: number): string | undefined {
  const start = scanner.pos;
  const character = scanner.text[start + 1] === '#' ? readCharacterReference(scanner) : undefined;
  if (character !== undefined) return character;
  const name = readEntityName(scanner);
  if (name === undefined) return '&';
  const markup = predefined(name);
  if (markup !== undefined) return markup;

  const entity = dtd?.entities.get(name);
  if (!dtd || !entity) return undeclared(scanner, dtd, `&${name};`, start);
  if (entity.text === undefined) {
    scanner.fail(`the entity &${clip(name)}; is external, and nothing external is ever loaded`, start);
  }
  if (entity.isHidden && !scanner.frame) {
    scanner.fail(`a standalone document can't use &${clip(name)};, which a parameter entity declares`, start);
  }
  // The outermost reference is charged for all that it expands to, so a billion laughs are refused before any is built.
  if (!scanner.frame?.reference.startsWith('&')) chargeExpansion(scanner, dtd, name, entity, start);
  scanner.enter(`&${name};`, entity.text, start, depth);
  return undefined;
}

function undeclared(scanner: Scanner, dtd: Dtd | undefined, reference: string, start: number): string {
  const inHTML = htmlEntity(reference.slice(1, -1));
  if (inHTML && scanner.settings.lenient) return inHTML;
  const unread = dtd?.isPartial ? ' in the internal subset, and nothing external is ever loaded' : '';
  const hint = inHTML ? ': it is an HTML entity, which the lenient option reads' : '';
  scanner.fail(`the entity ${clip(reference)} is not declared${unread}${hint}`, start);
}

function chargeExpansion(scanner: Scanner, dtd: Dtd, name: string, entity: Entity, start: number): void {
  const weight = withinStack(() => expandedSize(scanner, dtd, name, entity, start, 0));
  if (scanner.frame) dtd.charge(scanner, weight, start);
  else dtd.chargeOnce(scanner, weight, start);
}

function expandedSize(
  scanner: Scanner,
  dtd: Dtd,
  name: string,
  entity: Entity,
  start: number,
  nesting: number,
): number {
  const known = dtd.weights.get(entity);
  if (known === 'weighing') scanner.fail(`the entity &${clip(name)}; refers to itself`, start);
  if (known !== undefined) return known;
  if (nesting > scanner.settings.limits.maxDepth) {
    scanner.exceed('maxDepth', 'levels of entities inside entities', start);
  }
  dtd.weights.set(entity, 'weighing');
  const text = entity.text ?? '';
  let weight = text.length;
  for (const [, innerName] of text.matchAll(REFERENCE_OR_OPAQUE)) {
    const inner = predefined(innerName) ? undefined : dtd.entities.get(innerName);
    if (inner) weight += expandedSize(scanner, dtd, innerName, inner, start, nesting + 1);
  }
  dtd.weights.set(entity, weight);
  return weight;
}
