import { expect, it } from 'vitest';
import { runTsc } from '../support/commands.js';

const strict = '--strict --noEmit --skipLibCheck --target es2022 --module nodenext'.split(' ');
const compileApp = (...options) =>
  runTsc('.', ...strict, ...options, 'test/docs/typescript-app.ts');

it('strict TypeScript refuses to import a recipe without allowJs', async () => {
  await expect(compileApp()).rejects.toThrow(/TS7016: .*snippets\/get-json\.js/);
});

it('strict TypeScript imports and calls the recipes with allowJs', async () => {
  const { stdout } = await compileApp('--allowJs', '--listFiles');
  expect(stdout).toContain('snippets/get-json.js');
});
