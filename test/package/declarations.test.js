import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { runTsc } from '../support/commands.js';

const { project } = inject('packed');

// A module for each entry, so that none can name a type through another's import.
const task = 'const task = async (context: { signal: AbortSignal }, id: number) => id.toFixed();';
const modules = {
  main: `import * as main from 'one-promise-wins';
    export const next = main.onePromise();
    export const made = [main.wrap(task), main.wrapTask(task), new main.RequestManager()] as const;`,
  tasks: `import { abortable, cache, debounce, perKey, retry, serial, throttled, timeout } from 'one-promise-wins/tasks';
    export const load = cache(task);
    export const made = [abortable(task), debounce(task, 1), retry(task), serial(task), timeout(task, 1)] as const;
    export const races = [throttled(1), perKey(), perKey<number>()(1)] as const;
    export const own = { cache, debounce, perKey, retry, serial, throttled, timeout };`,
  store: `import { taskStore } from 'one-promise-wins/store';
    export const store = taskStore(task);
    export const state = store.get();
    export const { subscribe, reload } = store;`,
  react: `import { useTask } from 'one-promise-wins/react';
    export const useMine = (id: number) => useTask(task, [id]);
    export const useInline = (id: number) => useTask(async (context, id) => id.toFixed(), [id]);
    export const own = { useTask };`,
};

it.each([
  ['nodenext', 'mts', 'nodenext'],
  ['nodenext', 'cts', 'nodenext'],
  ['bundler', 'ts', 'esnext'],
])('a library can export what it builds, resolving by %s in .%s', async (how, ending, module) => {
  const files = Object.entries(modules).map(([name, code]) => {
    writeFileSync(join(project, `${name}.${ending}`), `${code}\n`.replace('\n', `\n${task}\n`));
    return `${name}.${ending}`;
  });
  const options = `--strict --declaration --skipLibCheck --target es2022 --outDir out`;
  const resolution = ['--module', module, '--moduleResolution', how];
  await runTsc(project, ...options.split(' '), ...resolution, ...files);

  const read = (file) => readFileSync(join(project, 'out', file.replace('.', '.d.')), 'utf8');
  const declarations = files.map(read).join('');
  expect(declarations).toContain(
    'import("one-promise-wins/store").TaskStore<[id: number], string>',
  );
  expect(declarations).not.toMatch(/\bany\b|node_modules|\/dist\//);
});
