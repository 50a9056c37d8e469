import { expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();

const app = `
  import { liveRefresh } from './examples/recipes/live-refresh.ts';

  const show = (value) => (document.querySelector('p').textContent = value);
  const url = new URL('/places', location.href);
  const { refresh } = liveRefresh(url, show, show);
  document.querySelector('input').oninput = ({ target }) => {
    url.searchParams.set('x', target.value);
    refresh();
  };`;

it("a slider shows a slow server's answer for an earlier position, and then for the last", async () => {
  const server = await openApp(tab.page, '<input type="range" value="0" /><p></p>', app);
  for (let step = 0; step < 5; step++) await tab.page.press('input', 'ArrowRight');
  for (const expected of ['/places?x=1', '/places?x=5']) {
    const { url, json } = await server.take('/places');
    json(url);
    await tab.shows(expected);
  }
  expect(server.urls.filter((url) => url.startsWith('/places'))).toHaveLength(2);
});
