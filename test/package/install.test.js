import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, inject, it } from 'vitest';
import { installInNewProject, run } from '../support/commands.js';

const { folder, tarball, project, stderr } = inject('packed');

/** Runs a race through `import` and through `require`, and returns what each printed. */
function raceBothWays(cwd, name) {
  const race = `
    const echo = new RequestManager().wrap(async (value) => value);
    Promise.all([echo('old'), echo('new')]).then((results) => console.log(JSON.stringify(results)));`;
  return Promise.all(
    [
      ['module', `import { RequestManager } from '${name}';`],
      ['commonjs', `const { RequestManager } = require('${name}');`],
    ].map(async ([type, load]) => {
      const { stdout } = await run(cwd, 'node', `--input-type=${type}`, '-e', load + race);
      return JSON.parse(stdout);
    }),
  );
}
const newestWinsBothWays = Array(2).fill([null, 'new']);

describe('the tarball', () => {
  it('installs alone, with no warning about React, and holds only what users need', () => {
    const list = (path) => readdirSync(join(project, path)).filter((name) => name[0] !== '.');
    // npm 11 prints this notice for any package with a `prepare` script that is not from a registry.
    expect(stderr.match(/^npm warn (?!install-scripts).*/gm)).toBe(null);
    expect(list('node_modules')).toEqual(['one-promise-wins']);
    expect(list('node_modules/one-promise-wins')).toEqual([
      'CHANGELOG.md',
      'LICENSE',
      'README.md',
      'dist',
      'docs',
      'examples',
      'package.json',
    ]);
  });

  it('works with import and require', async () => {
    expect(await raceBothWays(project, 'one-promise-wins')).toEqual(newestWinsBothWays);
  });

  it.each([
    ['publint', ['publint@0.3.25', '--strict'], 'All good'],
    ['Are the Types Wrong', ['@arethetypeswrong/cli@0.18.5'], 'No problems found'],
  ])('passes %s', async (_name, command, verdict) => {
    expect((await run(folder, 'npx', '--yes', ...command, tarball)).stdout).toContain(verdict);
  });

  it('works under the alias seq-request', async () => {
    const aliased = await installInNewProject(folder, `seq-request@file:${tarball}`);
    expect(await raceBothWays(aliased.project, 'seq-request')).toEqual(newestWinsBothWays);
  });
});

it(
  'the last commit builds itself when installed from a git URL',
  { timeout: 600_000 },
  async () => {
    const fromGit = await installInNewProject(folder, `git+${pathToFileURL(process.cwd())}`);
    expect(await raceBothWays(fromGit.project, 'one-promise-wins')).toEqual(newestWinsBothWays);
  },
);
