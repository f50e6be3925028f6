// The global definitions of all documents, by name.

import * as xs from '../../xs/index.js';
import { type BuiltInType, type Hole, keyOf, type Name, XS } from '../components.js';
import { cyclesInOrder } from '../cycles.js';
import { remember } from '../remember.js';
import { GenerateError, type Report, type SourceLocation } from '../report.js';
import type { SchemaDocument } from './documents.js';
import type { DefinitionCase, Tag } from './syntax.js';

export const BUILT_IN: ReadonlyMap<string, BuiltInType> = new Map(
  Object.entries(xs).flatMap(([local, type]) =>
    typeof type === 'object' ? [[local, { kind: 'builtIn', local }]] : [],
  ),
);

/** Each is a symbol space of its own (Part 1, 2.5). */
export type Space = 'element' | 'attribute' | 'type' | 'group' | 'attributeGroup';

export interface GlobalDefinition {
  readonly space: Space;
  readonly name: Name;
  readonly syntax: DefinitionCase;
  readonly document: SchemaDocument;
  /** What it redefines, which is what its own name means inside it. */
  original?: GlobalDefinition | UnknownName | undefined;
  isRedefined?: boolean;
}

/** A reference to nothing. The nearest declaration that can do without the component catches it. */
export class UnknownName extends GenerateError {
  readonly hole: Hole;

  constructor(
    problem: string,
    readonly remedy: string,
    place: SourceLocation,
    /** The name's namespace, if that is imported but has no schema. */
    readonly missingNamespace?: string,
  ) {
    super(`${problem}: ${remedy}`, place);
    this.hole = { problem, place };
  }
}

export function placeOf({ document }: Pick<GlobalDefinition, 'document'>, { line }: Tag): SourceLocation {
  return { file: document.file.name, line };
}

export class Definitions {
  private readonly byName = new Map<string, GlobalDefinition>();
  /** The first definition of each name in lower case, to suggest in place of an unknown one. */
  private readonly bySpelling = new Map<string, Name>();
  /** The namespaces that are imported, but have no schema. */
  private readonly missingNamespaces: ReadonlySet<string>;

  constructor(
    private readonly documents: readonly SchemaDocument[],
    report: Report,
  ) {
    const imported = new Set(
      documents.flatMap(({ tag }) => tag.references.flatMap(({ value }) => value.namespace ?? [])),
    );
    this.missingNamespaces = new Set([...imported].filter((uri) => uri !== '' && !this.hasSchemaFor(uri)));
    for (const document of documents) {
      for (const syntax of document.tag.definitions) this.define(definitionOf(syntax, document), report);
    }
    // The innermost redefinition applies first, whatever the order of the inputs.
    for (const document of cyclesInOrder(documents.toReversed(), ({ parts }) => parts).flat()) {
      for (const { value } of document.tag.references) {
        for (const syntax of value.definitions) this.redefine(definitionOf(syntax, document));
      }
    }
  }

  all(): Iterable<GlobalDefinition> {
    return this.byName.values();
  }

  get(space: Space, name: Name): GlobalDefinition | undefined {
    return this.byName.get(space + keyOf(name));
  }

  /** Throws an `UnknownName`. */
  find(space: Space, name: Name, place: SourceLocation): GlobalDefinition {
    const found = this.get(space, name);
    if (found) return found;
    if (space === 'type' && name.namespace === XS) {
      const near = [...BUILT_IN.keys()].find((local) => local.toLowerCase() === name.local.toLowerCase());
      const remedy = near ? `did you mean "${near}"?` : 'check its spelling and its prefix';
      throw new UnknownName(`unknown type "${name.local}", which XML Schema 1.0 does not have`, remedy, place);
    }
    const where = name.namespace ? `the namespace ${name.namespace}` : 'no namespace';
    const problem = `unknown ${space} "${name.local}" in ${where}`;
    if (this.missingNamespaces.has(name.namespace)) {
      throw new UnknownName(problem, addSchema(name), place, name.namespace);
    }
    throw new UnknownName(problem, this.remedy(space, name), place);
  }

  hasSchemaFor(namespace: string): boolean {
    return this.documents.some((document) => document.namespace === namespace);
  }

  private remedy(space: Space, { namespace, local }: Name): string {
    const near = this.bySpelling.get(`${space} ${local.toLowerCase()}`);
    if (near?.namespace === namespace) return `did you mean "${near.local}"?`;
    if (near) return `there is one in ${near.namespace || 'no namespace'}, so check its prefix`;
    if (space === 'type' && BUILT_IN.has(local)) return `for the built-in type, give it the prefix of ${XS}`;
    if (namespace === '' || this.hasSchemaFor(namespace)) {
      return 'check its spelling, or include the schema that defines it';
    }
    return addSchema({ namespace, local });
  }

  private define(definition: GlobalDefinition, report: Report): void {
    const { space, name, syntax } = definition;
    const first = this.get(space, name);
    if (!first) {
      this.byName.set(space + keyOf(name), definition);
      remember(this.bySpelling, `${space} ${name.local.toLowerCase()}`, () => name);
    } else if (fingerprint(first) !== fingerprint(definition)) {
      const { file, line } = placeOf(first, first.syntax.value);
      const problem = `the ${space} "${name.local}" is defined again, differently: the one at ${file}:${line} is used`;
      report.warn(problem, placeOf(definition, syntax.value));
    }
  }

  private redefine(definition: GlobalDefinition): void {
    const { space, name, syntax } = definition;
    try {
      definition.original = this.find(space, name, placeOf(definition, syntax.value));
      definition.original.isRedefined = true;
    } catch (error) {
      if (!(error instanceof UnknownName)) throw error;
      definition.original = error;
    }
    this.byName.set(space + keyOf(name), definition);
  }
}

function addSchema({ namespace }: Name): string {
  return `no schema for that namespace is loaded, so add one as an input, or use --map ${namespace}=FILE`;
}

function definitionOf(syntax: DefinitionCase, document: SchemaDocument): GlobalDefinition {
  const { kind, value } = syntax;
  if (value.name === undefined) {
    throw new GenerateError(`a global ${kind} needs a name: add one`, placeOf({ document }, value));
  }
  const space = kind === 'simpleType' || kind === 'complexType' ? 'type' : kind;
  return { space, name: { namespace: document.namespace, local: value.name }, syntax, document };
}

/** Equal for copies, which WSDLs and bundles of schemas are full of. */
function fingerprint({ syntax }: GlobalDefinition): string {
  return JSON.stringify(syntax, (key, value: unknown) =>
    /^(line|documentation|constraints)$/.test(key) ? undefined : value,
  );
}
