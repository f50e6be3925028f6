// Gives the children of an rpc/encoded element the form that a schema would: SOAP 1.1, sections 5 and 7.

import { Attribute, type ElementBox, KeyedBox } from '../../boxes/elements.js';
import { clip, describe } from '../../describe.js';
import { Name, XSI_NAMESPACE } from '../../keys/name.js';
import type { Plan, RecordPlan, Route } from '../../plan/plan.js';
import { withoutNull } from '../../plan/slots.js';
import { ENCODING } from '../envelope.js';
import { attributeOf, childElements, copyOf, errorAt, type Locator, textIn } from './boxes.js';

/** An array such as `int[3,0]` has rows, but no items that would bound their number. */
const MAX_EMPTY_ROWS = 1000;

const OLD_SCHEMA_INSTANCE = /^http:\/\/www\.w3\.org\/(1999|2000\/10)\/XMLSchema-instance$/;
const APACHE = 'http://xml.apache.org/xml-soap';

/** The types whose texts can pass for one another. */
const SPELLINGS = new Map([
  ['string', 'a string'],
  ['base64', 'base64'],
  ['base64Binary', 'base64'],
  ['hexBinary', 'hex'],
]);

/** SOAP 1.1 is older than XML Schema 1.0, and has `xsi:null` and `xsi:type` in the namespace of a draft. */
export function withCurrentSchema(box: ElementBox): ElementBox {
  const isOld = ({ name }: Attribute): boolean => OLD_SCHEMA_INSTANCE.test(name.uri ?? '');
  if (!box.attributes.some(isOld)) return box;
  const attributes = box.attributes.map((one) =>
    isOld(one) ? schemaAttribute(one.name.qualified.replace(/:null$/, ':nil'), one.value, box) : one,
  );
  return copyOf(box, { attributes });
}

/**
 * PHP sends a map or an array wherever its program had one, and Perl sends a string that is not ASCII as base64, whatever
 * the WSDL says. Read as the WSDL's type, the value would seem empty, or be another.
 */
export function checkSentType(plan: Plan, box: ElementBox, locate: Locator): void {
  const type = typeOf(box);
  const isMap = type?.local === 'Map' && type.uri === APACHE;
  const refuse = (sent: string, expected: string): never => {
    const problem = `<${clip(box.name.qualified)}> is ${sent}, but should be ${expected}`;
    throw errorAt(box, locate, { code: 'value', found: type?.qualified ?? '', expected, problem });
  };
  const sent = SPELLINGS.get(type?.local ?? '');
  const wanted = plan.kind === 'scalar' ? SPELLINGS.get(plan.codec.expected.replace(/^an xs:/, '')) : undefined;
  if (sent && wanted && sent !== wanted && sent !== 'a string') refuse(sent, wanted);
  if (plan.kind !== 'record' || plan.otherElements || !(isMap || arrayTypeOf(box))) return;
  const [first] = childElements(box);
  const items = itemRouteOf(plan);
  if (first && !items && !plan.elements.find(first.name)) refuse(isMap ? 'a map' : 'an array', 'a struct');
  if (first && items && isMap && !hasKey(withoutNull(items.plan))) refuse('a map', 'an array');
}

function hasKey(entry: Plan): boolean {
  return entry.kind === 'record' && !!(entry.otherElements ?? entry.elements.namesakes(Name.written('key'))[0]);
}

