import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const root = join(import.meta.dirname, '..');

/** Points the package's own name at one form of it, so that the same tests run on each. */
const entriesAt = (pattern) => [
  { find: /^one-promise-wins$/, replacement: join(root, pattern.replace('*', 'index')) },
  { find: /^one-promise-wins\/(\w+)$/, replacement: join(root, pattern.replace('*', '$1')) },
];

const project = (name, folders, { alias = entriesAt('dist/*.js'), conditions, ...test } = {}) => ({
  root,
  resolve: { alias, conditions },
  test: {
    name,
    include: folders.map((folder) => `test/${folder}/*.test.js`),
    setupFiles: ['test/support/setup.js'],
    fakeTimers: { toFake: ['setTimeout', 'clearTimeout', 'performance', 'Date'] },
    provide: { react: 19 },
    restoreMocks: true,
    unstubGlobals: true,
    expect: { requireAssertions: true },
    ...test,
  },
});

const behaviour = ['core', 'tasks', 'store', 'react'];
const loadedByNode = { deps: { external: [/\/dist\/\w+\.c?js$/] } };
const react18 = {
  find: /^react(-dom)?(\/.*)?$/,
  replacement: join(root, 'test/react-18/node_modules/react$1$2'),
};
const slow = {
  testTimeout: 120_000,
  hookTimeout: 300_000,
  expect: { requireAssertions: true, poll: { timeout: 10_000 } },
};

const suites = {
  default: [
    project('source', behaviour, { alias: entriesAt('src/*.ts') }),
    project('module', behaviour, { server: loadedByNode }),
    project('commonjs', behaviour, { alias: entriesAt('dist/*.cjs'), server: loadedByNode }),
    project('script', ['core'], { alias: entriesAt('test/support/script-build.js') }),
    project('react 18', ['react'], {
      alias: [react18, ...entriesAt('dist/*.js')],
      provide: { react: 18 },
    }),
    project('model', ['model'], { ...slow, provide: { model: { seed: 1, numRuns: 300 } } }),
    project('build', ['build'], { server: loadedByNode }),
    project('examples', ['examples'], slow),
    project('recipes', ['recipes'], slow),
    project('docs', ['docs'], {
      ...slow,
      globalSetup: 'test/docs/extract.js',
      conditions: ['browser'],
    }),
    project('types', [], {
      typecheck: {
        enabled: true,
        include: ['test/types/*.test-d.ts'],
        tsconfig: 'test/types/tsconfig.json',
      },
    }),
  ],
  model: [
    project('model', ['model'], {
      testTimeout: 0,
      provide: {
        model: {
          seed: Number(process.env.SEED ?? Date.now() % 2 ** 31),
          numRuns: Number(process.env.RUNS ?? 20_000),
        },
      },
    }),
  ],
  mutation: [project('source', behaviour, { alias: entriesAt('src/*.ts') })],
  browser: [project('browser', ['browser'], { ...slow, globalSetup: 'test/docs/extract.js' })],
  package: [project('package', ['package'], { ...slow, globalSetup: 'test/package/pack.js' })],
};

export default defineConfig(({ mode }) => ({
  root,
  // Stryker cannot pass a mode.
  test: {
    projects: suites[process.env.STRYKER_MUTATOR_WORKER ? 'mutation' : mode] ?? suites.default,
  },
}));
