import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Runs a command to its end. If it fails, the error holds all that it printed. */
export const run = (cwd, command, ...args) =>
  new Promise((resolve, reject) => {
    execFile(command, args, { cwd, timeout: 600_000 }, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve({ stdout: stdout.trim(), stderr });
    });
  });

/** Runs this project's TypeScript compiler in any folder. */
export const runTsc = (cwd, ...args) =>
  run(cwd, 'node', createRequire(import.meta.url).resolve('typescript/bin/tsc'), ...args);

/** Installs packages as a user would, in a new project under `parent`. */
export async function installInNewProject(parent, ...specifiers) {
  const project = mkdtempSync(join(parent, 'project-'));
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  const options = ['--no-audit', '--no-fund', '--loglevel=warn'];
  const { stderr } = await run(project, 'npm', 'install', ...options, ...specifiers);
  return { project, stderr };
}

/**
 * Gives the command for a version of Node. That is conda-forge's build, installed under `parent`.
 * Only without micromamba is it the `node` package on npm, which Node's makers do not publish.
 */
export async function installNode(parent, version) {
  if (spawnSync('micromamba', ['--version']).error) return ['npx', '--yes', `node@${version}`];
  const prefix = join(parent, `node-${version}`);
  const options = ['--yes', '--prefix', prefix, '--override-channels', '--channel', 'conda-forge'];
  await run(parent, 'micromamba', 'create', ...options, `nodejs=${version}`);
  return [join(prefix, 'bin/node')];
}
