import { beforeEach, describe, expect, it } from 'vitest';
import { openApp, withTab } from '../support/tab.js';
import { acceptEdit } from '../docs/snippets/accept-edit.js';

const tab = withTab();
let server, warnings;

const edit = (text) => tab.page.fill('textarea', text);
const pass = (ms) => tab.page.clock.runFor(ms);

const writeCount = () => server.urls.filter((url) => url === '/note').length;

/** Lets time pass in steps, so that the page can take real answers in between. */
const passUntil = (read) => expect.poll(() => pass(500).then(read));
const statusLine = () => tab.page.textContent('p');

/** Lets the server deal with a write. */
const land = (note, { body, headers, send }) =>
  send('', acceptEdit(note, JSON.parse(body), headers));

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
     window.store = autosaveOnPage(document.querySelector('textarea'), document.querySelector('p'), '/note');`,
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
  Array.from({ length: 4 }, () => server.answer('/note', {}, 503));
  await passUntil(statusLine).toBe('Failed');
  expect(writeCount()).toBe(4);
  await tab.page.goto('about:blank');
  expect(warnings).toEqual(['beforeunload']);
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

it('writes every three seconds of steady typing, and then rests', async () => {
  for (let key = 1; key <= 48; key++) {
    await edit(`v${key}`);
    await pass(250);
    if (key % 12) continue;
    (await takeWrite(`v${key}`)).json({});
    await tab.shows('Saved');
  }
  await pass(60_000);
  expect(writeCount()).toBe(4);
});

it('sends a failed edit again when the network is back', async () => {
  await tab.page.context().setOffline(true);
  await edit('v1');
  await passUntil(statusLine).toBe('Failed');
  await tab.page.context().setOffline(false);
  await tab.shows('Saving');
  await pass(1000);
  (await takeWrite('v1')).json({});
  await tab.shows('Saved');
});

it('gets a later edit past a write that hangs, which cannot land over it', async () => {
  const note = { revision: 0 };
  await edit('v1');
  await pass(1000);
  const hanging = await takeWrite('v1');
  await edit('v2');
  await pass(10_500);
  // Once as the retry, and once in its own turn.
  land(note, await takeWrite('v2'));
  land(note, await takeWrite('v2'));
  await tab.shows('Saved');
  land(note, hanging);
  expect(note.text).toBe('v2');
});

it.each([0, 1000])(
  'keeps v2 if a link is followed %d ms after it, with v1 under way',
  async (ms) => {
    const note = { revision: 0 };
    await edit('v1');
    await pass(1000);
    const slow = await takeWrite('v1');
    await edit('v2');
    await pass(ms);
    server.serve('elsewhere', 'text/html', '<p>Elsewhere</p>');
    await tab.page.evaluate(() =>
      document.body.insertAdjacentHTML('beforeend', '<a href="elsewhere">Go</a>'),
    );
    await tab.page.click('a');
    await tab.shows('Elsewhere');
    land(note, await takeWrite('v2'));
    land(note, slow);
    expect(note.text).toBe('v2');
  },
);

it('does not say "Saved" for an edit that the server refuses as older', async () => {
  const note = { text: 'from another device', revision: Date.now() + 86_400_000 };
  await edit('v1');
  Array.from({ length: 4 }, () => server.take('/note').then((write) => land(note, write)));
  await passUntil(statusLine).toBe('Failed');
  expect(note.text).toBe('from another device');
});

describe('settle', () => {
  const startToSettle = () =>
    tab.page.evaluate('void store.settle().then((isSaved) => (window.isSaved = isSaved))');
  const isSaved = () => tab.page.evaluate('window.isSaved');

  it('ends at once if nothing was typed', async () => {
    expect([await tab.page.evaluate('store.settle()'), writeCount()]).toEqual([true, 0]);
  });

  it('waits for the write under way, and for the edit behind it', async () => {
    await edit('v1');
    await pass(1000);
    const first = await takeWrite('v1');
    await edit('v2');
    await startToSettle();
    first.json({});
    const second = await takeWrite('v2');
    expect(await isSaved()).toBe(undefined);
    second.json({});
    await expect.poll(isSaved).toBe(true);
  });

  it('waits for a write that has started, also after a reset', async () => {
    await edit('v1');
    await pass(1000);
    const write = await takeWrite('v1');
    await tab.page.evaluate('store.reset()');
    await startToSettle();
    expect(await isSaved()).toBe(undefined);
    write.json({});
    await expect.poll(isSaved).toBe(true);
  });

  it('tells of a failure, and after a reset nothing brings a deleted note back', async () => {
    await edit('v1');
    await startToSettle();
    const writes = Array.from({ length: 4 }, () => server.answer('/note', {}, 503));
    await passUntil(isSaved).toBe(false);
    await tab.page.evaluate("store.reset(), dispatchEvent(new Event('online'))");
    await pass(60_000);
    await tab.page.goto('about:blank');
    expect([writeCount(), warnings]).toEqual([4, []]);
    expect(acceptEdit(undefined, 'v1', (await writes[0]).headers)).toBe(404);
  });
});
