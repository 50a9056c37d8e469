// Over HTTP/1.1, a browser has six connections to a server, and a request holds one until its body ends.
import { describe, expect, it } from 'vitest';
import { openInChromium, openInFirefox, openModule } from '../support/browsers.js';
import { openApp, pauseClock, withTab } from '../support/tab.js';

describe.each([
  ['Chromium', openInChromium],
  ['Firefox', openInFirefox],
])('in %s, a healthy request succeeds after six error pages that stall', (_name, open) => {
  it.each([
    ['getJson', '/down'],
    ['putJson', '/down'],
    ['saveRecord', '/down'],
    ['streamAnswer', '/answer'],
    ['getInSession', '/refresh'],
  ])('have timed out in %s', async (recipe, failingUrl) => {
    const server = await openModule(
      open,
      `import { timeOutAndGoOn } from './test/browser/stalled-errors-driver.js';
       timeOutAndGoOn('${recipe}');`,
    );

    for (let index = 0; index < 6; index++) {
      if (failingUrl === '/refresh') await server.answer('/down', {}, 401);
      (await server.take(failingUrl)).response.writeHead(502).write('<h1>Bad gateway');
    }
    await server.answer('/up', 'rows');
    const { body } = await server.answer('/report', {});
    expect(JSON.parse(body)).toEqual({ failures: Array(6).fill('TimeoutError'), healthy: 'rows' });
  });
});

describe('in Chromium', () => {
  const tab = withTab();

  it("timeout counts a request's wait for a connection", async () => {
    await pauseClock(tab.page);
    const server = await openApp(
      tab.page,
      '<p></p>',
      `import { wrapTask } from 'one-promise-wins';
       import { timeout } from 'one-promise-wins/tasks';
       import { getJson } from './examples/recipes/get-json.ts';

       const report = (error) => document.querySelector('p').append(error.name);
       window.start = (url, ms) => void wrapTask(timeout(getJson, ms))(url).catch(report);`,
    );
    for (let index = 0; index < 6; index++) {
      await tab.page.evaluate(`start('/slow/${index}', 10_000)`);
      await server.take('/slow');
    }
    await tab.page.evaluate("start('/seventh', 1000)");
    await tab.page.clock.runFor(1000);
    await tab.shows('TimeoutError');
    expect(server.urls).not.toContain('/seventh');
  });
});