/** An item, or the target of a reference, may show its subtype by its name or by the array's `arrayType` (5.1). */
export function withImpliedType(declared: Plan | undefined, box: ElementBox, array?: ElementBox): ElementBox {
  const plan = declared && withoutNull(declared);
  if (plan?.kind !== 'subtypes' || plan.discriminator || typeOf(withCurrentSchema(box))) return box;
  const implied = [box.name.qualified, array && arrayTypeOf(array).replace(/\[.*/s, '')].find((written) => {
    const name = written && box.scope.resolve(Name.written(written));
    return name && plan.subtypes.some(({ key }) => key?.name.local === name.local && key.name.uri === name.uri);
  });
  if (!implied) return box;
  return copyOf(box, { attributes: [...box.attributes, schemaAttribute('xsi:type', implied, box)] });
}

/** The name in `xsi:type`. */
export function typeOf(box: ElementBox): Name | undefined {
  const written = box.attributes.find(({ name }) => name.isSchemaInstance('type'))?.value.trim();
  return written === undefined ? undefined : box.scope.resolve(Name.written(written));
}

function arrayTypeOf(box: ElementBox): string {
  return attributeOf(box, 'arrayType', [ENCODING])?.value.trim() ?? '';
}

function schemaAttribute(qualified: string, value: string, { origin }: ElementBox): Attribute {
  return new Attribute(Name.written(qualified).in(XSI_NAMESPACE), value, origin);
}

/** The route of the items, if the record is an array. */
export function itemRouteOf({ shape, slots }: RecordPlan): Route | undefined {
  const { collects, target } = slots[0] ?? {};
  return !shape && slots.length === 1 && collects === 'list' && target?.kind === 'route' ? target : undefined;
}

/** The items of an array, whatever their names (5.4.2). Those of `int[2,3]` are put in two rows of three. */
export function itemsOf(array: ElementBox, route: Route, locate: Locator): ElementBox[] {
  const items = childElements(array);
  const refuse = (found: string, reason: string): never => {
    const problem = `the array <${clip(array.name.qualified)}> ${reason}`;
    throw errorAt(array, locate, { code: 'count', found, problem });
  };
  if (textIn(array)) refuse(textIn(array), 'holds text, but should hold only items');
  const indexOf = (box: ElementBox, local: string): string | undefined =>
    attributeOf(box, local, [ENCODING])?.value.replace(/[[\]\s]/g, '');
  const isInPlace = (item: ElementBox, index: number): boolean =>
    (indexOf(item, 'position') ?? `${index}`) === `${index}`;
  if (/[1-9]/.test(indexOf(array, 'offset') ?? '') || !items.every(isInPlace)) {
    refuse('', 'is sparse or sent in part, so its items would lose their places');
  }

  const type = arrayTypeOf(array);
  const size = /\[([\d,\s]+)]$/.exec(type.slice(type.lastIndexOf('[')))?.[1].split(',');
  const lengths = size?.every((length) => length.trim()) ? size.map(Number) : [items.length];
  const product = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);
  // The items of a flat array are all kept, whatever it says, so only too few of them are a loss.
  const isWhole = lengths.length === 1 ? lengths[0] <= items.length : product(lengths) === items.length;
  const rowCount = product(lengths.filter(Boolean)) * lengths.length;
  if (!isWhole || rowCount > MAX_EMPTY_ROWS + items.length * Math.min(lengths.length, 32)) {
    refuse(type, `has the arrayType ${describe(type)}, but holds ${items.length} item${items.length === 1 ? '' : 's'}`);
  }

  const name = route.key?.name ?? Name.written('item');
  const rowsOf = (cells: ElementBox[], [length, ...inner]: readonly number[]): ElementBox[] => {
    if (inner.length === 0) return cells;
    const width = product(inner);
    return Array.from({ length }, (_, row) => {
      const children = rowsOf(cells.slice(row * width, (row + 1) * width), inner);
      return copyOf(array, { name, attributes: [], children });
    });
  };
  return rowsOf(items, lengths);
}

/**
 * The members of a struct may come in any order (5.4.1), and one that is null may be left out (5.5). This puts them in
 * the model's order, with a nil element for each that is absent and must be there.
 */
export function completeStruct(plan: RecordPlan, struct: ElementBox, members: readonly ElementBox[]): ElementBox[] {
  if (plan.isPositional || plan.otherElements || plan.slots.some(({ hasGroups }) => hasGroups)) return [...members];
  const present = new Set(members.map(({ name }) => plan.elements.find(name)));
  const nulls = plan.slots.flatMap(({ target, collects, mayBeAbsent }) => {
    if (target?.kind !== 'route' || !target.key || collects !== 'one' || mayBeAbsent || present.has(target)) return [];
    if (target.plan.kind !== 'nullable') return [];
    const nil = schemaAttribute('xsi:nil', 'true', struct);
    const parent = struct.kind === 'keyed' ? struct : struct.parent;
    return [new KeyedBox(target.key.name, [nil], struct.scope, parent, struct.origin, undefined)];
  });
  const placeOf = ({ name }: ElementBox): number => plan.elements.find(name)?.slot.index ?? plan.slots.length;
  return [...members, ...nulls].sort((a, b) => placeOf(a) - placeOf(b));
}
