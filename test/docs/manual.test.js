import { existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run, runTsc } from '../support/commands.js';
import { brokenLinksIn, filesIn, pages, read, recipes } from './files.js';

/** The file name that each code block gives in its first line. */
const blockNamesIn = (page) =>
  [...read(page).matchAll(/^```(?!sh)\w+\n\W*(\S+)/gm)].map((match) => match[1]);

it('every snippet compiles against the built types', async () => {
  const { stdout } = await runTsc('.', '-p', 'test/docs', '--listFiles');
  expect(stdout).toMatch(/dist\/index\.d\.ts.*snippets\/search\.js/s);
});

it.each([
  'README.md',
  ...['recipes', 'writes', 'components', 'migrating'].map((name) => `docs/${name}.md`),
])('a test runs every block of %s', (page) => {
  const tests = ['test/docs', 'test/browser']
    .flatMap((folder) => filesIn(folder, '.test.js'))
    .map(read)
    .join();
  // test/package/recipes.test.js tries the import map.
  const names = blockNamesIn(page).filter((name) => name !== 'import-map.html');
  expect(names.length).toBeGreaterThan(0);
  expect(names.filter((name) => !tests.includes(`/snippets/${name}`))).toEqual([]);
});

it.each(recipes)('the recipe %s has a link in a page, and a test file with its name', (name) => {
  expect(pages.filter((page) => read(page).includes(`/recipes/${name}.ts)`))).not.toEqual([]);
  const testFiles = ['recipes', 'browser'].map((folder) => `test/${folder}/${name}.test.js`);
  expect(testFiles.filter((file) => existsSync(file))).not.toEqual([]);
});

const codeFiles = () => [
  ...filesIn('test/docs/snippets', ''),
  ...filesIn('examples/recipes', '.ts'),
];

it('no snippet or recipe passes {} as a context, which the helpers refuse', () => {
  expect(codeFiles().filter((file) => /\w\(\{\},/.test(read(file)))).toEqual([]);
});

it('no snippet or recipe takes the body of an error for an answer', () => {
  const count = (file, pattern) => read(file).split(pattern).length - 1;
  const fetching = codeFiles().filter((file) => count(file, /\bfetch\(/));
  const unchecked = (file) => count(file, /^(?!\/\/).*\bfetch\(/m) > count(file, '!response.ok');
  expect(fetching).not.toEqual([]);
  expect(fetching.filter(unchecked)).toEqual([]);
});

it.each(pages)('every link of %s leads to a file and a heading', (page) => {
  expect(brokenLinksIn(page)).toEqual([]);
});

it('the README and the performance page give the true sizes', async () => {
  const { stdout } = await run('.', 'node', 'node_modules/size-limit/bin.js', '--json');
  const sizes = JSON.parse(stdout).map(({ size }) => `${size.toLocaleString('en')} B`);

  expect(read('docs/performance.md').match(/[\d,]+ B(?= \|)/g)).toEqual(sizes);
  const [mainEntry, , , onePromise] = sizes;
  const everything = sizes.at(-1);
  expect(read('README.md').match(/[\d,]+ B\b/g)).toEqual([mainEntry, onePromise, everything]);
});
