import type { Element } from '@xmldom/xmldom';
import { ModelError } from '../../errors.js';
import loadXmldom from '../../load-xmldom.cjs';
import {
  type FieldDeclaration,
  type FieldSpec,
  ownDeclaration,
  type Placement,
  reflectedType,
} from '../declarations.js';
import type { FieldValue } from '../types.js';
import type {
  ElementDecoratorFactory,
  FieldDecoratorFactory,
  FixedDecoratorFactory,
  TextDecoratorFactory,
} from './signatures.js';

/** The field is a child element, or for a list, any number of them. */
export const XMLElement: ElementDecoratorFactory = factory('element');

/** The field is an attribute. */
export const XMLAttribute: TextDecoratorFactory = factory('attribute');

/** The field is read from an element or else an attribute, and written as both. */
export const XMLElementAndAttribute: TextDecoratorFactory = factory('both');

/** The field is the element's own text. As a case of a choice, it is a run of text in mixed content. */
export const XMLText: TextDecoratorFactory = factory('text');

/** The field is one case, or an ordered list of cases, among this element's own children. */
export const XMLChoice: FieldDecoratorFactory = factory('choice');

/**
 * The field is another class whose fields lie directly in this element, a list of one for a repeated sequence, or a
 * dictionary of the other children. As a case of a choice, it is a sequence.
 */
export const XMLInline: FieldDecoratorFactory = factory('inline');

/** The field is the element's inner markup. It is checked for well-formedness when it is written. */
export const XMLInnerXML: FixedDecoratorFactory<string> & FieldDecoratorFactory = factory('innerXML');

/** The field holds the children that no other field claims. They are written back where they stood. */
export const XMLAnyElement: FixedDecoratorFactory<Element[], { readonly '~kept'?: true }> = factory('anyElement', {
  loadXmldom,
});

/** The field holds the attributes that no other field claims, by name as written, with their `xmlns` declarations. */
export const XMLAnyAttribute: FixedDecoratorFactory<Record<string, string>> = factory('anyAttribute');

let decoratorCount = 0;

function factory<Factory>(placement: Placement, extras?: Partial<FieldSpec>): Factory {
  const make = (...parameters: unknown[]): FieldValue<unknown> => {
    const [first, second] = parameters;
    if (typeof second === 'string' || (isOptions(second) && 'addInitializer' in second)) {
      const example = '@XMLElement(String, { key })';
      throw new ModelError(`a field decorator needs its parentheses, and its options are an object: ${example}`);
    }
    const isTyped = parameters.length > 0 && !isOptions(first);
    const spec = {
      ...extras,
      placement,
      isTyped,
      type: isTyped ? first : String,
      options: (isTyped ? second : first) ?? {},
    };
    const serial = decoratorCount++;
    const decorate = (target: object, context: string | symbol | ClassMemberDecoratorContext): void =>
      typeof context === 'object' ? declareStandard(spec, serial, context) : declareLegacy(spec, target, context);
    return Object.assign(decorate, { xmlField: spec });
  };
  return make as Factory;
}

function isOptions(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !('xmlType' in value);
}

function declareStandard(spec: FieldSpec, serial: number, context: ClassMemberDecoratorContext): void {
  // The context of a private getter gives no way to its setter.
  const isWhole = context.kind === 'field' || context.kind === 'accessor';
  const isReachable = context.kind !== 'method' && (isWhole || !context.private);
  if (context.static || typeof context.name !== 'string' || !isReachable) {
    throw new ModelError(`${String(context.name)}: only an instance field with a name can be coded`);
  }
  if (!context.metadata) {
    const problem = 'the compiler gave no decorator metadata, which needs TypeScript 5.2 or later';
    throw new ModelError(`${context.name}: ${problem}`);
  }
  const access = context.private && isWhole ? context.access : undefined;
  const accessorSerial = context.kind === 'field' ? undefined : serial;
  declareField(context.metadata, context.name, spec, { access, accessorSerial });
  // Decorators are made in source order, but applied to all accessors before any field.
  const { fields } = ownDeclaration(context.metadata);
  const place = fields.findIndex(({ accessorSerial = -1 }) => accessorSerial > serial);
  if (context.kind === 'field' && place >= 0) fields.splice(place, 0, fields.pop()!);
}

function declareLegacy(spec: FieldSpec, prototype: object, property: string | symbol): void {
  if (typeof prototype === 'function' || typeof property !== 'string') {
    throw new ModelError(`${String(property)}: only an instance field with a name can be coded`);
  }
  const reflection = spec.isTyped ? {} : { type: reflectedType(prototype, property), isReflected: true };
  declareField(prototype.constructor, property, spec, reflection);
}

export function declareField(
  holder: object,
  property: string,
  spec: FieldSpec,
  extras: Partial<FieldDeclaration>,
): void {
  // Spelt out, because two spreads for each field are a tenth of the time that a large module takes to load.
  const { placement, isTyped, options, loadXmldom } = spec;
  const { isReflected = false, access, accessorSerial } = extras;
  const { type } = isReflected ? extras : spec;
  const field = { placement, isTyped, type, options, loadXmldom, property, isReflected, access, accessorSerial };
  ownDeclaration(holder).fields.push(field);
}
