// The README's test command is what .ci/run calls. This follows the other one.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, inject, it, onTestFinished } from 'vitest';
import { run } from '../support/commands.js';

it("the README's command serves the page in a fresh clone", { timeout: 600_000 }, async () => {
  const clone = join(inject('packed').folder, 'clone');
  await run('.', 'git', 'clone', '--quiet', '.', clone);
  const [command] = readFileSync('README.md', 'utf8').match(/^.*npm start(?= +#)/m);

  const env = { ...process.env, PORT: '0' };
  const stdio = ['ignore', 'pipe', 'ignore'];
  const shell = spawn(command, { cwd: clone, env, stdio, shell: true, detached: true });
  const exit = once(shell, 'exit');
  onTestFinished(() => shell.exitCode ?? (process.kill(-shell.pid) && exit));

  let address;
  for await (const line of createInterface(shell.stdout)) {
    address = line.match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0];
    if (address) break;
  }
  expect(await (await fetch(address)).text()).toContain('<form');
  expect(await (await fetch(`${address}dist/index.js`)).text()).toContain('onePromise');
});
