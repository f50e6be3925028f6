// The global definitions of all documents, by name.

import { keyOf, type Name, XS } from '../components.js';
import { GenerateError, type Place, type Report } from '../report.js';
import type { SchemaDocument } from './documents.js';
import { BUILT_IN } from './simple-types.js';
import type { DefinitionCase, Tag } from './syntax.js';

/** Each is a symbol space of its own (Part 1, 2.5). */
export type Space = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

export interface Definition {
  readonly space: Space;
  readonly name: Name;
  readonly syntax: DefinitionCase;
  readonly document: SchemaDocument;
  /** What it redefines, which is what its own name means inside it. */
  original?: Definition | undefined;
  isRedefined?: boolean;
}

export function placeOf({ document }: Pick<Definition, 'document'>, { line }: Tag): Place {
  return { file: document.file.name, line };
}

export class Definitions {
  private readonly byName = new Map<string, Definition>();

  constructor(
    private readonly documents: readonly SchemaDocument[],
    report: Report,
  ) {
    for (const document of documents) {
      for (const syntax of document.tag.definitions) this.define(definitionOf(syntax, document), report);
    }
    // A document comes before what it redefines, and the innermost redefinition applies first.
    for (const document of documents.toReversed()) {
      for (const { value } of document.tag.references) {
        for (const syntax of value.definitions) this.redefine(definitionOf(syntax, document));
      }
    }
  }

  all(): Iterable<Definition> {
    return this.byName.values();
  }

  get(space: Space, name: Name): Definition | undefined {
    return this.byName.get(space + keyOf(name));
  }

  find(space: Space, name: Name, place: Place): Definition {
    const found = this.get(space, name);
    if (found) return found;
    const where = name.namespace ? `the namespace ${name.namespace}` : 'no namespace';
    throw new GenerateError(`unknown ${space} "${name.local}" in ${where}: ${this.remedy(space, name)}`, place);
  }

  private remedy(space: Space, { namespace, local }: Name): string {
    const near = [...this.all()].find(
      (other) => other.space === space && other.name.local.toLowerCase() === local.toLowerCase(),
    )?.name;
    if (near?.namespace === namespace) return `did you mean "${near.local}"?`;
    if (near) return `there is one in ${near.namespace || 'no namespace'}, so check its prefix`;
    if (space === 'type' && BUILT_IN.has(local)) return `for the built-in type, give it the prefix of ${XS}`;
    if (namespace === '' || this.documents.some((document) => document.namespace === namespace)) {
      return 'check its spelling, or include the schema that defines it';
    }
    return `no schema for that namespace is loaded, so add one as an input, or use --map ${namespace}=FILE`;
  }

  private define(definition: Definition, report: Report): void {
    const { space, name, syntax } = definition;
    const first = this.get(space, name);
    if (!first) {
      this.byName.set(space + keyOf(name), definition);
    } else if (essence(first) !== essence(definition)) {
      const { file, line } = placeOf(first, first.syntax.value);
      const problem = `the ${space} "${name.local}" is defined again, differently: the one at ${file}:${line} is used`;
      report.warn(problem, placeOf(definition, syntax.value));
    }
  }

  private redefine(definition: Definition): void {
    const { space, name, syntax } = definition;
    definition.original = this.find(space, name, placeOf(definition, syntax.value));
    definition.original.isRedefined = true;
    this.byName.set(space + keyOf(name), definition);
  }
}

function definitionOf(syntax: DefinitionCase, document: SchemaDocument): Definition {
  const { kind, value } = syntax;
  if (value.name === undefined) {
    throw new GenerateError(`a global ${kind} needs a name: add one`, placeOf({ document }, value));
  }
  const space = kind === 'simpleType' || kind === 'complexType' ? 'type' : kind;
  return { space, name: { namespace: document.namespace, local: value.name }, syntax, document };
}

/** Equal for copies, which WSDLs and bundles of schemas are full of. */
function essence({ syntax }: Definition): string {
  return JSON.stringify(syntax, (key, value: unknown) =>
    /^(line|documentation|constraints)$/.test(key) ? undefined : value,
  );
}
