import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { openInChromium, openInFirefox } from '../support/browsers.js';
import { run } from '../support/commands.js';
import { manualServer } from '../support/server.js';

const { project } = inject('packed');
const installed = join(project, 'node_modules/one-promise-wins');
const scenarios = join(import.meta.dirname, 'scenarios.js');

const fromMainEntry = {
  serverSawAbort: true,
  unhandled: [],
  abortedFetch: { log: [true, ['new', true], false], name: 'AbortError', isOurs: true },
  wrapped: [null, null, 'new'],
  ignoredFailure: 'new',
};
const fromAllEntries = {
  ...fromMainEntry,
  nestedHelpers: [[null, 'second try'], 'second try'],
  timedOut: 'TimeoutError',
  throttledStore: {
    log: ['idle ', 'pending ', 'pending a', 'fulfilled c', 'pending c', 'aborted c'],
    isOurs: true,
  },
};

/** Plays the server's part in the scenarios, and returns their report. */
async function answerScenarios({ take, answer }) {
  answer('/flaky', {}, 503).then(() => answer('/flaky', 'second try'));
  answer('/pause', {});

  const older = await take('/old');
  await answer('/once-old-has-arrived', {});
  const serverSawAbort = await older.dropped;
  await answer('/new', 'new');
  return { serverSawAbort, ...JSON.parse((await answer('/report', {})).body) };
}

const program = (load, entries, origin) => `
  import { runScenarios } from './scenarios.js';
  const library = { ${entries.map((entry) => `...${load}('${entry}')`)} };
  await runScenarios(library, '${origin}');`;

it.each([
  ['Node with import', 'await import', 'node'],
  ['Node with require', 'require', 'node'],
  ['Bun', 'await import', 'npx --yes bun@1.5.0 run'],
  ['Deno', 'await import', 'npx --yes deno@2.9.6 run --allow-net=127.0.0.1 --allow-read=.'],
])('the packed package works in %s', { timeout: 300_000 }, async (_name, load, command) => {
  const server = await manualServer();
  const entries = ['one-promise-wins', 'one-promise-wins/tasks', 'one-promise-wins/store'];
  copyFileSync(scenarios, join(project, 'scenarios.js'));
  writeFileSync(
    join(project, 'main.js'),
    `import { createRequire } from 'node:module';
     const require = createRequire(import.meta.url);
     ${program(load, entries, server.origin)}`,
  );
  const [report] = await Promise.all([
    answerScenarios(server),
    run(project, ...command.split(' '), 'main.js'),
  ]);
  expect(report).toEqual(fromAllEntries);
});

describe.each([
  ['Chromium', openInChromium],
  ['Firefox', openInFirefox],
])('in %s', (_name, open) => {
  async function reportOf(html) {
    const server = await manualServer();
    const serve = async (name, type, body) =>
      (await server.take(`/${name}`)).response.writeHead(200, { 'content-type': type }).end(body);
    const dist = join(installed, 'dist');
    for (const name of readdirSync(dist).filter((name) => name.endsWith('.js'))) {
      serve(name, 'text/javascript', readFileSync(join(dist, name)));
    }
    serve('scenarios.js', 'text/javascript', readFileSync(scenarios));
    serve('page', 'text/html', `<!doctype html>${html}`);
    const [report] = await Promise.all([answerScenarios(server), open(`${server.origin}/page`)]);
    return report;
  }

  it('the modules work with no bundler or import map', async () => {
    const code = program('await import', ['./index.js', './tasks.js', './store.js'], '');
    expect(await reportOf(`<script type="module">${code}</script>`)).toEqual(fromAllEntries);
  });

  it('the <script> build works', async () => {
    const report = await reportOf(`
      <script src="index.umd.js"></script>
      <script type="module">
        import { runScenarios } from './scenarios.js';
        runScenarios(onePromiseWins, '');
      </script>`);
    expect(report).toEqual(fromMainEntry);
  });
});
