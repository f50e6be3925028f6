import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';

const pathTo = (path) => fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/');

const PROGRAMS = ['inference', 'usage', 'generic', 'mistakes', 'xs', 'literals'];

/** Programs that only one kind of decorator accepts, or none. */
const SNIPPETS = {
  contradiction: 'export class A { @XMLElement(Number) a!: string; }',
  untypedNumber: 'export class A { @XMLElement() a!: number; }',
  privateName: 'export class A { @XMLElement(Int) #a = 0; @XMLElement(Int) accessor b = this.#a; }',
};

function compile(decoratorOptions) {
  const options = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts', 'lib.dom.d.ts', 'lib.dom.iterable.d.ts', 'lib.esnext.decorators.d.ts'],
    types: [],
    strict: true,
    declaration: true,
    skipLibCheck: true,
    paths: { 'xml-codable': [pathTo('../../src/index.ts')], 'xml-codable/*': [pathTo('../../src/*/index.ts')] },
    ...decoratorOptions,
  };
  const fileOf = (name) => pathTo(`programs/${name}.ts`);
  const snippets = new Map(
    Object.entries(SNIPPETS).map(([name, text]) => [
      fileOf(name),
      `import { Int, XMLElement } from 'xml-codable';\n${text}`,
    ]),
  );
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => snippets.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...PROGRAMS.map(fileOf), ...snippets.keys()], options, host);
  return (name) => {
    const file = program.getSourceFile(fileOf(name))!;
    return [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
      ...program.getDeclarationDiagnostics(file),
    ].map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
  };
}

describe.each([
  { kind: 'standard', options: {} },
  { kind: 'legacy', options: { experimentalDecorators: true, emitDecoratorMetadata: true } },
])('under $kind decorators', ({ kind, options }) => {
  let errorsIn;
  beforeAll(() => {
    errorsIn = compile(options);
  }, 120_000);

  test('decoding infers the exact type of each value', () => {
    expect(errorsIn('inference')).toEqual([]);
  });

  test('ordinary models compile without casts, and emit declarations', () => {
    expect(errorsIn('usage')).toEqual([]);
  });

  test('generic code compiles, and emits declarations', () => {
    expect(errorsIn('generic')).toEqual([]);
  });

  test('a decorator that contradicts its field does not compile', () => {
    expect(errorsIn('mistakes')).toEqual([]);
  });

  test('a literal may hold bare values of the right type, and leave out fixed ones', () => {
    expect(errorsIn('literals')).toEqual([]);
  });

  test('the compiler says that the field is at fault', () => {
    expect(errorsIn('contradiction')).toEqual([expect.stringContaining('the field cannot hold the decoded type')]);
  });

  test('a field with no stated type must be a string, unless its type is reflected', () => {
    expect(errorsIn('untypedNumber')).toHaveLength(kind === 'legacy' ? 0 : 1);
  });

  if (kind === 'standard') {
    test('private names and accessors can be decorated', () => {
      expect(errorsIn('privateName')).toEqual([]);
    });
  }
});
