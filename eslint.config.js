import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

// The code blocks of the pages and doc comments, which `npm run lint` first writes to these files.
const snippets = 'test/docs/snippets/*';

export default defineConfig(
  { ignores: ['dist', '.bundles', '.stryker-tmp', 'test/docs/snippets/*.compiled.js'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts', 'examples/recipes/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'id-length': 'error',
      'no-sequences': 'error',
    },
  },
  {
    files: ['.config/**', 'examples/*.js', 'test/**'],
    ignores: [snippets],
    languageOptions: { globals: globals.node },
  },
  { files: ['examples/page/**', 'test/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/package/jest-suite.cjs'], languageOptions: { globals: globals.jest } },
  {
    files: [`${snippets}.{js,jsx,ts}`, 'test/docs/given.ts'],
    languageOptions: {
      globals: { onePromiseWins: 'readonly' },
      parserOptions: { ecmaFeatures: { jsx: true } },
    },
    // An example may make a thing, and leave its use to the reader.
    rules: { 'no-unused-vars': 'off', '@typescript-eslint/no-unused-vars': 'off' },
  },
);
