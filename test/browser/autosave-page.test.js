// test/docs/autosave.test.js has the saver's own rules. This tries it in a real page.
import { beforeEach, describe, expect, it } from 'vitest';
import { bundle } from '../../.config/bundle.js';
import { openPage, pauseClock, withTab } from '../support/tab.js';

const html = `<form><textarea>A</textarea></form><p></p><a href="/elsewhere">Go</a>
  <script type="module" src="app.js"></script>`;
const code = await bundle(`
  import { autosavePage, saver } from './test/docs/snippets/autosave-page.js';

  window.saver = saver;
  autosavePage(document.querySelector('textarea'), document.querySelector('p'));`);

const tab = withTab();
let server, warnings;

const view = async () => [await tab.page.inputValue('textarea'), await tab.page.textContent('p')];
const shows = (text, label) => expect.poll(view).toEqual([text, label]);
const edit = (text) => tab.page.fill('textarea', text);
const inPage = (code) => tab.page.evaluate(code);
const pass = (ms) => tab.page.clock.runFor(ms);
const writeCount = () => server.urls.filter((url) => url === '/note').length;
const confirm = ({ json }) => json({ saved: true });
const refuse = ({ json }) => json({}, 503);

async function takeWrite(text) {
  const request = await server.take('/note');
  expect(JSON.parse(request.body)).toEqual({ text });
  return request;
}

/** Confirms the next write, which must hold this text, and waits until the page says "Saved". */
async function expectSaved(text) {
  confirm(await takeWrite(text));
  await shows(text, 'Saved');
}

async function editAndWait(text) {
  await edit(text);
  await pass(1000);
}

/** Lets time pass in steps until the check holds, so that the page can take real answers. */
const passUntil = (check) => expect.poll(() => pass(250).then(check)).toBe(true);

/** Fires the events on which a saver tries again. */
const hideAndComeOnline = () =>
  inPage(`
    document.dispatchEvent(new Event('visibilitychange'));
    dispatchEvent(new Event('online'));`);

/** Makes an edit, and fails each of the four attempts to save it. */
async function failEveryAttempt(text, fail = refuse) {
  const before = writeCount();
  await edit(text);
  for (let attempt = 1; attempt <= 4; attempt++) {
    await passUntil(() => writeCount() === before + attempt);
    fail(await takeWrite(text));
  }
  await shows(text, 'Not saved');
}

async function failOffline(text) {
  await tab.page.context().setOffline(true);
  await edit(text);
  await passUntil(async () => (await tab.page.textContent('p')) === 'Not saved');
}

async function leave() {
  server.serve('elsewhere', 'text/html', '<link rel="icon" href="data:,"><p>Elsewhere</p>');
  await tab.page.click('a');
  await tab.shows('Elsewhere');
}

beforeEach(async () => {
  warnings = [];
  tab.page.on('dialog', (dialog) => {
    warnings.push(dialog.type());
    dialog.accept();
  });
  await pauseClock(tab.page);
  server = await openPage(tab.page, html, { 'app.js': code });
  await shows('A', '');
  await tab.page.click('textarea'); // A browser warns only on a page that the user has touched.
});

it('saves what is typed after a pause, and lets a saved page go', async () => {
  await tab.page.keyboard.type(' <b>');
  await shows('A <b>', 'Saving');
  await pass(1000);
  await expectSaved('A <b>');
  await pass(60_000);
  await leave();
  expect([writeCount(), warnings]).toEqual([1, []]);
});

it('waits for a slow write, and says "Saved" only for the text in the box', async () => {
  await editAndWait('v1');
  const slow = await takeWrite('v1');
  await editAndWait('v2');
  await editAndWait('v3');
  expect(writeCount()).toBe(1);
  confirm(slow);
  const last = await takeWrite('v3');
  await shows('v3', 'Saving');
  confirm(last);
  await shows('v3', 'Saved');
});

it('takes an answer that comes after 9,999 ms', async () => {
  await editAndWait('v1');
  const slow = await takeWrite('v1');
  await pass(9999);
  confirm(slow);
  await shows('v1', 'Saved');
});

