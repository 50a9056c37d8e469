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
