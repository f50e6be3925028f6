import assert from 'node:assert/strict';
import { test } from 'node:test';
import { documented, KINDS, PRINTS, project } from './projects.mjs';

test("Node's type stripping runs defineModel, and no decorator", () => {
  const { tool, write } = project('standard');
  write('defined.ts', documented("Node's type stripping")[0]);
  assert.equal(tool('node', 'defined.ts'), '5');
  assert.throws(() => tool('node', 'model.ts'), /SyntaxError/);
});

for (const kind of KINDS) {
  test(`Bun, ${kind} decorators`, () => {
    assert.equal(project(kind).tool('bun', '--no-install', 'main.ts'), PRINTS.withMetadata[kind]);
  });

  test(`Deno, ${kind} decorators`, () => {
    // The flag is for this project's own imports, which name .js files as tsc wants.
    assert.equal(project(kind).tool('deno', 'run', '--sloppy-imports', 'main.ts'), PRINTS.withMetadata[kind]);
  });
}
