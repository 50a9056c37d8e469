import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['dist', '.bundles', '.stryker-tmp', 'test/docs/snippets'] },
  js.configs.recommended,
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'id-length': 'error',
      'no-sequences': 'error',
    },
  },
  { files: ['.config/**', 'examples/*.js', 'test/**'], languageOptions: { globals: globals.node } },
  { files: ['examples/page/**', 'test/**'], languageOptions: { globals: globals.browser } },
  { files: ['test/package/jest-suite.cjs'], languageOptions: { globals: globals.jest } },
);
