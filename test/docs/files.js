import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

export const read = (path) => readFileSync(path, 'utf8');

export const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

export const pages = ['README.md', 'CHANGELOG.md', ...filesIn('docs', '.md')];

export const recipes = filesIn('examples/recipes', '.ts').map((file) => basename(file, '.ts'));

/** The code of each `@example` in a source file, and its place there. */
export const examplesIn = (file) =>
  [...read(file).matchAll(/@example(.*?)\*\//gs)].map(({ 1: text, index }) => ({
    code: text.replace(/^ +\* /gm, ''),
    index,
  }));

/** The code of the async function that a page defines under this name, or ''. */
export const functionIn = (page, name) =>
  read(page).match(RegExp(`^async function ${name}.*?^}\n`, 'ms'))?.[0] ?? '';

/** A page may define the task `fetchRows` once, for all of its blocks. Gives its code, or ''. */
export const sharedTaskIn = (page) => functionIn(page, 'fetchRows');

/** The links of a page that lead to no file, or to no heading in it. */
export function brokenLinksIn(page) {
  const toAnchor = (line) => line.replace(/^#+ |[^\w -]/g, '').replaceAll(' ', '-');
  const leadsSomewhere = ([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page;
    const headings = () =>
      read(file)
        .toLowerCase()
        .match(/^#+ .*/gm);
    return existsSync(file) && (!anchor || headings().map(toAnchor).includes(anchor));
  };
  const prose = read(page).replace(/```.*?```/gs, '');
  const links = [...prose.matchAll(/\]\(([\w./-]*)#?([\w-]*)\)/g)];
  return links.filter((link) => !leadsSomewhere(link)).map(([text]) => text);
}