it('gives up on a write that hangs, and tries again', async () => {
  await editAndWait('v1');
  const hanging = await takeWrite('v1');
  await pass(10_500);
  expect(await hanging.dropped).toBe(true);
  await expectSaved('v1');
});

it.each([
  ['a 503', refuse],
  ['a 401', ({ json }) => json({}, 401)],
  ['a login page with the status 200', ({ send }) => send('<p>Log in</p>')],
  ['JSON that does not confirm', ({ json }) => json({ login: '/login' })],
  ['a redirect', ({ response }) => response.writeHead(303, { location: '/login' }).end()],
])('fails on %s, and saves on saveNow', async (_, fail) => {
  await failEveryAttempt('v1', fail);
  await inPage('void saver.saveNow()');
  await expectSaved('v1');
});

it('saves when the network is back', async () => {
  await failOffline('v1');
  await tab.page.context().setOffline(false);
  await expectSaved('v1');
});

it('skips the pause when the page is hidden', async () => {
  await edit('v1');
  // A page that Playwright drives is never hidden, so the event is made up.
  await inPage("document.dispatchEvent(new Event('visibilitychange'))");
  await expectSaved('v1');
});

it.each([
  ['waits', edit],
  ['is being written', editAndWait],
  ['has failed', failEveryAttempt],
])('warns before the user leaves an edit that %s', async (_, makeEdit) => {
  await makeEdit('v1');
  await leave();
  expect(warnings).toEqual(['beforeunload']);
});

it('never writes a text that failed over a newer text', async () => {
  await failEveryAttempt('old');
  await editAndWait('new');
  await expectSaved('new');
  await hideAndComeOnline();
  await pass(60_000);
  await editAndWait('last');
  await expectSaved('last');
});

it('sends a newer text only after the retry of an older one', async () => {
  await editAndWait('old');
  const slow = await takeWrite('old');
  await editAndWait('new');
  refuse(slow);
  await passUntil(() => writeCount() === 2);
  confirm(await takeWrite('old'));
  await expectSaved('new');
});

it('tries a failed write again when the page is shown', async () => {
  await failEveryAttempt('v1');
  expect(await inPage('document.visibilityState')).toBe('visible');
  await inPage("document.dispatchEvent(new Event('visibilitychange'))");
  await expectSaved('v1');
});

it('gives up an edit that was made offline, with its warning', async () => {
  await failOffline('unwanted');
  await inPage('saver.discard()');
  await tab.page.context().setOffline(false);
  await shows('unwanted', '');
  await hideAndComeOnline();
  await pass(60_000);
  await leave();
  expect([writeCount(), warnings]).toEqual([0, []]);
});

it('keeps the caret where the user types, and lets Undo take that back', async () => {
  await tab.page.keyboard.press('Home');
  await tab.page.keyboard.type('xy');
  await shows('xyA', 'Saving');
  await tab.page.keyboard.press('ControlOrMeta+z');
  await shows('A', 'Saving');
});

it('finishes its write after the box is gone', async () => {
  await edit('v1');
  await inPage('document.forms[0].remove()');
  await pass(1000);
  await takeWrite('v1');
});

describe('as the manual warns', () => {
  async function pressKeyAndWait(key) {
    await tab.page.press('textarea', 'End');
    await tab.page.keyboard.type(key);
    await pass(1000);
  }

  beforeEach(async () => {
    await editAndWait('newer');
    await expectSaved('newer');
  });

  it("the next edit saves the old text that a form's reset brought back", async () => {
    await inPage('document.forms[0].reset()');
    await pressKeyAndWait('!');
    await expectSaved('A!');
  });

  it('text that Back refills is saved only at the next edit', async () => {
    await edit('unsaved');
    await inPage('saver.discard()');
    await leave();
    server.serveFiles();
    await tab.page.goBack();
    await shows('unsaved', '');
    await pass(60_000);
    await shows('unsaved', '');
    await pressKeyAndWait('!');
    await expectSaved('unsaved!');
  });
});
