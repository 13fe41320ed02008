import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

/** What each layer may import besides itself and core. */
const LAYERS = {
  core: { layers: [] },
  lang: { layers: [] },
  storage: { layers: [], node: true, duckdb: true },
  'sample-projects': { layers: [] },
  main: { layers: ['lang', 'storage', 'sample-projects'], node: true, electron: true },
  renderer: { layers: ['lang'], typesOnly: ['main'] },
};

function layerRule(name, { layers, typesOnly = [], node, duckdb, electron }) {
  const forbid = (regex, message, allowTypeImports = false) => ({ regex, message, allowTypeImports });
  const patterns = [forbid(`^(\\.\\./)+(${Object.keys(LAYERS).join('|')})/`, 'Reach another layer as #layer/….')];
  for (const other of Object.keys(LAYERS)) {
    if ([name, 'core', ...layers].includes(other)) continue;
    patterns.push(forbid(`^#${other}/`, `${name} must not depend on ${other}.`, typesOnly.includes(other)));
  }
  patterns.push(forbid('^#testing/', 'Test helpers are for tests.'));
  if (!node) patterns.push(forbid(`^(node:|(${builtinModules.join('|')})$)`, `${name} must run without Node.`));
  if (!duckdb) patterns.push(forbid('^@duckdb/', 'Only storage talks to DuckDB.'));
  if (!electron) patterns.push(forbid('^electron$', 'Only the Electron host depends on Electron.'));
  return {
    files: [`${name}/**`].flatMap((folder) => [`${folder}/*.ts`, `${folder}/*.svelte`]),
    ignores: TESTS,
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', 'release', 'test-results'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      curly: ['error', 'multi-line'],
      eqeqeq: 'error',
      // With noUncheckedIndexedAccess, `!` is how a loop over typed arrays says that its index is in range.
      '@typescript-eslint/no-non-null-assertion': 'off',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['renderer/**', 'e2e/**'], languageOptions: { globals: { ...globals.browser, WEIR_VERSION: 'readonly' } } },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  Object.entries(LAYERS).map(([name, allowed]) => layerRule(name, allowed)),
);
