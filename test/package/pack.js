// Packs the package and installs it outside the checkout, once for all tests in this folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installInNewProject, run } from '../support/commands.js';

export default async function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'one-promise-wins-'));
  const { stdout } = await run('.', 'npm', 'pack', '--pack-destination', folder);
  const tarball = join(folder, stdout.split('\n').at(-1));
  provide('packed', { folder, tarball, ...(await installInNewProject(folder, tarball)) });
  return () => rmSync(folder, { recursive: true });
}
