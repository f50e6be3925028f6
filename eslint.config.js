import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { importDirections } from './scripts/lint/import-directions.mjs';
import { importOrder } from './scripts/lint/import-order.mjs';
import { noImportCycles } from './scripts/lint/no-import-cycles.mjs';

const XMLDOM = '@xmldom/xmldom';
const BASE = ['describe.ts', 'errors.ts', 'load-xmldom.cjs'];
const BELOW_CODERS = [...BASE, 'keys', 'boxes', 'scalars', 'model', 'plan', 'xml', 'dom', XMLDOM];
const CORE = [...BELOW_CODERS, 'validation', 'decoder', 'encoder'];
const PUBLIC = ['index.ts', 'xs', 'query'];
const NODE = ['node:fs', 'node:module', 'node:path', 'node:process', 'node:url', 'node:util'];

// What each part of src may import. The library also runs in browsers, so Node is for the command and one file alone.
const MAY_IMPORT = {
  'describe.ts': [],
  'errors.ts': ['describe.ts'],
  automaton: BASE,
  keys: BASE,
  boxes: [...BASE, 'keys'],
  scalars: [...BASE, 'keys'],
  model: [...BASE, 'keys', 'scalars', 'reflect-metadata', XMLDOM],
  plan: [...BASE, 'keys', 'scalars', 'model'],
  xml: [...BASE, 'keys', 'boxes'],
  dom: [...BASE, 'keys', 'boxes', 'xml', XMLDOM],
  validation: [...BASE, 'automaton', 'keys', 'boxes', 'scalars', 'model', 'plan'],
  decoder: [...BELOW_CODERS, 'validation'],
  encoder: [...BELOW_CODERS, 'validation'],
  'index.ts': CORE,
  xs: [...BASE, 'index.ts', 'automaton', 'keys', 'scalars', 'model', 'validation', 'xspattern'],
  edit: [...CORE, 'xs'],
  soap: [...CORE, ...PUBLIC],
  generate: [...PUBLIC, 'soap'],
  cli: ['index.ts', 'generate', ...NODE],
  query: CORE,
  json: [...CORE, 'class-transformer'],
};

export default defineConfig(
  globalIgnores(['dist', '.build-*', 'src/load-xmldom.*', 'site/dist', 'site/.pages', 'site/.vitepress/{cache,.temp}']),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      curly: ['error', 'multi-line', 'consistent'],
      eqeqeq: ['error', 'smart'],
      // XML's grammar is written in control characters.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  { ignores: ['src/**'], languageOptions: { globals: globals.node } },
  {
    files: ['checks/browser/page/**', 'checks/site/playground*.mjs', 'site/playground/**'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['src/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: {
      local: {
        rules: {
          'import-directions': importDirections,
          'import-order': importOrder,
          'no-import-cycles': noImportCycles,
        },
      },
    },
    rules: {
      'local/import-directions': ['error', MAY_IMPORT],
      'local/import-order': 'error',
      'local/no-import-cycles': 'error',
      'sort-imports': ['error', { ignoreCase: true, ignoreDeclarationSort: true }],
      'no-eval': 'error',
      'no-new-func': 'error',
      'no-restricted-globals': ['error', 'Buffer', 'process', 'require', 'global', 'setImmediate'],
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-implied-eval': 'error',
      '@typescript-eslint/no-unnecessary-type-assertion': 'error',
    },
  },
  {
    files: ['src/generate/load/files.ts'],
    rules: { 'local/import-directions': ['error', { generate: NODE }] },
  },
);
