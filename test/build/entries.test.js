import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import limits from '../../.size-limit.json';
import { bundle } from '../../.config/bundle.js';

const require = createRequire(import.meta.url);
const helpers = [
  'abortable',
  'cache',
  'debounce',
  'perKey',
  'retry',
  'serial',
  'sleep',
  'throttled',
  'timeout',
];
const exportsByEntry = {
  '.': ['OnePromiseAbortError', 'RequestManager', 'onePromise', 'wrap', 'wrapTask'],
  './tasks': helpers,
  './store': ['taskStore'],
  './react': ['useAbortableEffect', 'useTask'],
};

it('the package has these entries, and no runtime dependency', () => {
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(exportsByEntry), './package.json']);
  expect(manifest.dependencies).toBeUndefined();
});

it('the main entry is under 1,024 bytes, whatever .size-limit.json allows', () => {
  expect(statSync('dist/index.js').size).toBeLessThan(1024);
});

describe.each(Object.entries(exportsByEntry))('the entry %s', (entry, names) => {
  const specifier = entry.replace('.', manifest.name);

  it('has exactly its exports, with import and with require', async () => {
    expect(Object.keys(await import(specifier)).sort()).toEqual(names);
    expect(Object.keys(require(specifier)).sort()).toEqual(names);
  });

  it('has a size limit for each', () => {
    const weighed = limits.map((limit) => limit.path);
    expect(weighed).toEqual(expect.arrayContaining(names.map((name) => `.bundles/${name}.js`)));
  });
});

it.each(helpers)('importing %s pulls in no helper that it does not use', async (name) => {
  // Each helper names itself in its error messages.
  const code = await bundle(`export { ${name} } from 'one-promise-wins/tasks';`);
  const expected = name === 'retry' ? [name, 'sleep'] : [name];
  expect(helpers.filter((helper) => code.includes(`"${helper}: `))).toEqual(expected);
  expect(code.includes('isPending')).toBe(['perKey', 'throttled'].includes(name));
});
