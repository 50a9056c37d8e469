// Uses the installed package's recipes and pages, as a reader would.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import manifest from '../../package.json';
import { brokenLinksIn, pages, recipes } from '../docs/files.js';
import { openInChromium } from '../support/browsers.js';
import { installInNewProject, runTsc } from '../support/commands.js';
import { manualServer } from '../support/server.js';

const { folder, tarball, project } = inject('packed');
const installed = join(project, 'node_modules/one-promise-wins');

/** The settings that Vite gives a new app. */
const compilerOptions = {
  target: 'ES2022',
  lib: ['ES2022', 'DOM', 'DOM.Iterable'],
  module: 'ESNext',
  moduleResolution: 'bundler',
  moduleDetection: 'force',
  useDefineForClassFields: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  skipLibCheck: true,
  noEmit: true,
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noFallthroughCasesInSwitch: true,
  noUncheckedSideEffectImports: true,
};

it('every recipe compiles in a new strict project, without allowJs', async () => {
  const reactTypes = `@types/react@${manifest.devDependencies['@types/react']}`;
  const app = (await installInNewProject(folder, tarball, reactTypes)).project;
  cpSync(join(installed, 'examples/recipes'), join(app, 'src'), { recursive: true });
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['src'] }));
  const { stdout } = await runTsc(app, '--listFiles');
  expect(recipes.filter((name) => !stdout.includes(`/src/${name}.ts`))).toEqual([]);
});

it("a plain page with the manual's import map loads the recipes, and saves a record", async () => {
  const server = await manualServer();
  const dist = join(installed, 'dist');
  for (const name of readdirSync(dist, { recursive: true }).filter((name) => /\.js$/.test(name))) {
    server.serve(`dist/${name}`, 'text/javascript', readFileSync(join(dist, name)));
  }
  const [, importMap] = readFileSync(join(installed, 'docs/recipes.md'), 'utf8').match(
    /```html(.*?)```/s,
  );
  const withoutReact = recipes.filter((name) => name !== 'use-todos');
  server.serve(
    'page',
    'text/html',
    `<!doctype html>${importMap}
     <script type="module">
       ${withoutReact.map((name) => `import './dist/recipes/${name}.js';`).join('')}
       import { saveRecord } from './dist/recipes/records.js';
       fetch('/report', { method: 'POST', body: await saveRecord('/notes/1', { text: 'Milk' }) });
     </script>`,
  );
  await openInChromium(`${server.origin}/page`);
  const write = await server.answer('/notes/1', 'stored');
  expect(write).toMatchObject({ method: 'PUT', body: '{"text":"Milk"}' });
  expect((await server.take('/report')).body).toBe('"stored"');
});

it.each(pages)('every link of the installed %s leads somewhere', (page) => {
  expect(brokenLinksIn(join(installed, page))).toEqual([]);
});
