// Writes each code block of the docs, and each example of a doc comment, to a file in ./snippets.
// The tests run and compile those files, so the pages cannot drift from what is tested.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { compile as compileSvelte } from 'svelte/compiler';
import { compileScript, parse as parseVue } from 'vue/compiler-sfc';
import { filesIn, pages } from './files.js';

const folder = join(import.meta.dirname, 'snippets');
const write = (name, code) => writeFileSync(join(folder, name), code, { flag: 'wx' });

const compilers = {
  vue: (code) =>
    compileScript(parseVue(code).descriptor, { id: 'v', inlineTemplate: true }).content,
  svelte: (code) => compileSvelte(code, {}).js.code,
};

const everyImport = `
import { OnePromiseAbortError, onePromise, RequestManager, wrap, wrapTask } from 'one-promise-wins';
import type { OnePromiseNext, OnePromiseNextContext, OnePromiseNextGetter, OnePromiseOptions, Task } from 'one-promise-wins';
import { useAbortableEffect, useTask } from 'one-promise-wins/react';
import { taskStore } from 'one-promise-wins/store';
import type { TaskActions, TaskState, TaskStore } from 'one-promise-wins/store';
import { abortable, cache, debounce, perKey, retry, serial, sleep, throttled, timeout } from 'one-promise-wins/tasks';
import type { AsyncTask, CachedTask, CacheOptions, DebouncedTask, DebounceOptions, NextFor, PerKeyOptions, RetryOptions, SerialOptions } from 'one-promise-wins/tasks';
`;

function extractPage(page) {
  const blocks = readFileSync(page, 'utf8').matchAll(/^```(jsx?|tsx?|vue|svelte)\n(.*?)^```/gms);
  for (const { 1: language, 2: code, index } of blocks) {
    const ownName = code.match(/^(?:\/\/|<!--) ([\w-]+\.\w+)/)?.[1];
    const name = ownName ?? `${basename(page)}-${index}.${language}`;
    if (compilers[language]) {
      write(`${name}.compiled.js`, compilers[language](code));
      write(`${name}.script.js`, code.match(/<script.*?>(.*?)<\/script>/s)[1]);
    } else {
      write(name, code);
    }
  }
}

function extractComments(file) {
  for (const { 1: code, index } of readFileSync(file, 'utf8').matchAll(/@example(.*?)\*\//gs)) {
    write(`${basename(file)}-${index}.ts`, everyImport + code.replace(/^ +\* /gm, ''));
  }
}

export default function extract() {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  pages.forEach(extractPage);
  filesIn('src', '.ts').forEach(extractComments);
}
