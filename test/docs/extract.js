// Writes each code block of the docs, and each example of a doc comment, to a file in ./snippets.
// The tests run and compile those files, so the pages cannot drift from what is tested.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compile as compileSvelte } from 'svelte/compiler';
import { compileScript, parse as parseVue } from 'vue/compiler-sfc';
import { examplesIn, filesIn, pages, recipes, sharedTaskIn } from './files.js';

const folder = join(import.meta.dirname, 'snippets');
const write = (name, code) => writeFileSync(join(folder, name), code, { flag: 'wx' });

const compilers = {
  vue: (code) =>
    compileScript(parseVue(code).descriptor, { id: 'v', inlineTemplate: true }).content,
  svelte: (code) => compileSvelte(code, {}).js.code,
};

/** What the example of a doc comment takes as given. A page must define all that it uses. */
const given = readFileSync(join(import.meta.dirname, 'given.ts'), 'utf8');

function extractPage(page) {
  const text = readFileSync(page, 'utf8');
  const blocks = text.matchAll(/^```(jsx?|tsx?|vue|svelte|html)\n(.*?)^```/gms);
  const sharedTask = sharedTaskIn(page);
  for (const { 1: language, 2: code, index } of blocks) {
    const ownName = code.match(/^(?:\/\/|<!--) ([\w-]+\.\w+)/)?.[1];
    const name = ownName ?? `${basename(page)}-${index}.${language}`;
    if (compilers[language]) write(`${name}.compiled.js`, compilers[language](code));
    else write(name, code === sharedTask ? code : code + sharedTask);

    // ESLint and tsc read no markup, so they get the script that ends it.
    const script = [...code.matchAll(/<script(?![^>]*importmap).*?>(.*?)<\/script>/gs)].at(-1);
    if (script) write(`${name}.script.js`, script[1]);
  }
}

function extractComments(file) {
  for (const { code, index } of examplesIn(file)) {
    write(`${basename(file)}-${index}.ts`, `${given}{${code}}`);
  }
}

/** Lets a block import a recipe as a reader would, from a file beside it. */
const linkRecipe = (name) =>
  write(`${name}.js`, `export * from '../../../examples/recipes/${name}.ts';\n`);

export default function extract() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  pages.forEach(extractPage);
  recipes.forEach(linkRecipe);
  filesIn('src', '.ts').forEach(extractComments);
}
