import ts from 'typescript';

/** Type-checks the files under `strict` and emits them to `out`. Returns a function that gives one file's errors. */
export function compile(consumer, files, { legacy }) {
  consumer.write('globals.d.ts', 'declare function logAt(line: number): typeof console.log;');
  const program = ts.createProgram([consumer.path('globals.d.ts'), ...files.map((file) => consumer.path(file))], {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    strict: true,
    allowJs: true,
    checkJs: true,
    skipLibCheck: true,
    experimentalDecorators: legacy,
    emitDecoratorMetadata: legacy,
    inlineSourceMap: true,
    types: ['node'],
    typeRoots: [consumer.path('node_modules/@types')],
    rootDir: consumer.folder,
    outDir: consumer.path('out'),
  });
  program.emit();
  return (file) =>
    ts.getPreEmitDiagnostics(program, program.getSourceFile(consumer.path(file))).map((error) => {
      const place = error.file ? `line ${error.file.getLineAndCharacterOfPosition(error.start).line + 1}: ` : '';
      return place + ts.flattenDiagnosticMessageText(error.messageText, '\n');
    });
}
