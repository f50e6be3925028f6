import { arePlain, Attribute, findRepeat, NO_ATTRIBUTES } from '../boxes/elements.js';
import { clip } from '../describe.js';
import { XMLSyntaxError } from '../errors.js';
import type { Name } from '../keys/name.js';
import type { NamespaceScope } from '../keys/namespace-scope.js';
import { readAttributeValue } from './attribute-value.js';
import { EQUALS, GREATER_THAN, SLASH } from './codes.js';
import { collapseSpaces, type Dtd } from './dtd/dtd.js';
import type { Scanner } from './scanner.js';

/** Reads the attributes of a start tag (production [41]), and stops at its `>` or `/`. */
export function readAttributes(scanner: Scanner, dtd: Dtd | undefined): readonly Attribute[] {
  // Most tags have few, and an array that grows would be most of their cost.
  let first: Attribute | undefined;
  let second: Attribute | undefined;
  let all: Attribute[] | undefined;
  let count = 0;
  for (;;) {
    const before = scanner.pos;
    const code = scanner.peekPastSpace();
    if (code === GREATER_THAN || code === SLASH) break;
    const start = scanner.pos;
    if (start === before) scanner.expected('whitespace, ">" or "/>" in the start tag');
    const name = scanner.readName(code);
    if (scanner.after !== EQUALS && scanner.peekPastSpace() !== EQUALS) noValue(scanner, name);
    scanner.pos++;
    const attribute = new Attribute(name, readAttributeValue(scanner, dtd), scanner.offsetOf(start));
    if (++count > scanner.settings.limits.maxAttributes) tooMany(scanner, start);
    if (count === 1) first = attribute;
    else if (count === 2) second = attribute;
    else if (all === undefined) all = [first!, second!, attribute];
    else all.push(attribute);
  }
  return all ?? (count === 0 ? NO_ATTRIBUTES : count === 1 ? [first!] : [first!, second!]);
}

function noValue(scanner: Scanner, { qualified }: Name): never {
  scanner.expected(`"=" and a quoted value after the attribute ${clip(qualified)}`);
}

function tooMany(scanner: Scanner, pos: number): never {
  scanner.exceed('maxAttributes', 'attributes on one element', pos);
}

/** Normalises and adds what the DTD declares for the tag that was just read. */
export function applyDtd(scanner: Scanner, dtd: Dtd, element: Name, given: readonly Attribute[]): readonly Attribute[] {
  const list = dtd.attributeLists.get(element.qualified);
  if (!list) return given;
  const attributes = given.map(({ name, value, origin }) => {
    return new Attribute(name, list.isTokenized.get(name.qualified) ? collapseSpaces(value) : value, origin);
  });
  const present = new Set(given.map(({ name }) => name.qualified));
  let added = 0;
  for (const { name, value } of list.defaults) {
    if (present.has(name.qualified)) continue;
    attributes.push(new Attribute(name, value, scanner.offsetOf(scanner.mark)));
    added += name.qualified.length + value.length + 4;
  }
  if (attributes.length > scanner.settings.limits.maxAttributes) tooMany(scanner, scanner.mark);
  // Defaults in proportion to their tag are free, or the limit would be one on the size of honest documents.
  const allowance = scanner.frame ? 0 : 10 * (scanner.pos - scanner.mark);
  if (added > allowance) dtd.charge(scanner, added - allowance, scanner.mark);
  return attributes;
}

/** Gives prefixed attributes their namespaces, refuses repeats, and returns the scope inside the element. */
export function bindAttributes(
  scanner: Scanner,
  attributes: readonly Attribute[],
  outer: NamespaceScope,
): NamespaceScope {
  let scope = outer;
  if (!arePlain(attributes)) {
    scope = outer.within(attributes);
    for (const attribute of attributes) {
      if (attribute.name.prefix !== '') attribute.name = scope.resolve(attribute.name);
    }
  }
  const repeat = findRepeat(attributes);
  if (repeat === undefined) return scope;
  const position = scanner.source.position(repeat.origin as number);
  throw new XMLSyntaxError(`the attribute ${clip(repeat.name.qualified)} appears twice on one element`, position);
}
