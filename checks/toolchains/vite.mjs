import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { documented, KINDS, PRINTS, project } from './projects.mjs';

function viteProject(kind, isConfigured = kind === 'standard') {
  const made = project(kind);
  if (isConfigured) made.write('vite.config.js', documented('Vite and Vitest')[0]);
  return made;
}

/** Builds a page, and runs its script, which needs no more of a browser than Node has. */
function built({ node, path, tool, write }) {
  write('index.html', '<script type="module" src="./page.ts"></script>');
  write(
    'page.ts',
    `import { XMLDecoder, XMLEncoder } from 'xml-codable';
    import { Paragraph, XML } from './model.js';
    import { omittedType } from './omitted-type.js';
    console.log(new XMLEncoder().encode(new XMLDecoder().decode(Paragraph, XML)) === XML && omittedType());`,
  );
  write('browser.js', 'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };');
  tool('vite', 'build');
  return node('--import', './browser.js', `dist/assets/${readdirSync(path('dist/assets'))[0]}`);
}

for (const kind of KINDS) {
  test(`vite build, ${kind} decorators`, () => {
    assert.equal(built(viteProject(kind)), PRINTS.withMetadata[kind]);
  });

  test(`Vitest, ${kind} decorators`, () => {
    const { tool, write } = viteProject(kind);
    write(
      'main.test.ts',
      "import { test } from 'vitest';\ntest('the program runs', () => import('./main.js'), 60_000);",
    );
    assert.match(tool('vitest', 'run'), new RegExp(`^${PRINTS.withMetadata[kind]}$`, 'm'));
  });
}

test('vite build still needs the plugin for standard decorators', () => {
  assert.throws(() => built(viteProject('standard', false)), /SyntaxError/);
});

test("Vite's development server lowers standard decorators", () => {
  const { node, write } = viteProject('standard');
  write(
    'serve.js',
    `import { createServer } from 'vite';
    const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'silent' });
    console.log((await server.transformRequest('/model.ts')).code);
    await server.close();`,
  );
  write('served.js', node('serve.js'));
  node('--check', 'served.js');
});
