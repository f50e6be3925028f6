// From components to classes and their fields.

import { type ElementDeclaration, keyOf, type Schema, type Type } from '../components.js';
import type { GenerateOptions } from '../options.js';
import type { Report } from '../report.js';
import { Classes } from './classes.js';
import { warnOfSkippedDefaults, warnOfSkippedTypes } from './losses.js';
import { type ClassModel, type Definition, definitionsIn, type FieldModel, type Module } from './module.js';
import { keepSchemaLocations, rootClass, selectRoots } from './roots.js';
import type { Scalars } from './scalars.js';
import { TypeMap } from './type-map.js';
import { TypeUsage } from './type-usage.js';

/** `needed` are elements that get a root class whatever the options say. */
export function decideFields(
  schema: Schema,
  needed: readonly ElementDeclaration[],
  { roots: wanted = [], types: mappings = {} }: GenerateOptions,
  report: Report,
): Module & { readonly scalars: Scalars } {
  const elements = [...new Set([...selectRoots(schema, wanted), ...needed])];
  if (schema.firstMissing && elements.every(({ hole }) => hole)) throw schema.firstMissing;
  const types = wanted.length > 0 ? [] : schema.types;
  const typeMap = new TypeMap(mappings, schema.prefixes);
  const usage = new TypeUsage(schema, elements, types);
  const classes = new Classes(usage, typeMap, report);
  warnOfSkippedTypes(usage, types, report);
  warnOfSkippedDefaults(usage, report);

  const classOfElement = new Map(elements.map((element) => [element, rootClass(classes, element)]));
  const definitionsOf = (type: Type): Definition[] => {
    if (type.kind === 'anyType') return [];
    return type.kind === 'complex' ? [classes.of(type)] : definitionsIn(classes.context.scalars.of(type));
  };
  const definitions = [...classOfElement.values(), ...types.flatMap(definitionsOf), ...classes.finish()];
  // A SOAP message is no document of its own, and a field for the hint would be in every request and reply.
  const messages = new Set(needed);
  keepSchemaLocations([...classOfElement].flatMap(([element, model]) => (messages.has(element) ? [] : [model])));
  typeMap.check(report);

  // A WSDL may make up an element with the name of another.
  const firsts = new Map(elements.toReversed().map((element) => [keyOf(element.name), element]));
  const caseOf = (element: ElementDeclaration, type: ClassModel): FieldModel => {
    const isNullable = element.type.kind === 'complex' && classes.context.nils.isNull(element);
    return {
      role: 'element',
      name: element.name,
      element,
      nameCandidates: [element.name.local],
      type,
      isNullable,
      min: 1,
      max: 1,
    };
  };
  const roots = [...classOfElement].filter(([element]) => firsts.get(keyOf(element.name)) === element);
  return {
    definitions,
    roots: roots.map((entry) => caseOf(...entry)),
    classOfElement,
    classOfType: classes.byType,
    anyTypeClass: classes.anyTypeModel,
    scalars: classes.context.scalars,
  };
}
