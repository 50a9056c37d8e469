import { beforeEach, expect } from 'vitest';
import { createExampleServer } from '../../examples/server.js';
import { listen } from '../support/server.js';
import { withTab } from '../support/tab.js';

/** The running test's page and server, and the parameters of each search that the page has sent. */
export let page, server, searches;

/** Opens the example page before each test. */
export function withExamplePage() {
  const tab = withTab();
  beforeEach(async () => {
    page = tab.page;
    searches = [];
    page.on('request', (request) => {
      const url = new URL(request.url());
      if (url.pathname === '/search') searches.push([...url.searchParams]);
    });
    server = createExampleServer();
    await page.goto(await listen(server));
  });
}

export const texts = (selector) => page.locator(selector).allTextContents();
export const eventually = (selector) => expect.poll(() => texts(selector));
export const type = (query) => page.getByLabel('Search time zones').fill(query);
export const replay = () => page.getByRole('button', { name: 'Replay' }).click();
export const failure = () => page.getByLabel('Server fails');
