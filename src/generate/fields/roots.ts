// The classes of the elements that may be a document's root.

import { type ComplexType, type ElementDeclaration, keyOf, type Schema, XSI } from '../components.js';
import { pascalCase } from '../names/identifiers.js';
import { remember } from '../remember.js';
import { GenerateError } from '../report.js';
import type { Classes } from './classes.js';
import { type ClassModel, namesOf, type Origin } from './module.js';
import { instanceAttribute, textField } from './standard-fields.js';
import { spellingsOf } from './type-map.js';

/** The global elements of the inputs, or else those that the option `roots` names. */
export function selectRoots(schema: Schema, names: readonly string[]): ElementDeclaration[] {
  const { roots, importedElements = [], prefixes } = schema;
  const concrete = (elements: readonly ElementDeclaration[]) => elements.filter(({ isAbstract }) => !isAbstract);
  // A schema that has nothing but imports gets the imported elements as its roots.
  if (names.length === 0) return concrete(roots.length + schema.types.length > 0 ? roots : importedElements);
  const selected = names.flatMap((wanted) => {
    const isWanted = ({ name }: ElementDeclaration): boolean => spellingsOf(name, prefixes).includes(wanted);
    const found = (roots.some(isWanted) ? roots : importedElements).filter(isWanted);
    for (const { substitutes = [], isAbstract } of found) if (isAbstract) found.push(...substitutes);
    if (concrete(found).length > 0) return concrete(found);
    const all = concrete(roots).map(({ name }) => name.local);
    const near = all.filter((local) => local.toLowerCase().includes(wanted.toLowerCase()));
    const offer = near.length > 0 ? near : all;
    const remedy = offer.length > 0 ? `: choose from ${offer.slice(0, 12).join(', ')}${offer[12] ? ', …' : ''}` : '';
    throw new GenerateError(`--root ${wanted}: no global element that can be a root has this name${remedy}`);
  });
  return [...new Set(selected)];
}

export function rootClass(classes: Classes, element: ElementDeclaration): ClassModel {
  const { name, type, documentation } = element;
  const origin: Origin = { rank: 'root', words: element.words ?? name.local, namespace: name.namespace };
  if (type.kind === 'complex') {
    const shared = sharesClass(element, type) ? classes.ofElement(element, type, origin) : undefined;
    const model = shared && !shared.root ? shared : classes.subclassFor(element, type, origin);
    return Object.assign(model, { origin, root: name, documentation: documentation ?? model.documentation });
  }
  const model: ClassModel = { kind: 'class', origin, documentation, root: name, subtypes: [], fields: [] };
  if (type.kind === 'anyType') return { ...model, base: classes.anyType() };
  const declared = classes.context.scalars.of(type, { rank: 'local', words: 'value', owner: model, needsOwner: true });
  model.fields.push(textField(classes.context.fields.text(declared, element), element.isNillable));
  return model;
}

/** Whether the element and its type can share a class, as `order` and `Order` do. */
function sharesClass({ name }: ElementDeclaration, type: ComplexType): boolean {
  if (type.name) return pascalCase(type.name.local) === pascalCase(name.local);
  return !type.declaredBy || keyOf(type.declaredBy) === keyOf(name);
}

/** The fields for `xsi:schemaLocation` go on the class that `xsi:type` selects from, so that a subtype keeps them too. */
export function keepSchemaLocations(roots: readonly ClassModel[]): void {
  const holders = roots.map((model) =>
    model.base?.subtypes === model.subtypes && model.subtypes[0] ? model.base : model,
  );
  const depths = new Map<ClassModel, number>();
  const depthOf = (model: ClassModel): number =>
    remember(depths, model, () => (model.base ? depthOf(model.base) + 1 : 0));
  // Bases are handled first, so a base's hints are complete when they are cached.
  const inherited = new Map<ClassModel, string[]>();
  const hintsOf = ({ base, fields }: ClassModel): string[] => [
    ...(base ? remember(inherited, base, () => hintsOf(base)) : []),
    ...fields.flatMap(({ name }) => (name?.namespace === XSI ? name.local : [])),
  ];
  const hints = [
    'schemaLocation',
    ...(roots.some(({ root }) => root!.namespace === '') ? ['noNamespaceSchemaLocation'] : []),
  ];
  for (const model of holders.sort((a, b) => depthOf(a) - depthOf(b))) {
    const known = hintsOf(model);
    const fields = hints.filter((hint) => !known.includes(hint)).map((hint) => instanceAttribute(hint, 'string'));
    const content = model.fields.findIndex((field) => field.role === 'text' || namesOf(field).length > 0);
    model.fields.splice(content < 0 ? model.fields.length : content, 0, ...fields);
  }
}
