import { beforeEach, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';

const tab = withTab();
let server, warnings;

const edit = (text) => tab.page.fill('textarea', text);
const pass = (ms) => tab.page.clock.runFor(ms);

/** Takes the next write, and checks its text. */
async function takeWrite(text) {
  const request = await server.take('/note');
  expect(JSON.parse(request.body)).toBe(text);
  return request;
}

beforeEach(async () => {
  // Time passes only when a test says so, so a write that comes without that was flushed.
  await tab.page.clock.install();
  server = await openApp(
    tab.page,
    '<textarea></textarea><p></p>',
    `import { autosaveOnPage } from './test/docs/snippets/autosave.js';
     autosaveOnPage(document.querySelector('textarea'), document.querySelector('p'), '/note');`,
  );
  await tab.page.clock.pauseAt(Date.now() + 3_600_000);
  // A browser warns only on a page that the user has touched.
  await tab.page.click('textarea');
  warnings = [];
  tab.page.on('dialog', (dialog) => {
    warnings.push(dialog.type());
    dialog.accept();
  });
});

it('sends one write at a time, skips what is outdated, and lets a saved page go', async () => {
  await edit('v1');
  await pass(1000);
  const slow = await takeWrite('v1');
  for (const text of ['v2', 'v3']) {
    await edit(text);
    await pass(1000);
  }
  slow.json({});
  const last = await takeWrite('v3');
  expect(await slow.dropped).toBe(false);
  await tab.shows('Saving');
  last.json({});
  await tab.shows('Saved');
  await tab.page.goto('about:blank');
  expect(warnings).toEqual([]);
});

it('tries four times, says that it failed, and warns before leaving', async () => {
  await edit('v1');
  const attempts = () => server.urls.filter((url) => url === '/note').length;
  Array.from({ length: 4 }, () => server.answer('/note', {}, 503));
  await expect.poll(() => pass(500).then(() => tab.page.textContent('p'))).toBe('Failed');
  await tab.page.goto('about:blank');
  expect([attempts(), warnings]).toEqual([4, ['beforeunload']]);
});

it.each([
  ['navigates away', (page) => page.goto('about:blank')],
  ['closes the tab', (page) => page.close({ runBeforeUnload: true })],
])('warns and still saves when the user %s during the wait', async (_, leave) => {
  await edit('last words');
  await leave(tab.page);
  await takeWrite('last words');
  await expect.poll(() => warnings).toEqual(['beforeunload']);
});

it('saves when the page is hidden during the wait', async () => {
  await edit('last words');
  // A page that Playwright drives is never hidden, so only the event is made up.
  await tab.page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));
  (await takeWrite('last words')).json({});
  await tab.shows('Saved');
});

it.each([19_990, 100_000])('saves a text of %d characters of three bytes', async (length) => {
  const text = '語'.repeat(length);
  await edit(text);
  await pass(1000);
  (await takeWrite(text)).json({});
  await tab.shows('Saved');
});
