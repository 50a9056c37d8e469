// Over HTTP/1.1, a browser has six connections to a server, and a request holds one until its body ends.
import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, pauseClock, withTab } from '../support/tab.js';

const tab = withTab();
let server;

beforeEach(async () => {
  await pauseClock(tab.page);
  server = await openApp(
    tab.page,
    '',
    `import { timeout } from 'one-promise-wins/tasks';
     import { streamAnswer } from './test/docs/snippets/chat.js';
     import { getJson } from './test/docs/snippets/get-json.js';
     import { putJson } from './test/docs/snippets/put-json.js';
     import { withSession } from './test/docs/snippets/with-session.js';

     // Garbage collection would free a forgotten response's connection, but nobody can say when.
     const responses = [];
     const realFetch = fetch;
     window.fetch = async (...args) => {
       const response = await realFetch(...args);
       responses.push(response);
       return response;
     };

     const getInSession = (context, url) => withSession({ token: 'a', refreshToken: 'b' })(context, url);
     const tasks = { getJson, putJson, streamAnswer, getInSession };
     window.outcomes = [];
     window.start = (name, url, ms = 10_000) => {
       timeout(tasks[name], ms)({ signal: new AbortController().signal }, url)
         .catch((error) => error.status ?? error.name)
         .then((outcome) => outcomes.push(outcome));
     };`,
  );
});

const start = (...args) => tab.page.evaluate((args) => window.start(...args), args);
const outcomes = () => expect.poll(() => tab.page.evaluate('outcomes'));

describe.each([
  ['getJson', '/down'],
  ['putJson', '/down'],
  ['streamAnswer', '/answer'],
  ['getInSession', '/refresh'],
])('%s', (name, failingUrl) => {
  const needsRefresh = failingUrl === '/refresh';

  async function startAndTake(url) {
    await start(name, url);
    if (needsRefresh) await server.answer(url, {}, 401);
    return server.take(failingUrl);
  }

  it('fails at once on six error pages that stall, and leaves the connections free', async () => {
    for (let index = 0; index < 6; index++) {
      (await startAndTake(`/down/${index}`)).response.writeHead(502).write('<h1>Bad gateway');
    }
    await outcomes().toEqual(Array(6).fill(502));

    server.answer('/up', 'rows');
    await start('getJson', '/up');
    await outcomes().toContain('rows');
  });

  it('fails with the status of an error page that ends', async () => {
    (await startAndTake('/down')).send('<h1>Bad gateway</h1>', 502);
    await outcomes().toEqual([502]);
  });

  it('fails with the status of an error page that breaks off', async () => {
    (await startAndTake('/down')).breakOff(502);
    await outcomes().toEqual([502]);
  });
});

it("timeout counts a request's wait for a connection", async () => {
  for (let index = 0; index < 6; index++) {
    await start('getJson', `/slow/${index}`);
    await server.take('/slow');
  }
  await start('getJson', '/seventh', 1000);
  await tab.page.clock.runFor(1000);
  await outcomes().toEqual(['TimeoutError']);
  expect(server.urls).not.toContain('/seventh');
});
