import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
const click = (name) => tab.page.getByRole('button', { name }).click();

describe("on React's production build, useTask", () => {
  let server;
  beforeEach(async () => {
    server = await openApp(
      tab.page,
      '<div></div>',
      readFileSync('test/browser/react-app.js', 'utf8'),
    );
    await server.answer('/rows?page=1', 'first');
    await tab.shows('fulfilled first');
  });

  it('loads an inline URL once, and keeps its page through hiding and showing', async () => {
    await click('Page 3');
    const cutShort = await server.take('/rows?page=3');
    await click('Toggle');
    expect(await cutShort.dropped).toBe(true);
    await click('Toggle');
    await server.answer('/rows?page=3', 'third');
    await tab.shows('fulfilled third');

    await click('Toggle');
    await click('Toggle');
    await tab.shows('fulfilled third');
    expect(server.urls.filter((url) => url.startsWith('/rows'))).toHaveLength(3);
  });

  it('keeps the page when a run in a transition fails', async () => {
    await click('Page 3');
    await server.answer('/rows?page=3', {}, 500);
    await tab.shows('rejected first');
  });
});
