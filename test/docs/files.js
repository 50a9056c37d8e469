import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const pages = ['README.md', ...filesIn('docs', '.md')];

/** The code of each `@example` in a source file, and its place there. */
export const examplesIn = (file) =>
  [...readFileSync(file, 'utf8').matchAll(/@example(.*?)\*\//gs)].map(({ 1: text, index }) => ({
    code: text.replace(/^ +\* /gm, ''),
    index,
  }));

/** A page may define the task `fetchRows` once, for all of its blocks. Gives its code, or ''. */
export const sharedTaskIn = (page) =>
  readFileSync(page, 'utf8').match(/^async function fetchRows.*?^}\n/ms)?.[0] ?? '';
