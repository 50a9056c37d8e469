import { transform } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { read, recipes } from '../docs/files.js';

describe.each(recipes)('the JavaScript of the recipe %s', (name) => {
  const ts = read(`examples/recipes/${name}.ts`);
  const js = read(`dist/recipes/${name}.js`);

  it('is the same program as its TypeScript', async () => {
    const compile = async (code, loader) =>
      (await transform(code, { loader, minifyWhitespace: true })).code;
    expect(await compile(js, 'js')).toBe(await compile(ts, 'ts'));
  });

  it('starts with the comment that says what it does', () => {
    expect(js.split('\n')[0]).toBe(ts.match(/^\/\/ .*/)[0]);
  });

  it('has at most 50 lines of code', () => {
    const lines = js.split('\n').filter((line) => /^\s*[^\s/*]/.test(line));
    expect(lines.length).toBeLessThanOrEqual(50);
  });
});
