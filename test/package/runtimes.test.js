import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import { openInChromium, openInFirefox, openInWebKit } from '../support/browsers.js';
import { installNode, run } from '../support/commands.js';
import { manualServer } from '../support/server.js';

const { folder, project } = inject('packed');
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
  streamedBody: 'AbortError',
  serverSawStreamEnd: true,
  serialWrites: [null, null, 'v3'],
  cacheKeys: [1, 2, 1],
  throttledStore: {
    log: ['idle ', 'pending ', 'pending a', 'fulfilled c', 'pending c', 'aborted c'],
    isOurs: true,
  },
};

/** Plays the server's part in the scenarios, and returns their report. */
async function answerScenarios({ take, answer }) {
  answer('/flaky', {}, 503).then(() => answer('/flaky', 'second try'));
  answer('/pause', {});
  const echo = () => take('/note').then(({ json, body }) => json(body));
  echo().then(echo);
  const seen = {};
  take('/stream').then(async ({ response, dropped }) => {
    // With a type, no browser holds the headers back to guess one from the body.
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: first\n\n');
    answer('/while-streaming', {});
    seen.serverSawStreamEnd = await dropped;
  });

  const older = await take('/old');
  await answer('/once-old-has-arrived', {});
  seen.serverSawAbort = await older.dropped;
  await answer('/new', 'new');
  const { body } = await answer('/report', {});
  return { ...seen, ...JSON.parse(body) };
}

const program = (load, entries, origin) => `
  import { runScenarios } from './scenarios.js';
  const library = { ${entries.map((entry) => `...${load}('${entry}')`)} };
  await runScenarios(library, '${origin}');`;

/** Runs the scenarios with a command, and gives the version of Node that it reports. */
async function expectToWorkIn(command, load = 'await import') {
  const server = await manualServer();
  const entries = ['one-promise-wins', 'one-promise-wins/tasks', 'one-promise-wins/store'];
  copyFileSync(scenarios, join(project, 'scenarios.js'));
  writeFileSync(
    join(project, 'main.js'),
    `import { createRequire } from 'node:module';
     import process from 'node:process';
     const require = createRequire(import.meta.url);
     console.log(process.versions.node);
     ${program(load, entries, server.origin)}`,
  );
  const [report, { stdout }] = await Promise.all([
    answerScenarios(server),
    run(project, ...command, 'main.js'),
  ]);
  expect(report).toEqual(fromAllEntries);
  return stdout;
}

describe('the packed package works in', { timeout: 300_000 }, () => {
  it.each([
    ['Node with import', 'node'],
    ['Node with require', 'node', 'require'],
    ['Bun', 'npx --yes bun@1.5.0 run'],
    ['Deno', 'npx --yes deno@2.9.6 run --allow-net=127.0.0.1 --allow-read=.'],
  ])('%s', (_name, command, load) => expectToWorkIn(command.split(' '), load));

  it.each(['22.22.3', '24.16.0', '26.10.0'])('Node %s', async (version) => {
    expect(await expectToWorkIn(await installNode(folder, version))).toBe(version);
  });
});

describe.each([
  ['Chromium', openInChromium, true],
  ['Firefox', openInFirefox, true],
  // Its fetch rejects with an AbortError of its own, not with the signal's reason.
  ['WebKit', openInWebKit, false],
])('in %s', (_name, open, isOurs) => {
  const abortedFetch = { ...fromMainEntry.abortedFetch, isOurs };

  async function reportOf(html) {
    const server = await manualServer();
    const { serve } = server;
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
    const report = await reportOf(`<script type="module">${code}</script>`);
    expect(report).toEqual({ ...fromAllEntries, abortedFetch });
  });

  it('the <script> build works', async () => {
    const report = await reportOf(`
      <script src="index.umd.js"></script>
      <script type="module">
        import { runScenarios } from './scenarios.js';
        runScenarios(onePromiseWins, '');
      </script>`);
    expect(report).toEqual({ ...fromMainEntry, abortedFetch });
  });
});
