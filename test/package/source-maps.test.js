import { readFileSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { installInNewProject, run } from '../support/commands.js';

const { folder, tarball } = inject('packed');

let withReact;
beforeAll(async () => {
  withReact = (await installInNewProject(folder, tarball)).project;
  symlinkSync(resolve('node_modules/react'), join(withReact, 'node_modules/react'));
});

describe.each(['await import', 'require'])('with %s', (load) => {
  it.each([
    ['tasks', 'retry(() => {}, { retries: -1 })', 'tasks/retry.ts', "checkAmount('retry: retries'"],
    [
      'store',
      'taskStore(() => { throw new Error(); }).run()',
      'store/task-store.ts',
      'task(context',
    ],
    ['react', 'useTask(() => {})', 'react/use-task.ts', 'useState<Committed'],
  ])('leads a stack trace in the entry %s to its TypeScript', async (entry, call, file, code) => {
    const program = `
        import { createRequire } from 'node:module';
        const require = createRequire(import.meta.url);
        try { await (${load}('one-promise-wins/${entry}')).${call}; } catch ({ stack }) { console.log(stack); }`;
    const flags = ['--enable-source-maps', '--input-type=module'];
    const { stdout } = await run(withReact, 'node', ...flags, '-e', program);
    const [, line, column] = stdout.split(`/src/${file}`)[1].split(/\D/);
    const source = readFileSync(`src/${file}`, 'utf8').split('\n')[line - 1];
    expect(source.slice(column - 1).slice(0, code.length)).toBe(code);
  });
});
