// What each compiler accepts and says, against the packed declarations.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { COMPILERS, KINDS, project } from './projects.mjs';

const LONGEST = { lines: 3, characters: 420 };

/** The compiler's errors, by line. */
function errorsOf(compile) {
  try {
    compile();
    return [];
  } catch ({ message }) {
    const errors = message.matchAll(/^\S+\((\d+),\d+\): error TS\d+: (.*(?:\n .*)*)/gm);
    return [...errors].map(([, line, text]) => ({ line: Number(line), text }));
  }
}

for (const [compiler, tsc] of Object.entries(COMPILERS)) {
  for (const kind of KINDS) {
    test(`${compiler}, ${kind} decorators: the type tests compile, and emit declarations`, () => {
      const compilerOptions = { declaration: true, skipLibCheck: true };
      project(kind, { sources: '../../tests/types/programs', compilerOptions }).tool(tsc);
    });

    test(`${compiler}, ${kind} decorators: each mistake gets one short error that names it`, () => {
      const { path, tool } = project(kind, { sources: 'mistakes', compilerOptions: { skipLibCheck: true } });
      const expected = readFileSync(path('messages.ts'), 'utf8')
        .split('\n')
        .flatMap((text, index) => (text.includes('// → ') ? { line: index + 2, words: text.split('// → ')[1] } : []));
      const errors = errorsOf(() => tool(tsc, '--noEmit'));
      const lineOf = ({ line }) => line;
      assert.deepEqual(errors.map(lineOf), expected.map(lineOf));
      for (const [index, { text }] of errors.entries()) {
        assert.ok(text.includes(expected[index].words), text);
        assert.ok(text.split('\n').length <= LONGEST.lines && text.length <= LONGEST.characters, text);
      }
    });
  }
}
