import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import limits from '../../.size-limit.json';
import { bundle } from '../support/bundle.js';

const require = createRequire(import.meta.url);
const helpers = ['abortable', 'cache', 'debounce', 'retry', 'sleep', 'throttled', 'timeout'];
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

describe.each(Object.entries(exportsByEntry))('the entry %s', (entry, names) => {
  const specifier = entry.replace('.', manifest.name);

  it('has exactly its exports, with import and with require', async () => {
    expect(Object.keys(await import(specifier)).sort()).toEqual(names);
    expect(Object.keys(require(specifier)).sort()).toEqual(names);
  });

  it('has a size limit for each', () => {
    const weighed = limits.map((limit) => limit.import);
    expect(weighed).toEqual(expect.arrayContaining(names.map((name) => `{ ${name} }`)));
  });
});

it.each(helpers)('importing %s pulls in no helper that it does not use', async (name) => {
  // Each helper names itself in its error messages.
  const code = await bundle(name, 'one-promise-wins/tasks');
  const expected = ['debounce', 'retry'].includes(name) ? [name, 'sleep'] : [name];
  expect(helpers.filter((helper) => code.includes(`"${helper}: `))).toEqual(expected);
  expect(code.includes('isPending')).toBe(name === 'throttled');
});
