// The clock is real here, because the manual speaks of what the browser does with a waiting page's timers.
import { setTimeout as wait } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { withBackForwardCache } from '../support/browsers.js';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab(withBackForwardCache);

const app = (limit) => `
  import { wrapTask } from 'one-promise-wins';
  import { timeout } from 'one-promise-wins/tasks';
  import { getJson } from './examples/recipes/get-json.ts';

  const load = wrapTask(timeout(getJson, ${limit}));
  let isRestored = false;
  addEventListener('pageshow', ({ persisted }) => (isRestored = persisted));

  // Playwright cannot look into a restored page, so the page tells the server the outcome.
  document.querySelector('a').onclick = async () => {
    const outcome = await load('/rows').catch(({ name }) => name);
    fetch('/report', { method: 'POST', body: JSON.stringify({ isRestored, outcome }) });
  };`;

it.each([2000, 60_000])(
  'after 3 s on another page, an answered call with a limit of %d ms gives the rows',
  async (limit) => {
    const server = await openApp(tab.page, '<a href="/away">Leave</a>', app(limit));
    const leaving = tab.page.click('a');
    const request = await server.take('/rows');
    await server.serve('away', 'text/html', '<link rel="icon" href="data:,"><p>Away</p>');
    await leaving;
    await tab.shows('Away');

    request.json('rows');
    expect(await request.dropped).toBe(false);
    await wait(3000);
    await tab.page.evaluate('history.back()');
    const { body } = await server.take('/report');
    expect(JSON.parse(body)).toEqual({ isRestored: true, outcome: 'rows' });
  },
);

it.each([
  ['an answered', 2000, 'rows'],
  ['an answered', 60_000, 'rows'],
  ['a hung', 2000, 'TimeoutError'],
])(
  'after 3 s at a prompt, %s call with a limit of %d ms gives %s',
  async (kind, limit, outcome) => {
    const html = `<a href="/away">Leave</a><script>onbeforeunload = (event) => event.preventDefault();</script>`;
    const server = await openApp(tab.page, html, app(limit));
    const asked = tab.page.waitForEvent('dialog');
    await tab.page.evaluate("setTimeout(() => document.querySelector('a').click())");
    const [prompt, request] = [await asked, await server.take('/rows')];

    if (kind !== 'a hung') {
      request.json('rows');
      expect(await request.dropped).toBe(false);
    }
    await wait(3000);
    await prompt.dismiss();
    const { body } = await server.take('/report');
    expect(JSON.parse(body)).toEqual({ isRestored: false, outcome });
  },
);
