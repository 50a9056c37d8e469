import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, it } from 'vitest';
import { installInNewProject, run } from '../support/commands.js';

const { folder, tarball } = inject('packed');
const tools = [
  'jest@30.5.2',
  'jest-environment-jsdom@30.5.2',
  '@testing-library/dom@10.4.2',
  '@testing-library/react@16.3.3',
  'react@19.3.1',
  'react-dom@19.3.1',
];

it("a user's tests pass under Jest's default fake timers", { timeout: 600_000 }, async () => {
  const { project } = await installInNewProject(folder, tarball, ...tools);
  copyFileSync(join(import.meta.dirname, 'jest-suite.cjs'), join(project, 'user.test.cjs'));
  const options = ['--env=jsdom', `--cacheDirectory=${join(project, '.cache')}`, '--json'];
  const { stdout } = await run(project, 'node', 'node_modules/jest/bin/jest.js', ...options);
  expect(JSON.parse(stdout)).toMatchObject({ numPassedTests: 12, numTotalTests: 12 });
});
